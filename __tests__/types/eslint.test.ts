import { join, relative } from "node:path";
import { caseFiles } from "../support/cases";
import { exampleFiles } from "../support/example";
import { read } from "../support/files";
import { outputOf, run } from "../support/installed";
import { lombokTsc, projectWith, tsconfig } from "./projects";

const config = (preset, parserOptions, rules = {}) => `
  import lombokParser from "lombok-ts/eslint-parser";
  import tseslint from "typescript-eslint";

  export default [
    ...tseslint.configs.${preset},
    { languageOptions: { parser: lombokParser, parserOptions: ${JSON.stringify(parserOptions)} }, rules: ${JSON.stringify(rules)} },
  ];`;

function project(files, preset = "recommendedTypeChecked", parserOptions = { projectService: true }, rules = {}) {
  const all = { "eslint.config.js": config(preset, parserOptions, rules), ...files };
  return projectWith("typescript", all, ["eslint", "typescript-eslint", "@types/node"]);
}

function lint(directory, ...args) {
  const { stdout, stderr } = run(directory, "eslint", ["src", "--format", "json", ...args]);
  expect(stderr).toBe("");
  return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(
      ({ line, column, ruleId, message }) =>
        `${relative(join(directory, "src"), filePath)}:${line}:${column} ${ruleId?.replace("@typescript-eslint/", "") ?? message}`,
    ),
  );
}

const USER = `import { Builder, Data, Lazy, Log, Value, With } from "lombok-ts";

@Data
@Builder
@Log
export class User {
  private name: string;
  private visits = 0;
  @Lazy readonly initials = this.getName().slice(0, 2);

  async save(): Promise<number> {
    User.log.info(this.getName());
    return await Promise.resolve(this.getVisits());
  }
}

@Value
@With
export class Point {
  x: number;
}
`;
const MAIN = `import { cleanup } from "lombok-ts";
import { Point, User } from "./user.js";

export const name: string = User.builder().name("ana").build().getName();
export function close(): void {
  const closedButNotRead = cleanup({ close: () => name });
}
export const x: number = new Point(1).withX(2).getX();
`;
const CASE_PROJECT = {
  ...caseFiles("src"),
  "tsconfig.json": tsconfig({ lib: ["esnext"], types: ["node"] }),
};

test.each([
  { projectService: true },
  { project: true },
  { project: ["./tsconfig*.json"] },
  { project: "./{tsconfig,other}.json" },
  { project: ["./tsconfi[g].json", "!./x/**"] },
])("generated members are typed with %j", (options) => {
  expect(lint(project({ "src/user.ts": USER, "src/main.ts": MAIN }, undefined, options))).toEqual([]);
});

test("a file of allowDefaultProject has generated members, its own and those of its imports", () => {
  const script = `${MAIN.replace("./user.js", "./src/user.js")}import { Getter } from "lombok-ts";
@Getter class Job { run = Promise.resolve(); }
new Job().getRun();
`;
  const files = { "src/user.ts": USER, "script.ts": script, "stray.ts": "export {};" };
  const directory = project(files, undefined, { projectService: { allowDefaultProject: ["scr*.ts"] } });
  expect(lint(directory, "script.ts", "stray.ts")).toEqual([
    "../script.ts:11:1 no-floating-promises",
    expect.stringMatching(/^..\/stray.ts.* was not found by the project service/),
  ]);
});

/** Reported without markers too: an object in a template, a mock that never awaits, and what `JSON.parse` returns. */
const TRUE_OF_EXAMPLES =
  /restrict-template-expressions|\.test\.ts:.* require-await|^ledger\.ts:.* no-unsafe-assignment/;

test.each(["jest", "lazy-logger", "vite", "webpack"])("the example %s has no false finding", (name) => {
  const { "package.json": manifest, ...files } = exampleFiles(name);
  const { dependencies, devDependencies } = JSON.parse(manifest);
  const packages = Object.keys({ ...dependencies, ...devDependencies }).filter((each) => each !== "lombok-ts");
  const all = {
    ...files,
    "package.json": manifest,
    "eslint.config.mjs": config("recommendedTypeChecked", { projectService: true }),
  };
  const directory = projectWith("typescript", all, [...packages, "eslint", "typescript-eslint"]);
  expect(lint(directory).filter((finding) => !TRUE_OF_EXAMPLES.test(finding))).toEqual([]);
});

test("real findings keep their places, and --fix changes only them", () => {
  const tail = `/* 😀 */ new User("a", 1).save();\r\nexport const size = new Point(1).getX() as number;\r\n`;
  const source = `\uFEFF${USER.replace("this.getName());", "this.getName()!);").replaceAll("\n", "\r\n")}${tail}`;
  const directory = project({ "src/user.ts": source });
  expect(lint(directory)).toEqual([
    "user.ts:12:19 no-unnecessary-type-assertion",
    "user.ts:22:10 no-floating-promises",
    "user.ts:23:21 no-unnecessary-type-assertion",
  ]);
  expect(lint(directory, "--fix")).toEqual(["user.ts:22:10 no-floating-promises"]);
  expect(read(directory, "src/user.ts")).toBe(source.replace("()!", "()").replace(" as number", ""));
});

test("a syntax error is reported at its line, and spoils no other file", () => {
  const directory = project({ "src/user.ts": USER.replace("User.log.info(", "const = ("), "src/main.ts": MAIN });
  expect(lint(directory)).toEqual([expect.stringMatching(/^user\.ts:12:\d+ Parsing error/)]);
});

test("no value in the cases looks untyped, and no rule trips over generated code", () => {
  const findings = lint(project(CASE_PROJECT, "all"));
  expect(findings.length).toBeGreaterThan(0);
  expect(findings.filter((each) => /no-unsafe-(call|member|return|argument|assignment)|Parsing/.test(each))).toEqual(
    [],
  );
});

test("the fixes of every rule leave marked classes that still check", () => {
  const directory = project({ "src/user.ts": USER, "src/main.ts": MAIN }, "all");
  lint(directory, "--fix");
  expect(lombokTsc(directory, "--noEmit").output).toBe("");
});

test("a long-lived ESLint sees changes to other files and to lombok.config", () => {
  const script = `
    import { writeFileSync } from "node:fs";
    import { ESLint } from "eslint";
    const eslint = new ESLint();
    const count = async () => console.log((await eslint.lintFiles("src/main.ts"))[0].errorCount > 0);
    await count();
    writeFileSync("lombok.config", "lombok.accessors.chain = true");
    await count();
    writeFileSync("src/user.ts", ${JSON.stringify(USER.replace("name:", "title:"))});
    await count();`;
  const main = 'import { User } from "./user.js";\nnew User("a", 1).setName("b").getName();\n';
  const directory = project({ "src/user.ts": USER, "src/main.ts": main, "watch.js": script });
  expect(outputOf(directory, "node", ["watch.js"])).toBe("true\nfalse\ntrue\n");
});
