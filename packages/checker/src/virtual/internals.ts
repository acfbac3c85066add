/** Whether a module specifier leads to what lombok-ts has only for generated code. Editors do not offer to import that. */
export function isInternalModule(specifier: string): boolean {
  return /(^|\/node_modules\/)lombok-ts\/(runtime|dist\/)/.test(specifier);
}

export function importsInternals(text: string): boolean {
  return [...text.matchAll(/(?:from|require\()\s*["']([^"']+)["']/g)].some(([, each = ""]) => isInternalModule(each));
}
