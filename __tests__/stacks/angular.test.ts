import { join } from "node:path";
import { openPage } from "../pipelines/browser";
import { start } from "../pipelines/processes";
import { eventually } from "../support/eventually";
import { edit, read, save } from "../support/files";
import { nativeRequire } from "../support/repository";
import * as stack from "./support";

const { failureWith, script } = stack;
const { TraceMap, originalPositionFor } = nativeRequire("@jridgewell/trace-mapping");

let project;
beforeAll(() => (project = stack.initialized("angular")), 600_000);

test("builds a page whose template calls generated members", async () => {
  script(project, "build");
  await stack.expectPageToShow(join(project, "dist/shop/browser"), stack.ORDER);
});

test("has source maps that lead to the user's lines, and notices lombok.config", () => {
  save(project, "lombok.config", "lombok.toString.includeFieldNames = false");
  script(project, "build", "--configuration", "development");
  save(project, "lombok.config", "");
  const code = read(project, "dist/shop/browser/main.js");
  expect(code).not.toContain("Order(id=");
  const lines = code.split("\n");
  const line = lines.findIndex((each) => each.includes("Order.builder()"));
  const map = new TraceMap(read(project, "dist/shop/browser/main.js.map"));
  const place = originalPositionFor(map, { line: line + 1, column: lines[line].indexOf("Order.builder()") });
  expect(place).toMatchObject({ source: expect.stringMatching(/shop\.ts$/), line: 7 });
});

test("passes its own tests", () => {
  expect(script(project, "test", "--no-watch")).toContain("2 passed");
});

test("reports mistakes at their lines, in a template too", () => {
  expect(failureWith(project, "build", stack.typeMistake())).toMatch(/order\.ts:11:35\b/);
  expect(failureWith(project, "build", stack.markerMistake())).toMatch(stack.AT_MARKER_MISTAKE);
  expect(failureWith(project, "build", ["src/shop.ts", "getOrders()", "getOrder()"])).toMatch(
    /shop\.ts:10:\d+:\s+10 │ .*getOrder\(\)/,
  );
});

test("serves, and follows a change", async () => {
  const port = await stack.freePort();
  const server = start(project, "npm", ["start", "--", "--host", "127.0.0.1", "--port", `${port}`]);
  await eventually(() => expect(server.output()).toContain("Local:"));
  const { page } = await openPage(`http://127.0.0.1:${port}/`);
  await page.getByText(stack.ORDER).waitFor();
  edit(project, "src/order.ts", "customer: string;", "customer: string;\n  note = 'new';");
  await page.getByText("note=new").waitFor();
});
