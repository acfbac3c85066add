import { join } from "node:path";

export const root = join(__dirname, "../..");

/** Loads a module as Node would from the root of the repository, where `lombok-ts` is the last build. */
export const nativeRequire = globalThis.createNativeRequire(join(root, "package.json"));

/** The same, from where `@babel/*` is version 8. */
export const babel8Require = globalThis.createNativeRequire(join(root, "__tests__/babel8/package.json"));
