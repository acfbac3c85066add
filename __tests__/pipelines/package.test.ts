import { installedExample } from "../support/example";
import { installedProject, outputOf, run } from "../support/installed";

test("the tarball gives import and require one instance of the library", () => {
  const project = installedProject({
    "main.mjs": `
      import { createRequire } from "node:module";
      import { Lock } from "lombok-ts";
      console.log(typeof Lock, Lock === createRequire(import.meta.url)("lombok-ts").Lock);`,
  });
  expect(outputOf(project, "node", ["main.mjs"])).toBe("function true\n");
});

test.each(["webpack", "vite", "jest", "lazy-logger"])("the %s example passes lombok-tsc", (name) => {
  expect(run(installedExample(name), "npm", ["run", "--silent", "check"])).toMatchObject({ status: 0, output: "" });
});

describe("the published types", () => {
  const USES = `
    import { Lock } from "lombok-ts";
    import { equal } from "lombok-ts/runtime";
    import preset from "lombok-ts/preset";
    import lazy from "lombok-ts/plugin-lazy";
    import lombok from "lombok-ts/vite";
    type NotAny<T> = 0 extends 1 & T ? never : T;
    const typed = <T,>(value: T, same: NotAny<T>) => [value, same];
    typed(Lock, Lock), typed(equal, equal), typed(preset, preset), typed(lazy, lazy), typed(lombok(), lombok());
    lombok({ log: { fieldName: "logger" }, importSources: ["@app/lombok"] });
    // @ts-expect-error
    lombok({ log: { fieldName: 1 } });`;
  const check = (project, ...args) =>
    run(project, "tsc", ["--strict", "--noEmit", "--target", "es2022", ...args]).output;

  test("resolve under nodenext, from both kinds of module, and under node10", () => {
    const files = { "a.mts": USES, "b.cts": USES, "c.ts": USES };
    const modern = installedProject(files, [{ typescript: "typescript7" }]);
    expect(check(modern, "--module", "nodenext", "a.mts", "b.cts")).toBe("");
    const old = installedProject(files, [{ typescript: "typescript5" }]);
    expect(check(old, "--module", "commonjs", "--esModuleInterop", "c.ts")).toBe("");
  });

  test("make lombok() a plugin for Vite 7, Vite 8 and Rollup", () => {
    const source = `import lombok from "lombok-ts/vite";
      export const plugins: [import("vite7").Plugin, import("vite").Plugin, import("rollup").Plugin] =
        [lombok(), lombok(), lombok()];`;
    const project = installedProject({ "a.mts": source }, ["vite", "vite7", "rollup", { typescript: "typescript7" }]);
    expect(check(project, "--module", "nodenext", "--skipLibCheck", "a.mts")).toBe("");
  });
});
