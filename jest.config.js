module.exports = {
  testEnvironment: "<rootDir>/__tests__/support/environment.js",
  testMatch: ["<rootDir>/__tests__/**/*.test.ts"],
  modulePathIgnorePatterns: ["<rootDir>/examples/", "<rootDir>/fixtures/", "<rootDir>/.scratch/"],
  transformIgnorePatterns: ["/node_modules/", "<rootDir>/dist/"],
  testTimeout: 120_000,
};
