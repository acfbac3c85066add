import { readFileSync } from "node:fs";
import { join } from "node:path";
import { installedExample } from "../support/example";
import { save } from "../support/files";
import { installedProject, outputOf } from "../support/installed";
import { missedIn } from "./coverage";
import { start } from "./processes";

test("the Vite example passes, and its coverage counts no generated code", () => {
  const project = installedExample("vite", { packages: ["@vitest/coverage-v8"] });
  const output = outputOf(project, "npm", ["test", "--", "--coverage", "--coverage.reporter=json"]);
  expect(output).toMatch(/Tests +2 passed \(2\)/);
  const report = JSON.parse(readFileSync(join(project, "coverage/coverage-final.json"), "utf8"));
  const { statementMap } = report[join(project, "src/shop.ts")];
  expect(Object.values(statementMap).map(({ start }) => start.line)).toEqual(expect.arrayContaining([22, 23, 26, 29]));
  // The example's own `?? 3`.
  expect(missedIn(report)).toEqual(["branch at shop.ts:22"]);
});

test("the LazyLogger example passes, and its coverage misses nothing", () => {
  const project = installedExample("lazy-logger", { packages: ["@vitest/coverage-v8"] });
  const output = outputOf(project, "npm", ["test", "--", "--coverage", "--coverage.reporter=json"]);
  expect(output).toMatch(/Tests +1 passed \(1\)/);
  expect(missedIn(JSON.parse(readFileSync(join(project, "coverage/coverage-final.json"), "utf8")))).toEqual([]);
});

describe("a new lombok.config", () => {
  const projectWith = (test) =>
    installedProject(
      {
        "vite.config.mjs": `import lombok from "lombok-ts/vite"; export default { plugins: [lombok()], test: ${test} };`,
        "src/point.ts": 'import { ToString } from "lombok-ts"; @ToString export class Point { x = 1; }',
        "src/point.test.ts": `import { test } from "vitest"; import { Point } from "./point";
          test("prints", () => console.log(String(new Point())));`,
      },
      ["vite", "vitest"],
    );
  const change = (project) => save(project, "src/lombok.config", "lombok.toString.includeFieldNames = false");
  const flags = ["--reporter=default"];

  test("runs the tests again in watch mode", async () => {
    const project = projectWith("{}");
    const vitest = start(project, "vitest", ["--watch", ...flags]);
    await vitest.next(/Point\(x=1\)[^]*Waiting for file changes/);
    change(project);
    await vitest.next(/Point\(1\)/);
  });

  test("gets through the cache of transformed modules", () => {
    const project = projectWith("{ experimental: { fsModuleCache: true } }");
    expect(outputOf(project, "vitest", ["run", ...flags])).toContain("Point(x=1)");
    change(project);
    expect(outputOf(project, "vitest", ["run", ...flags])).toContain("Point(1)");
  });

  test("does so for a marked file in node_modules", () => {
    const project = projectWith("{ experimental: { fsModuleCache: true }, server: { deps: { inline: [/shapes/] } } }");
    save(project, "node_modules/shapes/point.ts", readFileSync(join(project, "src/point.ts"), "utf8"));
    save(project, "src/point.ts", 'export * from "../node_modules/shapes/point";');
    expect(outputOf(project, "vitest", ["run", ...flags])).toContain("Point(x=1)");
    save(project, "node_modules/shapes/lombok.config", "lombok.toString.includeFieldNames = false");
    expect(outputOf(project, "vitest", ["run", ...flags])).toContain("Point(1)");
  });
});
