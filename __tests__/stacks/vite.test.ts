import { join } from "node:path";
import { read, save } from "../support/files";
import * as stack from "./support";

const { failureWith, script } = stack;

describe.each(["react", "vue"])("create-vite's %s-ts", (name) => {
  let project;
  beforeAll(() => (project = stack.initialized(name)), 600_000);

  test("checks, builds and runs", async () => {
    script(project, "build");
    await stack.expectPageToShow(join(project, "dist"), stack.ORDER);
    expect(read(project, "tsconfig.app.json")).toContain("lombok-ts/ts-plugin");
  });

  test("reports mistakes at their lines, a second time too", () => {
    for (let time = 0; time < 2; time++)
      expect(failureWith(project, "build", stack.typeMistake())).toMatch(stack.AT_TYPE_MISTAKE);
    expect(failureWith(project, "build", stack.markerMistake())).toMatch(stack.AT_MARKER_MISTAKE);
  });

  if (name !== "vue") return;

  test("checks a template against the members generated in its own script", () => {
    expect(failureWith(project, "build", ["src/App.vue", "getName()", "getNames()"])).toMatch(
      /App\.vue\(16,15\): error TS2551/,
    );
    expect(failureWith(project, "build", ["src/App.vue", "@Getter\n", "@Getter(1)\n"])).toMatch(
      /App\.vue\(5,\d+\): error TS990001/,
    );
  });

  test("checks again when only lombok.config has changed", () => {
    script(project, "build");
    save(project, "lombok.config", "lombok.builder.flagUsage = error");
    expect(() => script(project, "build")).toThrow(/order\.ts\(4,1\): error TS990001/);
  });
});
