const { availableParallelism } = require("node:os");

/** The suites that start npm, bundlers, test runners, compilers and editors' servers many times. All others are quick. */
const SLOW = [
  "pipelines/(install|jest|package|vite|vite-browser|vitest|webpack)",
  "types/(eslint|json|lsp|lsp-files|messages|programs|ts-plugin|ts-plugin-actions|tsc)",
].map((names) => `/__tests__/${names}\\.test\\.ts$`);

/** Whole projects, which install their tools from the registry. */
const STACKS = "/__tests__/stacks/.*\\.test\\.ts$";

/** VS Code and other editors' servers, which are installed from the registry too. */
const EDITORS = "/__tests__/editors/.*\\.test\\.ts$";

const shared = {
  testEnvironment: "<rootDir>/__tests__/support/environment.js",
  modulePathIgnorePatterns: ["dependencies", "examples", "fixtures", "stacks", ".scratch"].map(
    (name) => `<rootDir>/${name}/`,
  ),
  modulePaths: ["<rootDir>/dependencies/integration/node_modules"],
  transformIgnorePatterns: ["/node_modules/", "<rootDir>/dist/", "\\.mjs$"],
};

module.exports = {
  globalSetup: "<rootDir>/__tests__/support/setup.mjs",
  // Jest would leave one core free, which on two is half the machine.
  maxWorkers: Math.max(2, availableParallelism() - 1),
  testTimeout: 120_000,
  projects: [
    {
      ...shared,
      displayName: "quick",
      testMatch: ["<rootDir>/__tests__/**/*.test.ts"],
      testPathIgnorePatterns: [...SLOW, STACKS, EDITORS],
    },
    { ...shared, displayName: "slow", testRegex: SLOW },
    { ...shared, displayName: "stacks", testRegex: STACKS, globalSetup: "<rootDir>/__tests__/stacks/setup.mjs" },
    { ...shared, displayName: "editors", testRegex: EDITORS, globalSetup: "<rootDir>/__tests__/editors/setup.mjs" },
  ],
};
