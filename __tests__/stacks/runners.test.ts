import { save } from "../support/files";
import { outputOf, run } from "../support/installed";
import * as stack from "./support";

const { failureWith, script } = stack;

describe.each(["tsx", "bun"])("%s", (name) => {
  let project;
  beforeAll(() => (project = stack.initialized(name)), 600_000);

  test("runs", () => {
    const output = script(project, "start");
    expect(output).toContain(stack.ORDER);
    // Bun's runtime takes no source map from a plugin.
    if (name === "tsx") expect(output).toMatch(stack.THROWN_AT_ITS_LINE);
  });

  test("passes its check and its tests", () => {
    expect(script(project, "check")).toBe("");
    expect(run(project, "npm", ["test"])).toMatchObject({ status: 0, output: expect.stringMatching(/pass 1|1 pass/) });
  });

  test("reports mistakes at their lines", () => {
    expect(failureWith(project, "check", stack.typeMistake())).toMatch(stack.AT_TYPE_MISTAKE);
    expect(failureWith(project, "start", stack.markerMistake())).toMatch(stack.AT_MARKER_MISTAKE);
  });

  test("notices lombok.config", () => {
    save(project, "lombok.config", "lombok.toString.includeFieldNames = false");
    expect(script(project, "start")).toContain("Order(1, ana)");
  });

  if (name !== "bun") return;

  test("bundles with Bun.build", () => {
    const build = 'await Bun.build({ entrypoints: ["src/main.ts"], outdir: "out", plugins: [lombok()] });';
    save(project, "build.ts", `import lombok from "lombok-ts/esbuild";\n${build}`);
    outputOf(project, "bun", ["build.ts"]);
    expect(outputOf(project, "node", ["out/main.js"])).toContain("Order(1, ana)");
  });
});
