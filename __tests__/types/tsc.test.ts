import { spawn } from "node:child_process";
import { cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { CASES, caseFiles } from "../support/cases";
import { eventually } from "../support/eventually";
import { read, save } from "../support/files";
import { environmentOf, outputOf, run } from "../support/installed";
import { nativeRequire } from "../support/repository";
import { COMPILERS, lombokTsc, projectWith, tsconfig } from "./projects";

const { TraceMap, originalPositionFor } = nativeRequire("@jridgewell/trace-mapping");

const USER = `import { Builder, Data } from "lombok-ts";

@Data
@Builder
export class User {
  /** What to call them. */
  private name: string;
}

export function fail(): never {
  throw new Error("failed");
}
`;
const EMIT = { rootDir: "src", outDir: "out" };

describe.each(COMPILERS)("lombok-tsc on TypeScript %s", (version, typescript) => {
  test("passes the cases in strict mode, and emits JavaScript that prints their results", () => {
    const cases = caseFiles("src");
    const config = tsconfig({ ...EMIT, lib: ["esnext"], types: ["node"] }, { files: Object.keys(cases) });
    const directory = projectWith(typescript, { ...cases, "tsconfig.json": config }, ["@types/node"]);
    expect(CASES.length).toBeGreaterThan(10);
    expect(lombokTsc(directory)).toMatchObject({ output: "", status: 0 });
    for (const { name, expected } of CASES) expect(outputOf(directory, "node", [`out/${name}.js`])).toBe(expected);
  });

  test("prints what stock tsc prints for the same mistakes, with a byte order mark, CRLF and emoji", () => {
    const source = (first, marker) =>
      `\uFEFF${first}\r\n// 😀\r\n${marker} export class A { size = 1; }\r\n/* 😀😀 */ new A().size = "big";\r\n` +
      `export function f(a: number) { return a; }\r\nf();\r\n`;
    const files = { "src/b.ts": "export const b: string = 1;", "tsconfig.json": tsconfig({ noEmit: true }) };
    const marked = projectWith(typescript, {
      ...files,
      "src/a.ts": source('import { Data } from "lombok-ts";', "@Data"),
    });
    const plain = projectWith(typescript, { ...files, "src/a.ts": source("", "") });
    for (const args of [[], ["--pretty"]]) {
      const stock = run(plain, "tsc", args);
      expect(stock.stdout).toContain("TS2554");
      expect(lombokTsc(marked, ...args)).toEqual(stock);
    }
    for (const args of [["--version"], ["--nonsense"], ["-p", "nowhere"]]) {
      expect(lombokTsc(marked, ...args)).toEqual(run(marked, "tsc", args));
    }
  });

  test("reports wrong markers and settings among the type errors, and emits no code for them", () => {
    const directory = projectWith(typescript, {
      "tsconfig.json": tsconfig(EMIT),
      "src/a.ts": 'import { Builder } from "lombok-ts";\n\n@Builder({ tobuilder: true })\nexport class A {}\n',
      "src/b.ts": "export const b: string = 1;",
      "src/sub/lombok.config": "# Settings\nlombok.accessors.chain = maybe\n",
      "src/sub/user.ts": USER,
    });
    const { stdout, status } = lombokTsc(directory);
    expect(stdout.trim().split("\n")).toEqual([
      expect.stringMatching(/^src\/a\.ts\(3,12\): error TS990001: .*Did you mean "toBuilder"/),
      expect.stringMatching(/^src\/b\.ts\(1,14\): error TS2322/),
      expect.stringMatching(/^src\/sub\/lombok\.config\(2,1\): error TS990001: "maybe"/),
    ]);
    expect(status).toBe(2);
    expect(readdirSync(join(directory, "out"))).toEqual(["b.js"]);
    rmSync(join(directory, "out"), { recursive: true });
    save(directory, "src/b.ts", "export {};");
    expect(lombokTsc(directory, "--noEmitOnError").status).toBe(1);
    expect(existsSync(join(directory, "out"))).toBe(false);
  });

  test("does not fail for a warning, and reports a syntax error once, at its line", () => {
    const directory = projectWith(typescript, { "src/user.ts": USER, "lombok.config": "lombok.acessors.chain = true" });
    expect(lombokTsc(directory, "--noEmit")).toMatchObject({
      stdout: expect.stringMatching(/^lombok\.config\(1,1\): warning TS990002: Unknown key.*\n$/),
      status: 0,
    });
    save(directory, "src/user.ts", USER.replace("throw new", "const = new"));
    expect(lombokTsc(directory).stdout).toMatch(/^(src\/user\.ts\(11,\d+\): error TS1\d+: .*\n)+$/);
    expect(existsSync(join(directory, "src/user.js"))).toBe(false);
  });

  test("builds a library for a consumer with stock tsc, with maps that point at the source", () => {
    const manifest = { name: "library", type: "module", exports: "./out/user.js" };
    const directory = projectWith(typescript, {
      "package.json": JSON.stringify(manifest),
      "tsconfig.json": tsconfig({
        ...EMIT,
        declaration: true,
        declarationMap: true,
        sourceMap: true,
        inlineSources: true,
      }),
      "src/user.ts": USER,
    });
    expect(lombokTsc(directory)).toMatchObject({ output: "", status: 0 });
    const origin = (name, needle) => {
      const lines = read(directory, name).split("\n");
      const line = lines.findIndex((each) => each.includes(needle));
      const map = new TraceMap(read(directory, `${name}.map`));
      return originalPositionFor(map, { line: line + 1, column: lines[line].indexOf(needle) }).line;
    };
    expect([origin("out/user.js", "throw"), origin("out/user.d.ts", "getName")]).toEqual([11, 7]);
    expect(JSON.parse(read(directory, "out/user.js.map")).sourcesContent).toEqual([USER]);

    const consumer = projectWith(typescript, {
      "tsconfig.json": tsconfig({ ...EMIT, skipLibCheck: false, lib: ["es2022", "dom"] }),
      "src/main.ts": `import { User } from "library";
        const name: string = User.builder().name("ana").build().getName();
        console.log(name);
        // @ts-expect-error
        User.builder().build();`,
    });
    for (const name of ["out", "package.json"]) {
      cpSync(join(directory, name), join(consumer, "node_modules/library", name), { recursive: true });
    }
    expect(outputOf(consumer, "tsc")).toBe("");
    expect(outputOf(consumer, "node", ["out/main.js"])).toBe("ana\n");
  });

  test("builds project references, and again when only the configuration has changed", () => {
    const part = (rest) => tsconfig({ ...EMIT, composite: true }, { include: ["src"], ...rest });
    const directory = projectWith(typescript, {
      "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "app" }] }),
      "app/tsconfig.json": part({ references: [{ path: "../model" }] }),
      "app/src/main.ts": 'import { User } from "../../model/src/user.js";\nnew User("a").setName("b").getName();\n',
      "model/tsconfig.json": part(),
      "model/src/user.ts": USER,
      "lombok.config": "lombok.accessors.chain = true",
    });
    expect(lombokTsc(directory, "--build")).toMatchObject({ output: "", status: 0 });
    expect(read(directory, "model/out/user.js")).not.toContain("@Data");
    if (version !== "7")
      expect(lombokTsc(directory, "-b", "-v").stdout).toMatch(/'model\/tsconfig.json' is up to date/);
    rmSync(join(directory, "lombok.config"));
    const { stdout, status } = lombokTsc(directory, "--build");
    expect(stdout).toMatch(/^app\/src\/main\.ts\(2,28\): error TS2339/);
    expect(status).not.toBe(0);
    expect(lombokTsc(directory, "--build", "--clean").status).toBe(0);
    expect(existsSync(join(directory, "model/out/user.js"))).toBe(false);
  });

  test("keeps the lines of errors that an incremental build has stored", () => {
    const directory = projectWith(typescript, { "src/user.ts": `${USER}new User(1);\n` });
    const first = lombokTsc(directory, "--incremental", "--noEmit");
    expect(first.stdout).toMatch(/^src\/user\.ts\(13,10\): error TS2345.*\n$/);
    expect(lombokTsc(directory, "--incremental", "--noEmit").stdout).toBe(first.stdout);
  });

  test.each([["--watch"], ["--build", "--watch"]])("follows sources and configuration with %s", async (...args) => {
    const directory = projectWith(typescript, {
      "tsconfig.json": tsconfig(EMIT),
      "src/user.ts": USER,
      "src/main.ts": 'import { User } from "./user.js";\nnew User("a").getName();\n',
    });
    const child = spawn("lombok-tsc", args, { cwd: directory, env: environmentOf(directory) });
    let output = "";
    child.stdout.on("data", (data) => (output += data));
    const after = async (change, pattern) => {
      output = "";
      change();
      // tsc --build says that it is watching just before it starts to, and misses a change made in between.
      const again = setInterval(() => output === "" && change(), 3000);
      await eventually(() => expect(output).toMatch(pattern)).finally(() => clearInterval(again));
    };
    try {
      await eventually(() => expect(output).toContain("Found 0 errors"));
      const renamed = USER.replace("name:", "title:");
      await after(() => save(directory, "src/user.ts", renamed), /main\.ts\(2,15\): error TS2339[^]*Found 1 error/);
      await after(() => save(directory, "src/main.ts", "export {};"), /Found 0 errors/);
      const chained = 'import { User } from "./user.js";\nnew User("a").setTitle("b").getTitle();\n';
      await after(() => save(directory, "src/added.ts", chained), /added\.ts\(2,29\): error TS2339[^]*Found 1 error/);
      await after(() => save(directory, "lombok.config", "lombok.accessors.chain = true"), /Found 0 errors/);
      expect(read(directory, "out/user.js")).toMatch(/this\.title = title;\s+return this;/);
    } finally {
      child.kill();
    }
  });

  test("takes the options of the Babel configuration, and paths from a tsconfig that it extends", () => {
    const directory = projectWith(typescript, {
      "babel.config.json": JSON.stringify({ presets: [["lombok-ts/preset", { accessors: { chain: true } }]] }),
      "base/tsconfig.json": tsconfig({ module: "preserve", paths: { "@/*": ["../src/*"] } }, {}),
      "tsconfig.json": JSON.stringify({ extends: "./base/tsconfig.json", include: ["src"] }),
      "src/user.ts": USER,
      "src/main.ts": 'import { User } from "@/user";\nnew User("a").setName("b").getName();\n',
    });
    expect(lombokTsc(directory, "--noEmit")).toMatchObject({ output: "", status: 0 });
  });
});

test("lombok-tsc refuses a flag that TypeScript 7 has no API for", () => {
  const directory = projectWith("typescript7", { "src/user.ts": USER });
  expect(lombokTsc(directory, "--generateTrace", "trace")).toMatchObject({
    stderr: expect.stringContaining("--generateTrace does not work with TypeScript 7"),
    status: 1,
  });
});

test("lombok-tsc refuses to join files with markers into an outFile", () => {
  const config = tsconfig({ module: "amd", moduleResolution: "node10", outFile: "all.js" });
  const directory = projectWith("typescript5", { "src/user.ts": USER, "tsconfig.json": config });
  expect(lombokTsc(directory)).toMatchObject({ stderr: expect.stringContaining("outFile cannot be used"), status: 1 });
  expect(existsSync(join(directory, "all.js"))).toBe(false);
});

test("lombok-tsc resolves the runtime under the module resolution of Node 10", () => {
  const source = 'import { Log } from "lombok-ts";\n@Log export class A { run() { A.log.info("a"); } }\n';
  const config = tsconfig({ module: "commonjs", noEmit: true });
  const directory = projectWith("typescript5", { "src/a.ts": source, "tsconfig.json": config });
  expect(lombokTsc(directory)).toMatchObject({ output: "", status: 0 });
});

test("a marker that is used only on a parameter is no unused import", () => {
  const method = "export class A { echo(@NonNull text: string) { return text; } }";
  const directory = projectWith("typescript", {
    "tsconfig.json": tsconfig({ noEmit: true, noUnusedLocals: true }),
    "src/a.ts": `import { NonNull } from "lombok-ts";\n${method}`,
    "src/b.ts": `import { Data, NonNull, ToString } from "lombok-ts";\n@ToString ${method.replace("{", "{ n = 1;")}`,
  });
  expect(lombokTsc(directory).stdout).toMatch(/^src\/b\.ts\(1,\d+\): error TS6133: 'Data'.*\n$/);
});

test("lombok-tsc says so when TypeScript is not installed", () => {
  const directory = projectWith("typescript", {});
  rmSync(join(directory, "node_modules/typescript"));
  expect(lombokTsc(directory)).toMatchObject({
    stderr: expect.stringContaining("TypeScript is not installed"),
    status: 1,
  });
});

test("lombok-tsc checks the uses of a JavaScript class, but not its generated code", () => {
  const directory = projectWith("typescript7", {
    "tsconfig.json": tsconfig({ allowJs: true, checkJs: true, noEmit: true }),
    "src/pet.js": 'import { Data } from "lombok-ts";\n@Data export class Pet { age = 1; }\n',
    "src/main.ts": 'import { Pet } from "./pet.js";\nexport const age: string = new Pet().getAge();\n',
  });
  expect(lombokTsc(directory).stdout).toMatch(/^src\/main\.ts\(2,14\): error TS2322.*\n$/);
});
