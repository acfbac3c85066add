import type { InlineOptions, LombokOptions } from "@lombok-ts/config";

/** An entry that is given no options goes by those in the project's Babel or Vite config, as the checker does. */
export function inlineOptions(values: LombokOptions, origin: string, directory: string): InlineOptions[] | undefined {
  return Object.keys(values).length > 0 ? [{ values, origin, directory }] : undefined;
}
