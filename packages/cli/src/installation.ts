import { createRequire } from "node:module";

/** Loads another file of the installed package, named from `dist`, when it is first needed. */
export function loadBeside<Module>(path: string): Module {
  return createRequire(__filename)(path) as Module;
}
