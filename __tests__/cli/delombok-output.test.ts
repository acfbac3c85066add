// What delombok writes is checked and run where lombok-ts is not installed.
import { realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CASES, caseFiles } from "../support/cases";
import { filesIn } from "../support/files";
import { outputOf, run } from "../support/installed";
import { writeProject } from "../support/project";
import { packageFolder, root } from "../support/repository";
import { lombok } from "./support";

const NODE_TYPES = ["--typeRoots", join(root, "node_modules/@types"), "--types", "node"];

function delomboked(files) {
  const project = writeProject(files, realpathSync(tmpdir()));
  const out = writeProject({}, realpathSync(tmpdir()));
  expect(lombok(project, "delombok", ".", "-d", out)).toMatchObject({ status: 0, stderr: "" });
  return out;
}

/** What stock TypeScript says about a folder. */
function tsc(directory, flags, compiler = "typescript") {
  const files = Object.keys(filesIn(directory)).filter((name) => /\.[cm]?ts$/.test(name));
  const common = ["--strict", "--skipLibCheck", "--target", "es2022"];
  return run(directory, "node", [join(packageFolder(compiler), "bin/tsc"), ...common, ...flags, ...files]).output;
}

describe("the cases", () => {
  let out;
  let complaints;
  beforeAll(() => {
    out = delomboked(caseFiles(""));
    writeFileSync(join(out, "package.json"), '{ "type": "module" }');
    complaints = tsc(out, ["--module", "nodenext", "--lib", "esnext", ...NODE_TYPES]);
  });

  test("pass tsc --strict with nodenext resolution", () => expect(complaints).toBe(""));

  test("pass TypeScript 7 with bundler resolution", () => {
    expect(tsc(out, ["--noEmit", "--module", "preserve", "--lib", "esnext", ...NODE_TYPES], "typescript7")).toBe("");
  });

  test.each(CASES)("$name prints its result", ({ name, expected }) => {
    expect(outputOf(out, "node", [`${name}.js`])).toBe(expected);
  });
});

test("a hierarchy within one file passes noImplicitOverride", () => {
  const names = "Data, EqualsAndHashCode, FieldNameConstants, Getter, Log, PostConstruct, SuperBuilder, ToString, With";
  const markers = "@Data @SuperBuilder({ toBuilder: true }) @With @Log @FieldNameConstants";
  const out = delomboked({
    "main.ts": `
      import { ${names} } from "lombok-ts";
      ${markers} class Animal { name: string; @ToString.Mask chip = "c"; #age = 1; @PostConstruct born() {} }
      ${markers} @EqualsAndHashCode({ callSuper: true })
      class Dog extends Animal { override name = "dog"; @ToString.Mask owner = "o"; #age = 2; @PostConstruct fed() {} }
      class Plain { size = 1; getSize() { return 0; } }
      class Between extends Plain {}
      @Getter @ToString class Sized extends Between { override size = 2; other = 3; }
      console.log(String(Dog.builder().name("Rex").build().withOwner("Ana")), String(new Sized()));`,
  });
  expect(tsc(out, ["--module", "nodenext", "--noImplicitOverride"], "typescript7")).toBe("");
  expect(outputOf(out, "node", ["main.js"])).toBe("Dog(name=Rex, owner=***, age=2) Sized(size=2, other=3)\n");
});

describe("the helper file with every helper", () => {
  let out;
  beforeAll(() => (out = delomboked({ "index.ts": 'export * from "lombok-ts";' })));

  test.each([
    ["neither Node's types nor the DOM's", "typescript5", ["--lib", "es2020", "--typeRoots", "none"]],
    ["both", "typescript7", ["--lib", "esnext,dom", ...NODE_TYPES]],
    [
      "the strictest settings",
      "typescript7",
      [
        "--erasableSyntaxOnly",
        "--exactOptionalPropertyTypes",
        "--noImplicitOverride",
        "--noImplicitReturns",
        "--noPropertyAccessFromIndexSignature",
        "--noUncheckedIndexedAccess",
        "--noUnusedLocals",
        "--noUnusedParameters",
        "--verbatimModuleSyntax",
      ],
    ],
  ])("checks and has declarations with %s", (_, compiler, flags) => {
    const emit = ["--declaration", "--emitDeclarationOnly", "--outDir", writeProject({})];
    expect(tsc(out, ["--module", "preserve", ...emit, ...flags], compiler)).toBe("");
  });
});

describe("other kinds of module", () => {
  const body = `
    @Log @ToString
    class Job {
      tags = ["a"];
      lock = new Lock();
      @Synchronized("lock") async run() { Job.log.info(this.toString().slice(0, 12)); }
    }
    void new Job().run();`;
  const names = "{ Lock, Log, Synchronized, ToString }";
  const imported = `import ${names} from "lombok-ts";${body}`;
  const required = `const ${names} = require("lombok-ts");${body}`;

  test("plain JavaScript gets helpers that Node runs as they are", () => {
    const files = { "a.mjs": imported, "b.cjs": required, "c.js": imported };
    const out = delomboked({ ...files, "package.json": '{ "type": "module" }' });
    for (const name of Object.keys(files)) expect(outputOf(out, "node", [name])).toBe("[Job] Job(tags=[a]\n");
  });

  test("CommonJS TypeScript, .mts and .cts share one helper file", () => {
    const out = delomboked({ "a.ts": imported, "deep/b.mts": imported, "c.cts": imported, "package.json": "{}" });
    expect(tsc(out, ["--module", "nodenext"], "typescript7")).toBe("");
    for (const name of ["a.js", "deep/b.mjs", "c.cjs"]) {
      expect(outputOf(out, "node", [name])).toBe("[Job] Job(tags=[a]\n");
    }
  });

  test("a module that passes lombok-ts on passes the helpers on", () => {
    const out = delomboked({
      "lombok.config": "lombok.importSources += ./markers",
      "markers.ts": `export ${names} from "lombok-ts";`,
      "main.ts": `import ${names} from "./markers";${body}`,
    });
    expect(tsc(out, ["--module", "nodenext"], "typescript7")).toBe("");
    expect(outputOf(out, "node", ["main.js"])).toBe("[Job] Job(tags=[a]\n");
  });
});
