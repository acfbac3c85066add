import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Holds some files to the imports that the architecture allows: `workspaces`, perhaps libraries, and not `barred`. */
function mayImport(packages, workspaces, { libraries = true, within = "**", barred } = {}) {
  const allowed = workspaces.length > 0 ? `(?!@lombok-ts/(${workspaces.join("|")})$)` : "";
  const patterns = [
    { regex: `^${allowed}${libraries ? "(@lombok-ts/|lombok-ts)" : "[^.]"}`, message: "See docs/architecture.md." },
    { regex: "\\.\\./[\\w-]+/src(/|$)", message: "Import another package by its name." },
    ...(barred ? [{ regex: barred, message: "See the layers in docs/architecture.md." }] : []),
  ];
  return {
    files: packages.map((name) => `packages/${name}/src/${within}`),
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
}

const BELOW_CORE = ["syntax", "syntax/reading", "config"];
const FOR_ADAPTERS = ["syntax", "config", "transform", "transform/lazy", "exec"];
/** Lowest first. */
const CORE_LAYERS = ["code", "markers", "model", "construction", "copying", "feature", "pass"];

function coreLayer(name, index) {
  const above = [...CORE_LAYERS.slice(index + 1), "index"];
  const [within, toSource] = name === "feature" ? ["feature.ts", "\\."] : [`${name}/**`, "\\.\\."];
  return mayImport(["core"], BELOW_CORE, { within, barred: `^${toSource}(/(${above.join("|")})(/|$)|$)` });
}

export default defineConfig(
  { ignores: ["**/dist/", "**/coverage/", ".scratch/", "fixtures/", "**/.next/", "**/.angular/"] },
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
    files: ["__tests__/**/*.ts", "bench/**/*.ts", "examples/**/*.ts", "stacks/**/*.{ts,tsx}"],
    extends: [tseslint.configs.recommended],
    languageOptions: { globals: globals.jest },
  },
  // A variable that only cleanup() uses looks unused here. The tests lint the examples again, with our own parser.
  { files: ["examples/**/*.ts"], rules: { "@typescript-eslint/no-unused-vars": "off" } },
  // So does a #private field that only a generated getter reads.
  { files: ["bench/**/*.ts"], rules: { "no-unused-private-class-members": "off" } },
  mayImport(["runtime"], [], { libraries: false }),
  mayImport(["markers"], ["runtime"], { libraries: false }),
  mayImport(["syntax"], []),
  mayImport(["config"], ["syntax"]),
  mayImport(["core"], BELOW_CORE),
  CORE_LAYERS.map(coreLayer),
  mayImport(["plugin-*"], ["core"]),
  mayImport(["babel", "checker"], ["syntax", "config", "core", "core/pass"]),
  mayImport(["preset"], ["core/pass", "babel", "plugin-.+"]),
  mayImport(["transform"], ["syntax", "config", "core/pass", "preset"]),
  mayImport(["exec", "vscode"], []),
  mayImport(["vite", "bundlers", "node", "cli"], FOR_ADAPTERS),
  mayImport(["typescript", "eslint"], [...FOR_ADAPTERS, "checker", "preset"]),
);
