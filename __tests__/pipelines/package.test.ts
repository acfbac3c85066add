import { installedProject, outputOf } from "../support/installed";

test("the tarball gives import and require one instance of the library", () => {
  const project = installedProject({
    "main.mjs": `
      import { createRequire } from "node:module";
      import { Lock } from "lombok-ts";
      console.log(typeof Lock, Lock === createRequire(import.meta.url)("lombok-ts").Lock);`,
  });
  expect(outputOf(project, "node", ["main.mjs"])).toBe("function true\n");
});
