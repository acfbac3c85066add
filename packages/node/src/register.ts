// lombok-ts/register
import { createRequire } from "node:module";
import { hookModules } from "./modules";
import { hookTools } from "./tools";

const { Bun } = globalThis as { Bun?: { plugin(plugin: unknown): void } };

if (Bun) {
  Bun.plugin((createRequire(__filename)("./esbuild.js") as () => unknown)());
} else {
  hookModules();
  hookTools();
}
