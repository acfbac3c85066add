import { start } from "../pipelines/processes";
import { eventually } from "../support/eventually";
import { edit, filesIn, read, save } from "../support/files";
import { outputOf } from "../support/installed";
import * as stack from "./support";

const { failureWith, script } = stack;

let project;
beforeAll(() => (project = stack.initialized("nest")), 600_000);

test("builds, injects, documents its routes, and has stack traces at the user's lines", () => {
  const output = script(project, "start");
  expect(output).toContain(JSON.stringify({ text: stack.ORDER, total: 3 }));
  expect(output).toContain(
    '"Receipt":{"type":"object","properties":{"text":{"type":"string"},"total":{"type":"number"}}',
  );
  expect(output).toMatch(stack.THROWN_AT_ITS_LINE);
  expect(read(project, "dist/order.d.ts")).toContain("getCustomer(): string");
});

test("does the same with SWC", () => {
  const output = script(project, "start", "--builder", "swc");
  expect(output).toContain(JSON.stringify({ text: stack.ORDER, total: 3 }));
  expect(output).toMatch(stack.THROWN_AT_ITS_LINE);
  expect(failureWith(project, "build", stack.markerMistake(), "--builder", "swc")).toMatch(stack.AT_MARKER_MISTAKE);
});

test("passes its own tests", () => {
  expect(script(project, "test")).toContain("1 passed");
});

test("reports mistakes at their lines, with the user's text", () => {
  const output = failureWith(project, "build", stack.typeMistake());
  expect(output).toMatch(stack.AT_TYPE_MISTAKE);
  expect(output).toMatch(/^11 +throw new Error/m);
  expect(failureWith(project, "build", stack.markerMistake())).toMatch(stack.AT_MARKER_MISTAKE);
});

test("notices lombok.config, though the build is incremental", () => {
  edit(project, "nest-cli.json", '"deleteOutDir": true', '"deleteOutDir": false');
  script(project, "build");
  save(project, "lombok.config", "lombok.toString.includeFieldNames = false");
  expect(script(project, "start")).toContain("Order(1, ana)");
  save(project, "lombok.config", "");
});

test("follows a change in watch mode", async () => {
  const watcher = start(project, "npm", ["run", "start:dev"]);
  await eventually(() => expect(watcher.output()).toContain(stack.ORDER));
  edit(project, "src/order.ts", "@Data\n", "@Data\n@Builder.Wrong\n");
  await eventually(() => expect(watcher.output()).toContain("990001"));
  edit(project, "src/order.ts", "@Builder.Wrong\n", "");
  edit(project, "src/order.ts", "customer: string;", "customer: string;\n  note = 'new';");
  edit(project, "src/main.ts", '"bo")', '"bo", "")');
  await eventually(() => expect(watcher.output()).toContain("note=new"));
});

test("a formatter under exec leaves the markers where they are", () => {
  outputOf(project, "lombok-ts", ["exec", "npm", "run", "format"]);
  expect(filesIn(`${project}/src`)["order.ts"]).toContain("@Data\n@Builder\nexport class Order");
});
