// Module names in configuration: a package, or a path relative to the file that holds the setting.
import { dirname, isAbsolute, relative, resolve } from "node:path";
import type { Setting } from "./settings";

function isPath(specifier: string): boolean {
  return /^\.\.?([\\/]|$)/.test(specifier) || isAbsolute(specifier);
}

function locate(directory: string, path: string): string {
  return resolve(directory, path.replaceAll("\\", "/"));
}

/** How `importer` must spell a module that a setting names. Never an absolute path. */
export function specifierFrom(importer: string, module: string, { statement }: Setting): string {
  if (!isPath(module)) return module;
  const path = relative(dirname(importer), locate(statement.directory, module)).replaceAll("\\", "/");
  return /^\.\.(\/|$)/.test(path) ? path : `./${path}`;
}

/** Whether an import in `importer` means the module that a setting names, with or without extension or `/index`. */
export function isSameModule(importer: string, specifier: string, { value, statement }: Setting): boolean {
  if (!isPath(value) || !isPath(specifier)) return value === specifier;
  const bare = (path: string): string => path.replace(/\.[cm]?[jt]sx?$/, "").replace(/[\\/]index$/, "");
  return bare(locate(dirname(importer), specifier)) === bare(locate(statement.directory, value));
}
