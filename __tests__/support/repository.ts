import { join } from "node:path";

export const root = join(__dirname, "../..");

const integration = join(root, "dependencies/integration");
const requireIn = (folder) => globalThis.createNativeRequire(join(folder, "package.json"));
const declaredIn = (folder) => Object.keys(requireIn(folder)("./package.json").devDependencies);

const INTEGRATION_ONLY = declaredIn(integration).filter((name) => !declaredIn(root).includes(name));

/** The folder whose package.json asks for a module. The other may hold a different version, for a package of its own. */
const homeOf = (id) => (INTEGRATION_ONLY.some((name) => `${id}/`.startsWith(`${name}/`)) ? integration : root);

/** Where a dependency of the root or of dependencies/integration is installed. */
export const packageFolder = (name) => join(homeOf(name), "node_modules", name);

/** Loads a module as Node would from the root, where `lombok-ts` is the last build, or from dependencies/integration. */
export const nativeRequire = Object.assign((id) => requireIn(homeOf(id))(id), {
  resolve: (id) => requireIn(homeOf(id)).resolve(id),
});

/** Loads a module from where `@babel/*` is version 8. */
export const babel8Require = requireIn(join(root, "dependencies/babel8"));
