import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Holds a group of packages to the imports that the architecture allows: `workspaces`, and perhaps libraries. */
function mayImport(packages, workspaces, { libraries = true } = {}) {
  const allowed = workspaces.length > 0 ? `(?!@lombok-ts/(${workspaces.join("|")})$)` : "";
  const patterns = [
    { regex: `^${allowed}${libraries ? "(@lombok-ts/|lombok-ts)" : "[^.]"}`, message: "See docs/architecture.md." },
    { regex: "\\.\\./[\\w-]+/src(/|$)", message: "Import another package by its name." },
  ];
  return {
    files: packages.map((name) => `packages/${name}/src/**`),
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
}

export default defineConfig(
  { ignores: ["**/dist/", "**/coverage/", ".scratch/", "fixtures/"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["packages/*/src/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: "./tsconfig.json", tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      curly: ["error", "multi-line"],
      eqeqeq: "error",
    },
  },
  {
    files: ["__tests__/**/*.ts", "bench/**/*.ts", "examples/**/*.ts"],
    extends: [tseslint.configs.recommended],
    languageOptions: { globals: globals.jest },
  },
  // A variable that only cleanup() uses looks unused here. The tests lint the examples again, with our own parser.
  { files: ["examples/**/*.ts"], rules: { "@typescript-eslint/no-unused-vars": "off" } },
  // So does a #private field that only a generated getter reads.
  { files: ["bench/**/*.ts"], rules: { "no-unused-private-class-members": "off" } },
  mayImport(["runtime"], [], { libraries: false }),
  mayImport(["markers"], ["runtime"], { libraries: false }),
  mayImport(["core"], []),
  mayImport(["plugin-*"], ["core"]),
  mayImport(["preset"], ["core", "plugin-.+"]),
  mayImport(["vite", "typescript", "eslint", "cli"], ["core", "preset"]),
);
