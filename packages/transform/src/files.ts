// What can be told of a file without loading the compiler, which a project without markers should not wait for.

export const SOURCE_FILE = /(?<!\.d(\.[^./\\]+)?)\.[cm]?[jt]sx?$/;

const IMPORT = /(from|require\s*\()\s*["']lombok-ts["']/;
/** What another source of markers, from `lombok.importSources`, would be used for. Not the tags in comments. */
const USE = /@(?<=(^|[{};(,]|\bexport|\bdefault|\*\/)[^\S\r\n]*@)(?!link|inheritDoc)[^\s/]|\bcleanup(\s*[(<]|\s+as\s)/m;

export function isInstalled(filename: string): boolean {
  return /[\\/]node_modules[\\/]/.test(filename);
}

/** Errs towards yes. A package may ship its sources, as pnpm's injected workspace packages do. */
export function looksMarked(text: string, filename: string): boolean {
  if (/["']lombok-ts["']/.test(text)) return !isInstalled(filename) || IMPORT.test(text);
  return !isInstalled(filename) && USE.test(text);
}
