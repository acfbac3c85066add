// Node's hook for loading a module, in both of its forms. The asynchronous one runs in a thread of its own.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { SOURCE_FILE } from "@lombok-ts/transform/lazy";
import { awaitedReads } from "./reads";
import { runnable } from "./source";

interface Loaded {
  readonly format?: string | null;
  readonly source?: string | ArrayBuffer | Uint8Array | null;
}

type Next<Result> = (url: string, context: object) => Result;

function expanded(url: string, { format, source }: Loaded): string | undefined {
  const filename = url.startsWith("file:") ? fileURLToPath(url) : "";
  if (!SOURCE_FILE.test(filename)) return undefined;
  const text = typeof source === "string" ? source : new TextDecoder().decode(source ?? undefined);
  try {
    return runnable(text, filename);
  } catch (error) {
    if (readFileSync(filename, "utf8").replace(/^\uFEFF/, "") === text.replace(/^\uFEFF/, "")) throw error;
    // eslint-disable-next-line preserve-caught-error -- that one is about code which the user has never seen
    throw new Error(
      `${filename}: Another loader has compiled this file before lombok-ts. Put lombok-ts/register before it.`,
    );
  } finally {
    // tsx reads such a module again.
    if (format?.startsWith("commonjs")) awaitedReads().add(filename);
  }
}

function withSource(url: string, loaded: Loaded): Loaded {
  const source = expanded(url, loaded);
  return source === undefined ? loaded : { ...loaded, source };
}

export function loadSync(url: string, context: object, next: Next<Loaded>): Loaded {
  return withSource(url, next(url, context));
}

export async function load(url: string, context: object, next: Next<Promise<Loaded>>): Promise<Loaded> {
  return withSource(url, await next(url, context));
}
