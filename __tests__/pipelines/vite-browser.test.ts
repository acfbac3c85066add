import { readFileSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "../support/eventually";
import { installedExample } from "../support/example";
import { edit, save } from "../support/files";
import { outputOf } from "../support/installed";
import { root } from "../support/repository";
import { describeInBrowser, openPage } from "./browser";
import { expectStockToHold, offers, serve } from "./shop";

describeInBrowser.each([
  [7, "vite7"],
  [8, "vite"],
])("the example on Vite %i, in Chromium", (_, vite) => {
  const example = (files = {}) => installedExample("vite", { files, packages: [{ vite }, "loglevel"] });

  test("works as a minified build", async () => {
    const project = example();
    outputOf(project, "npm", ["run", "build"]);
    const [name] = readdirSync(join(project, "dist/assets"));
    const bundle = readFileSync(join(project, "dist/assets", name), "utf8");
    const unwanted = ["reached run time", "istanbul", "Atomics", "class Shop", project];
    expect(unwanted.filter((text) => bundle.includes(text))).toEqual([]);
    await expectStockToHold((await serve(project, "preview")).url);
  });

  test("gets hot updates for a marked class and for lombok.config", async () => {
    const project = example();
    const { page, errors } = await openPage((await serve(project)).url);
    await offers(page, "Product(name=tea, cents=400)");
    await page.evaluate(() => (globalThis.isSamePage = true));

    edit(project, "src/order.ts", "readonly name: string;", "readonly name: string;\n  readonly hot: boolean = true;");
    await offers(page, "Product(name=tea, hot=true, cents=400)");
    edit(project, "lombok.config", "includeFieldNames = true", "includeFieldNames = false");
    await offers(page, "Product(tea, true, 400)");
    save(project, "src/lombok.config", "lombok.toString.includeFieldNames = true");
    await offers(page, "Product(name=tea, hot=true, cents=400)");
    rmSync(join(project, "src/lombok.config"));
    await offers(page, "Product(tea, true, 400)");
    expect(await page.evaluate(() => globalThis.isSamePage)).toBe(true);
    expect(errors).toEqual([]);

    edit(project, "lombok.config", "includeFieldNames = false", "includeFieldNames = maybe");
    await page.locator("vite-error-overlay .message-body", { hasText: '"maybe" is not a value' }).waitFor();
    edit(project, "lombok.config", "includeFieldNames = maybe", "includeFieldNames = true");
    await offers(page, "Product(name=tea, hot=true, cents=400)");
  });

  test("has the imports of generated code bundled from the start, and re-entrant locks", async () => {
    const project = example({
      "src/main.ts": `import "./locks"; import { Log } from "lombok-ts";
        @Log.Loglevel class Job { static run() { Job.log.warn("warned"); } }
        Job.run();`,
      "src/locks.ts": readFileSync(join(root, "fixtures/cases/lock-reentry.ts")),
    });
    const { vite, url } = await serve(project);
    // The browser has not asked for anything yet, so this is what the scan found.
    const metadata = join(project, "node_modules/.vite/deps/_metadata.json");
    const { optimized } = await eventually(() => JSON.parse(readFileSync(metadata, "utf8")));
    expect(Object.keys(optimized).sort()).toEqual(["loglevel", "lombok-ts/runtime"]);
    const { logs } = await openPage(url);
    const expected = `${readFileSync(join(root, "fixtures/cases/lock-reentry.out"), "utf8")}warned`;
    await eventually(() => expect(logs.filter((line) => !line.startsWith("[vite]")).join("\n")).toBe(expected));
    expect(vite.output()).not.toMatch(/reloading|Failed/i);
  });
});
