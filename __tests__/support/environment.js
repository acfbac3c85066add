const { createRequire } = require("node:module");
const { TestEnvironment } = require("jest-environment-node");

/** Gives tests Node's own module loader. Jest's cannot load Babel 8, and would load everything again for each file. */
module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.createNativeRequire = createRequire;
  }
};
