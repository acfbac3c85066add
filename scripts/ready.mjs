// Takes a checkout from any state, a fresh clone included, to a current build.
import { install, root } from "./install.mjs";

install(root);
await import("./build.mjs");
