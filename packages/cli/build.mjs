import { chmodSync } from "node:fs";
import { join } from "node:path";
import { splitRuntime } from "./split-runtime.mjs";

export default async function build({ root, write, bundle }) {
  await bundle("packages/cli/src/index.ts", "cli.js", {
    banner: { js: "#!/usr/bin/env node" },
  });
  chmodSync(join(root, "dist/cli.js"), 0o755);
  write("helpers.json", JSON.stringify(splitRuntime(join(root, "packages/runtime/src/index.ts"))));
}
