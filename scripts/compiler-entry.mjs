// dist/compiler.js: the one copy of the compiler, which every adapter loads. build.mjs lists the same workspaces.
export * from "@lombok-ts/syntax";
export * from "@lombok-ts/config";
export * from "@lombok-ts/core/pass";
export * from "@lombok-ts/checker";
export * from "@lombok-ts/preset";
export * from "@lombok-ts/transform";
