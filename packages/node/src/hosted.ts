import { createRequire } from "node:module";

/** `packages/typescript/src/hosted` */
interface Hosted {
  patched(script: string, filename: string, onExpanded: (filename: string) => void): string;
  /** While the action runs, whatever TypeScript parses has its markers compiled. */
  expanding<Result>(action: () => Result): Result;
}

/** It is a bundle of its own, so that all entries share its state. */
export function hosted(): Hosted {
  return createRequire(__filename)("./hosted.js") as Hosted;
}
