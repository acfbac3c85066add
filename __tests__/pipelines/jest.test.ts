import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { exampleFiles, installedExample } from "../support/example";
import { save } from "../support/files";
import { installedProject, outputOf, run } from "../support/installed";
import { missedIn } from "./coverage";

const flags = (project) => ["--runInBand", "--ci", "--cacheDirectory", join(project, "node_modules/.cache")];

test("the example passes, and its coverage counts no generated code", () => {
  const project = installedExample("jest");
  const coverage = ["--coverage", "--coverageReporters", "json"];
  const { status, output } = run(project, "npm", ["test", "--", ...flags(project), ...coverage]);
  expect(output).toMatch(/Tests: +4 passed, 4 total\nSnapshots: +1 passed/);
  expect(status).toBe(0);
  const report = JSON.parse(readFileSync(join(project, "coverage/coverage-final.json"), "utf8"));
  const outbox = report[join(project, "src/outbox.ts")];
  // `send`, and the arrow function in it.
  expect(Object.keys(outbox.f)).toHaveLength(2);
  const lines = Object.values(outbox.statementMap).map(({ start }) => start.line);
  expect(lines).toEqual(expect.arrayContaining([20, 21, 22, 23, 25]));
  expect(missedIn(report)).toEqual([]);
});

test("coverage counts none of the code that forwards calls or masks a field", () => {
  const files = {
    "src/bus.ts": `import { EventEmitter } from "node:events";
      import { Delegate, ToString } from "lombok-ts";
      @ToString export class Bus extends EventEmitter {
        @Delegate @ToString.Mask readonly names = new Map<string, number>();
        @Delegate({ methods: ["add", "emit"] }) readonly seen = new Set<string>();
      }`,
    "src/bus.test.ts": 'import { Bus } from "./bus"; test("forwards", () => expect(new Bus().has("a")).toBe(false));',
  };
  const project = installedExample("jest", { files });
  outputOf(project, "jest", ["bus", ...flags(project), "--coverage", "--coverageReporters", "json"]);
  const report = JSON.parse(readFileSync(join(project, "coverage/coverage-final.json"), "utf8"));
  expect([Object.keys(report), missedIn(report)]).toEqual([[join(project, "src/bus.ts")], []]);
});

describe("with a warm cache", () => {
  const projectWith = (files) =>
    installedProject(
      {
        "babel.config.json": exampleFiles("jest")["babel.config.json"],
        "src/point.ts": `import { Synchronized, ToString } from "lombok-ts";
@ToString
export class Point {
  x = 1;
  @Synchronized async fail() {
    await 0; throw new Error("failed");
  }
}`,
        "src/point.test.ts":
          'import { Point } from "./point"; test("prints", () => void process.stdout.write(`${new Point()}`));',
        ...files,
      },
      ["@babel/core", "@babel/preset-env", "@babel/preset-typescript", "jest"],
    );

  test("a new, an edited and a removed lombok.config take effect", () => {
    const project = projectWith({});
    const printed = () => outputOf(project, "jest", flags(project));
    expect(printed()).toBe("Point(x=1)");
    save(project, "src/lombok.config", "lombok.toString.includeFieldNames = false");
    expect(printed()).toBe("Point(1)");
    save(project, "src/lombok.config", "lombok.toString.flagUsage = error");
    expect(run(project, "jest", flags(project)).output).toMatch(/point\.ts:2:\d: error: .*flagUsage/);
    rmSync(join(project, "src/lombok.config"));
    expect(printed()).toBe("Point(x=1)");
  });

  test("so does one outside the folder that Jest is started in", () => {
    const project = projectWith({ "tools/notes.txt": "" });
    const printed = () => outputOf(join(project, "tools"), "../node_modules/.bin/jest", flags(project));
    expect(printed()).toBe("Point(x=1)");
    save(project, "src/lombok.config", "lombok.toString.includeFieldNames = false");
    expect(printed()).toBe("Point(1)");
  });

  test("a failure in a marked method is shown at the user's line", () => {
    const project = projectWith({
      "src/point.test.ts": 'import { Point } from "./point"; test("fails", () => new Point().fail());',
    });
    expect(run(project, "jest", flags(project)).output).toMatch(/> 6 \| +await 0; throw[^]*src\/point\.ts:6:20/);
  });
});
