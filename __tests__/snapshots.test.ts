// What each plugin generates when it is used alone. To renew a snapshot, delete its output.js and run this file.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pluginTester } from "babel-plugin-tester/pure";
import { babel } from "./support/babel";
import { nativeRequire, root } from "./support/repository";

const { core, typescript } = babel();

for (const name of readdirSync(join(root, "packages")).filter((folder) => folder.startsWith("plugin-"))) {
  pluginTester({
    plugin: nativeRequire(`lombok-ts/${name}`),
    pluginName: name,
    babel: core,
    babelOptions: { presets: [typescript] },
    fixtures: join(root, "fixtures/plugins", name.replace("plugin-", "")),
    fixtureOutputExt: ".js",
  });
}
