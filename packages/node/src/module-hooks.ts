// Node's hook for loading a module, in both of its forms. The asynchronous one runs in a thread of its own.
import { fileURLToPath } from "node:url";
import { runnable } from "./source";

interface Loaded {
  readonly source?: string | ArrayBuffer | Uint8Array | null;
}

type Next<Result> = (url: string, context: object) => Result;

function expanded(url: string, loaded: Loaded): Loaded {
  const { source } = loaded;
  if (!source || !url.startsWith("file:")) return loaded;
  const text = typeof source === "string" ? source : new TextDecoder().decode(source);
  const code = runnable(text, fileURLToPath(url));
  return code === undefined ? loaded : { ...loaded, source: code };
}

export function loadSync(url: string, context: object, next: Next<Loaded>): Loaded {
  return expanded(url, next(url, context));
}

export async function load(url: string, context: object, next: Next<Promise<Loaded>>): Promise<Loaded> {
  return expanded(url, await next(url, context));
}
