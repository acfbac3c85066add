// Which files `lombok-ts lsp` expands for an answer. Each test asks at once, before it has had time for the others.
import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "../support/eventually";
import { save } from "../support/files";
import { positionIn } from "./editor-project";
import { withEditor } from "./lsp-client";
import { projectWith, tsconfig } from "./projects";

const PET = 'import { Data } from "lombok-ts";\n@Data export class Pet { age = 1; }\n';
const using = (specifier) => `import { Pet } from "${specifier}";\nexport const age: string = new Pet().getAge();\n`;
/** Shows that the getter is known, with its type. */
const KNOWN = ["Type 'number' is not assignable to type 'string'."];

test.each([
  ["a relative path", {}, "../model/src/pet.js"],
  ["an alias", { "app/tsconfig.json": tsconfig({ paths: { "#/*": ["../model/src/*.ts"] } }, {}) }, "#/pet"],
  ["a workspace link", { "model/package.json": '{ "type": "module", "exports": "./src/pet.ts" }' }, "model"],
  [
    "a project reference that is not built",
    {
      "app/tsconfig.json": tsconfig({}, { references: [{ path: "../model" }] }),
      "model/tsconfig.json": tsconfig({ composite: true, rootDir: "src", outDir: "dist" }),
      "model/package.json": '{ "type": "module", "exports": "./dist/pet.js" }',
    },
    "model",
  ],
  ["a file that passes it on", { "model/index.ts": 'export * from "./src/pet.js";' }, "../model/index.js"],
])("knows a class outside the editor's root, through %s", async (_, files, specifier) => {
  const main = using(specifier);
  const all = { "app/tsconfig.json": tsconfig({}, {}), "app/main.ts": main, "model/src/pet.ts": PET, ...files };
  const directory = projectWith("typescript7", all);
  symlinkSync(join(directory, "model"), join(directory, "node_modules/model"));
  await withEditor(directory, { root: "app" }, async ({ type, messages }) => {
    await type("app/main.ts", main);
    expect(await messages("app/main.ts")).toEqual(KNOWN);
  });
});

test("knows a class that only a global declaration leads to", async () => {
  const main = "export const age: string = pet.getAge();\n";
  const globals = 'declare const pet: import("./pet.js").Pet;';
  const directory = projectWith("typescript7", { "src/main.ts": main, "src/globals.d.ts": globals, "src/pet.ts": PET });
  await withEditor(directory, {}, async ({ type, messages }) => {
    await type("src/main.ts", main);
    expect(await messages("src/main.ts")).toEqual(KNOWN);
  });
});

test.each([
  ["a dynamic import with a comment", "src/main.ts", 'const { Pet } = await import(/* lazy */ "./pet.js");'],
  ["an unsaved document", "untitled:Untitled-1", 'import { Pet } from "DIRECTORY/src/pet.js";'],
])("knows a class from %s", async (_, name, line) => {
  const directory = projectWith("typescript7", { "src/main.ts": "", "src/pet.ts": PET });
  await withEditor(directory, {}, async ({ type, messages }) => {
    await type(name, `${line.replace("DIRECTORY", directory)}\nexport const age: string = new Pet().getAge();`);
    expect(await messages(name)).toEqual(KNOWN);
  });
});

test.each([
  ["a new folder outside the root", "../model/pet.js", { "model/pet.ts": PET }],
  [
    "an install",
    "model",
    {
      "node_modules/model/package.json": '{ "type": "module", "exports": "./pet.ts" }',
      "node_modules/model/pet.ts": PET,
    },
  ],
])("notices a module that appears with %s", async (_, specifier, files) => {
  const directory = projectWith("typescript7", {
    "app/tsconfig.json": tsconfig({}, {}),
    "app/main.ts": using(specifier),
  });
  await withEditor(directory, { root: "app" }, async ({ type, messages }) => {
    await type("app/main.ts", using(specifier));
    expect(await messages("app/main.ts")).toEqual([expect.stringContaining("Cannot find module")]);
    for (const [name, text] of Object.entries(files)) save(directory, name, text);
    await eventually(async () => expect(await messages("app/main.ts")).toEqual(KNOWN));
  });
});

test("a rename reaches files that the open one does not import", async () => {
  const other =
    'import { Getter } from "lombok-ts";\nimport { Pet } from "./pet.js";\n@Getter class Owner { pet = new Pet(); }\nnew Owner().getPet().getAge();\n';
  const directory = projectWith("typescript7", { "src/pet.ts": PET, "src/other.ts": other });
  await withEditor(directory, {}, async ({ type, ask, uriOf }) => {
    await type("src/pet.ts", PET);
    const { changes } = await ask("rename", "src/pet.ts", { position: positionIn(PET, "age"), newName: "years" });
    expect(changes[uriOf("src/other.ts")]).toMatchObject([
      { newText: "getYears", range: { start: positionIn(other, "getAge") } },
    ]);
  });
});

test("the other files follow unasked, so that their builders can be imported", async () => {
  const main = "export let builder: PetBuil";
  const directory = projectWith("typescript7", {
    "src/main.ts": main,
    "src/pet.ts": PET.replaceAll("Data", "Builder"),
  });
  await withEditor(directory, {}, async ({ type, ask }) => {
    await type("src/main.ts", main);
    await eventually(async () => {
      const { items } = await ask("completion", "src/main.ts", { position: positionIn(main, "PetBuil|") });
      expect(items.map(({ label }) => label)).toContain("PetBuilder");
    }, 600);
  });
});

test("follows files that appear, gain markers and go, for an editor that watches none", async () => {
  const main = using("./new/pet.js");
  const directory = projectWith("typescript7", { "src/main.ts": main });
  await withEditor(directory, {}, async ({ type, messages }) => {
    /** TypeScript notices the change in its own time, and no answer may be wrong in between. */
    async function expectChange(before, after) {
      const seen = [];
      await eventually(async () => {
        seen.push((await messages("src/main.ts")).join());
        expect(seen.at(-1)).toMatch(after);
      }, 10);
      expect(seen.filter((each) => !before.test(each) && !after.test(each))).toEqual([]);
    }
    const [absent, known, plain] = [/Cannot find module/, /^Type 'number'/, /'getAge' does not exist/];
    await type("src/main.ts", main);
    await expectChange(absent, absent);
    mkdirSync(join(directory, "src/new"));
    save(directory, "src/new/pet.ts", PET);
    await expectChange(absent, known);
    save(directory, "src/new/pet.ts", "export class Pet {}");
    await expectChange(known, plain);
    save(directory, "src/new/pet.ts", PET);
    await expectChange(plain, known);
    rmSync(join(directory, "src/new"), { recursive: true });
    await expectChange(known, absent);
  });
});
