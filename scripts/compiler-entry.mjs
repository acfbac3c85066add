// dist/compiler.js: the one copy of core and the plugins, which every adapter loads.
export * from "@lombok-ts/core";
export * from "@lombok-ts/preset";
