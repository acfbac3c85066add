import { isAbsolute, resolve } from "node:path";

/** Lets the bundler pass over other modules without calling the plugin. */
export const SOURCE_ID = /\.[cm]?[jt]sx?(\?|$)/;

/** The source file behind a module; nothing for virtual modules, dependencies, and files imported as assets. */
export function sourceFileOf(id: string): string | undefined {
  const [path = "", query = ""] = id.split("?");
  const isOwnSource = isAbsolute(path) && SOURCE_ID.test(path) && !/[\\/]node_modules[\\/]/.test(path);
  return isOwnSource && !/(^|&)(raw|url|worker|sharedworker)(&|$)/.test(query) ? resolve(path) : undefined;
}
