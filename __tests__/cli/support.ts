import { join } from "node:path";
import { run } from "../support/installed";
import { root } from "../support/repository";

export const command = join(root, "dist/cli.js");

export const lombok = (directory, ...args) => run(directory, process.execPath, [command, ...args]);
