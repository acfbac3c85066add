import { isAbsolute, resolve } from "node:path";
import { isComponent } from "@lombok-ts/transform";
import { isInstalled, looksMarked } from "@lombok-ts/transform/lazy";

/** Lets the bundler pass over other modules without calling the plugin. */
export const SOURCE_ID = /\.([cm]?[jt]sx?|vue|svelte)(\?|$)/;

/** The source file behind a module; nothing for virtual modules, files imported as assets, and parts of a component. */
export function sourceFileOf(id: string): string | undefined {
  const [path = "", query = ""] = id.split("?");
  const isPart = isComponent(path) && /(^|&)type=/.test(query);
  const isSource = isAbsolute(path) && SOURCE_ID.test(path) && !/\.d\.[cm]?ts$/.test(path) && !isPart;
  return isSource && !/(^|&)(raw|url|worker|sharedworker)(&|$)/.test(query) ? resolve(path) : undefined;
}

/** A dependency without markers is not even watched. */
export function isPassedOver(filename: string, text: string): boolean {
  return isInstalled(filename) && !looksMarked(text, filename);
}
