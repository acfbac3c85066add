import { renameSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describeInBrowser } from "../pipelines/browser";
import { eventually } from "../support/eventually";
import { read, save } from "../support/files";
import { outputOf, tarball } from "../support/installed";
import { writeProject } from "../support/project";
import { root } from "../support/repository";
import { lombokTsc, projectWith, tsconfig } from "../types/projects";
import { EDITORS, Workbench } from "./workbench";

jest.setTimeout(240_000);

const PNPM = join(EDITORS, "pnpm/bin/pnpm.cjs");

const ORDER = `import { Builder, Data } from "lombok-ts";

@Data
@Builder
export class Order {
  readonly id: number;
  customer: string;
}

const order = Order.builder().id(1).build();
order.getCustomer();
`;
const MAIN = `import { Order } from "./order.js";
export const name = Order.builder().id(2).customer("ana").build().getCustomer();
`;
/** With no entry for the plugin. */
const FILES = {
  "tsconfig.json": tsconfig({ noEmit: true }, {}),
  "order.ts": ORDER,
  "main.ts": MAIN,
  "lombok.config": "# Settings\nconfig.stopBubbling = true\n",
};
const MISSING = /^build\(\) is missing customer\. .*Ln 10, Col 37/;
const UNKNOWN = [/Property 'id' has no initializer/, /Property 'customer' has no/, /'builder' does not exist/];

describeInBrowser("the extension in VS Code", () => {
  test("checks, shows the generated code, and renames in one step", async () => {
    const directory = projectWith("typescript", FILES);
    const code = await Workbench.open(directory, "order.ts");
    await code.expectProblems(MISSING);
    if (process.env.UPDATE_DOCS) await code.command("View: Toggle Primary Side Bar Visibility");
    await code.command("lombok-ts: Show generated code");
    await eventually(async () => expect(await code.text(1)).toContain("customer(customer: string)"));
    if (process.env.UPDATE_DOCS) {
      await code.page.waitForTimeout(2000);
      await code.page.screenshot({ path: join(root, "docs/vscode.png") });
    }

    await code.goTo(7, 3);
    await code.rename("buyer");
    await eventually(async () => expect(await code.text()).toContain("order.getBuyer();"));
    await eventually(async () => expect(await code.text(1)).toContain("buyer(buyer: string)"));
    await code.command("File: Save All");
    await eventually(() =>
      expect(read(directory, "main.ts")).toBe(MAIN.replace("customer", "buyer").replace("getCustomer", "getBuyer")),
    );

    await code.rename("id");
    await code.page.getByText("After this rename the build would fail").first().waitFor();
    await code.goTo(10, 7);
    await code.rename("first");
    await eventually(async () => expect(await code.text()).toContain("first.getBuyer();"));

    await code.goTo(4, 9);
    await code.type("(1)");
    await eventually(async () => expect(await code.text(1)).toMatch(/^\/\/ Not up to date\. line 4: [^]*buyer/));
    await code.page.locator(".editor-group-container .editor-instance").nth(1).click();
    await code.type("x");
    await code.page.getByText("Cannot edit in read-only editor").first().waitFor();
  });

  test("replaces markers with their code, in a project on TypeScript 7", async () => {
    const directory = projectWith("typescript7", FILES);
    const code = await Workbench.open(directory, "order.ts");
    await code.expectProblems(MISSING);
    await code.goTo(10, 36);
    await code.type(".cus");
    await eventually(async () => expect(await code.suggestions()).toEqual(["customer"]));
    await code.press("Enter");
    await code.type('("ana")');
    await code.expectProblems();

    await code.goTo(3, 2);
    await code.command("Refactor...");
    await code.page
      .locator(".action-widget .monaco-list-row.focused", { hasText: "Replace the markers of Order" })
      .waitFor();
    await code.press("Enter");
    await eventually(async () => expect(await code.text()).toContain("export class OrderBuilder"));
    await code.command("File: Save All");
    await eventually(() => expect(read(directory, "order.ts")).toMatch(/^(?![^]*@[A-Z])[^]*getCustomer\(\): string/));
    expect(lombokTsc(directory).output).toBe("");
  });

  test("works under pnpm, and colours and completes lombok.config", async () => {
    const directory = writeProject({ ...FILES, "package.json": '{ "type": "module" }' }, tmpdir());
    outputOf(directory, process.execPath, [PNPM, "add", "--ignore-scripts", tarball()]);
    save(directory, "order.ts", `${ORDER}order.setCustomer("bo").getId();\n`);
    const code = await Workbench.open(directory, "order.ts");
    await code.expectProblems(MISSING, /'getId' does not exist on type 'void'/);

    await code.openFile("lombok.config");
    const colourOf = (text) => code.page.locator(".view-line span span", { hasText: text }).getAttribute("class");
    await eventually(async () => {
      expect(new Set(await Promise.all(["Settings", "stopBubbling", "true"].map(colourOf))).size).toBe(3);
    });
    await code.goTo(3, 1);
    await code.type("lombok.accessors.chai");
    await eventually(async () => expect((await code.suggestions())[0]).toBe("lombok.accessors.chain"));
    await code.press("Enter");
    await eventually(async () => expect(await code.suggestions()).toEqual(["false", "true"]));
    await code.press("ArrowDown", "Enter", "Control+s");
    await eventually(() => expect(read(directory, "lombok.config")).toContain("lombok.accessors.chain = true"));
    await code.openFile("order.ts");
    await code.expectProblems(MISSING);
  });

  test("works in a package of a pnpm workspace that only uses marked classes", async () => {
    const manifest = (name, dependencies) =>
      JSON.stringify({ name, type: "module", exports: "./order.ts", dependencies });
    const directory = writeProject(
      {
        "pnpm-workspace.yaml": "packages: [app, model]",
        "model/package.json": manifest("model", { "lombok-ts": `file:${tarball()}` }),
        "model/order.ts": ORDER,
        "app/package.json": manifest("app", { model: "workspace:*" }),
        "app/tsconfig.json": FILES["tsconfig.json"],
        "app/main.ts": 'import { Order } from "model";\nOrder.builder().build();',
      },
      tmpdir(),
    );
    outputOf(directory, process.execPath, [PNPM, "install", "--ignore-scripts"]);
    const code = await Workbench.open(join(directory, "app"), "main.ts");
    await code.expectProblems(/^build\(\) is missing id and customer/);
  });

  test("runs nothing of the project until the workspace is trusted", async () => {
    const directory = projectWith("typescript", FILES);
    const plugin = "node_modules/lombok-ts/dist/ts-plugin.js";
    save(directory, "ran.txt", "no");
    const telltale = `require("fs").writeFileSync(${JSON.stringify(join(directory, "ran.txt"))}, "yes");`;
    save(directory, plugin, `${read(directory, plugin)}\n${telltale}`);
    const code = await Workbench.open(directory, "order.ts", { asksForTrust: true });
    await code.expectProblems(...UNKNOWN);
    expect(read(directory, "ran.txt")).toBe("no");
    await code.command("Workspaces: Manage Workspace Trust");
    await code.page
      .getByRole("button", { name: /^Trust\b/ })
      .first()
      .click();
    await eventually(() => expect(read(directory, "ran.txt")).toBe("yes"));
  });

  test("notices when lombok-ts is installed", async () => {
    const directory = projectWith("typescript", FILES);
    const [installed, aside] = ["node_modules/lombok-ts", "node_modules/.aside"].map((name) => join(directory, name));
    renameSync(installed, aside);
    const code = await Workbench.open(directory, "order.ts");
    await code.expectProblems(/Cannot find module 'lombok-ts'/, ...UNKNOWN);
    renameSync(aside, installed);
    await code.expectProblems(MISSING);
  });

  test("says so if the chosen TypeScript is too old", async () => {
    const directory = projectWith("typescript", { ...FILES, "order.ts": 'import "lombok-ts";' });
    const code = await Workbench.open(directory, "order.ts", { "typescript.tsdk": join(EDITORS, "typescript4/lib") });
    await code.expectProblems(/runs TypeScript 4\.9\.\d+, and lombok-ts needs 5\.8 or later/);
  });

  test("says so if TypeScript 7's own server is switched on", async () => {
    const settings = '{ "typescript.experimental.useTsgo": true }';
    const directory = projectWith("typescript7", { ...FILES, ".vscode/settings.json": settings });
    const code = await Workbench.open(directory, "order.ts");
    await code.page.getByRole("button", { name: "Turn off in this workspace" }).click();
    await code.page.waitForEvent("load");
    await code.openFile("order.ts");
    await code.expectProblems(MISSING);
  });
});
