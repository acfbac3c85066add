// tsserver ignores "exports" in package.json, and looks for this file.
module.exports = require("./dist/ts-plugin.js");
