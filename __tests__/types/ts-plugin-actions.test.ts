import { save } from "../support/files";
import { outputOf } from "../support/installed";
import { FILES, MAIN, RENAMED, USER } from "./editor-project";
import { COMPILERS, lombokTsc, projectWith, tsconfig } from "./projects";
import { Tsserver } from "./tsserver";

const [user, main] = ["src/user.ts", "src/main.ts"];

describe.each(COMPILERS.slice(0, 2))("actions of the plugin in tsserver %s", (_, typescript) => {
  let server;
  beforeAll(async () => {
    server = new Tsserver(projectWith(typescript, FILES), FILES);
    const preferences = {
      includeCompletionsForModuleExports: true,
      allowTextChangesInNewFiles: true,
      providePrefixAndSuffixTextForRename: true,
      allowIncompleteCompletions: true,
    };
    await server.request("configure", { preferences, formatOptions: { indentSize: 2, tabSize: 2 } });
  });
  beforeEach(async () => {
    await server.type(user, USER);
    await server.type(main, MAIN);
  });
  afterAll(() => server.stop());
  const refactor = (needle, refactor, action = refactor, rest) =>
    server.request("getEditsForRefactor", { ...server.selection(user, needle), refactor, action, ...rest });
  const completions = async (name, needle) => (await server.at("completionInfo", name, needle))?.entries ?? [];
  /** Applies changes, which must leave no error, and gives the new texts. */
  async function applied(changes) {
    const texts = server.after(changes);
    for (const [name, text] of Object.entries(texts)) {
      if (!(name in FILES)) save(server.directory, name, text);
      await server.type(name, text);
    }
    await server.request("reloadProjects");
    for (const name of [user, main, ...Object.keys(texts)]) expect(await server.errors(name)).toEqual([]);
    expect(Object.values(texts).join()).not.toMatch(/canEqual|class \w+Builder|lombok-ts\/runtime/);
    return texts;
  }

  test("implements an interface", async () => {
    await server.type(
      user,
      `${USER.replace("class User", "class User implements Pet")}interface Pet { feed(): void }\n`,
    );
    const [fix] = await server.request("getCodeFixes", {
      ...server.selection(user, "User implements"),
      errorCodes: [2420],
    });
    expect((await applied(fix.changes))[user]).toMatch(/\n {2}feed\(\): void \{\n {4}throw .*\n {2}\}\n}\n/);
  });

  test("inserts members after a last field that has no semicolon", async () => {
    const text = `import { Data } from "lombok-ts"
interface Pet { feed(): void }
@Data
export class User implements Pet {
  twice(x: number) { return x * 2 }
  age = 1
}
`;
    await server.type(main, "export {}");
    await server.type(user, text);
    const extracted = await refactor("x * 2", "Extract Symbol", "function_scope_1");
    expect(server.after(extracted.edits)[user]).toMatch(/age = 1\n\n {2}private newMethod/);
    const [fix] = await server.request("getCodeFixes", {
      ...server.selection(user, "User implements"),
      errorCodes: [2420],
    });
    expect((await applied(fix.changes))[user]).toMatch(/age = 1\n\n {2}feed/);
  });

  test("names a new file after the class, and not after its builder", async () => {
    await server.type(
      user,
      `import { Builder } from "lombok-ts";
@Builder export class Order { id = 1; }
export const builder: OrderBuilder = Order.builder();`,
    );
    const texts = server.after((await refactor("export class Order", "Move to a new file")).edits);
    expect([Object.keys(texts).includes("src/Order.ts"), texts[user].includes('"./Order.js"')]).toEqual([true, true]);
  });

  test.each([
    ["class OrderBuilder { twice() { return this; } }", "@Builder", "would get other members"],
    ["type Flag = boolean;", "@Getter", "Order would get other members"],
    ['const HIDDEN = ["on"];', "@ToString({ exclude: HIDDEN })", "the build would fail"],
  ])("refuses to move a class away from %s", async (beside, marker, words) => {
    const type = beside.includes("Flag") ? "Flag" : "boolean";
    await server.type(
      user,
      `import { Builder, Getter, ToString } from "lombok-ts";\n${beside}\n${marker} export class Order { on: ${type} = true; }`,
    );
    expect((await refactor("export class Order", "Move to a new file")).notApplicableReason).toContain(words);
  });

  test.each(["if (this.secret) {\n      this.\n  }\n}\n", "this.", "this.\n"])(
    "completes after a dot in the unclosed %j",
    async (end) => {
      await server.type(user, USER.slice(0, USER.indexOf("return shout")) + end);
      const needle = end.startsWith("if") ? "  this.|\n" : "this.|";
      expect((await completions(user, needle)).map(({ name }) => name)).toContain("setName");
    },
  );

  test("completes in an unclosed block whose lines are not indented", async () => {
    await server.type(
      user,
      'import { Data } from "lombok-ts";\n@Data class A {\n age = 1;\n run() {\n if (this.age) {\n this.\n }\n}\n',
    );
    expect((await completions(user, "this.|\n")).map(({ name }) => name)).toContain("getAge");
  });

  test("extracts a method from the last method", async () => {
    const { edits, renameLocation } = await refactor("shout(this.getName())", "Extract Symbol", "function_scope_1");
    const text = (await applied(edits))[user];
    expect(text).toContain(
      "    return this.newMethod();\n  }\n\n  private newMethod(): string {\n    return shout(this.getName());\n  }\n}\n",
    );
    expect(text.split("\n")[renameLocation.line - 1].slice(renameLocation.offset - 1)).toBe("newMethod();");
  });

  test.each(["secret", "id"])("generates accessors for %s", async (field) => {
    await server.type(
      user,
      USER.replace("secret = [1];", "secret = [1];\n  readonly id?: number;").replace('"secret"', ""),
    );
    const name = "Generate 'get' and 'set' accessors";
    const { edits, renameLocation } = await refactor(field, name);
    const text = (await applied(edits))[user];
    expect(text).toContain(`get ${field}()`);
    expect(text.split("\n")[renameLocation.line - 1].slice(renameLocation.offset - 1)).toMatch(
      new RegExp(`^_?${field}`),
    );
  });

  test("moves a class to a new file, and the imports of its builder follow", async () => {
    await server.type(user, USER.replaceAll("User", "Member"));
    await server.type(main, MAIN.replaceAll("User", "Member"));
    const { edits } = await refactor("export class Member", "Move to a new file");
    const texts = await applied(edits);
    const [moved] = Object.keys(texts).filter((name) => !(name in FILES));
    expect(texts[moved]).toMatch(
      /^import \{ .*Data.* \} from "lombok-ts";[^]*@ToString\(.*\)\nexport class Member \{[^]*\}\n$/,
    );
    expect(texts[user]).not.toContain("@Data");
    expect(texts[main]).not.toContain('"./user.js"');
    await server.request("updateOpen", { closedFiles: [server.path(moved)] });
  });

  test("moves a class to another file with markers", async () => {
    const pet = 'import { Data } from "lombok-ts";\n\n@Data\nexport class Pet {\n  age = 1;\n}\n';
    save(server.directory, "src/pet.ts", pet);
    await server.type("src/pet.ts", pet);
    const interactiveRefactorArguments = { targetFile: server.path("src/pet.ts") };
    const { edits, notApplicableReason } = await refactor("export class User", "Move to file", undefined, {
      interactiveRefactorArguments,
    });
    expect(notApplicableReason).toBeUndefined();
    expect((await applied(edits))["src/pet.ts"]).toMatch(/class Pet[^]*class User/);
    await server.request("updateOpen", { closedFiles: [server.path("src/pet.ts")] });
  });

  test("completes field names in the options that take them", async () => {
    const names = async (needle) => (await completions(user, needle)).map(({ name }) => name);
    await server.type(user, USER.replace('["secret"]', '["secret", "n"]'));
    expect(await names('"n|"')).toEqual(["name"]);
    await server.type(user, USER.replace('exclude: ["secret"]', 'of: ""'));
    expect(await names('of: "|"')).toEqual(["name", "secret"]);
    await server.type(user, USER.replace('exclude: ["secret"]', "of: [``]").replace("  }\n}", "  }"));
    expect(await names("[`|`]")).toEqual(["name", "secret"]);
    await server.type(
      user,
      USER.replace("greet", '@Synchronized("") greet').replace("Builder,", "Builder, Synchronized,"),
    );
    expect(await names('Synchronized("|")')).toEqual(["name", "secret"]);
  });

  test("offers to import the package's exports, and nothing of its runtime", async () => {
    for (const name of [user, main]) {
      for (const [typed, wanted] of [
        ["hashBi", []],
        ["builderClassO", []],
        ["SharedLoc", ["lombok-ts"]],
      ]) {
        await server.type(name, `${FILES[name]}${typed}`);
        const entries = (await completions(name, `\n${typed}|`)).filter((each) => each.name.startsWith(typed));
        expect(entries.map(({ data }) => data.moduleSpecifier)).toEqual(wanted);
      }
      await server.type(name, `${FILES[name]}copyWith;`);
      const fixes = await server.request("getCodeFixes", { ...server.selection(name, "copyWith"), errorCodes: [2304] });
      expect(fixes.filter(({ fixName }) => fixName === "import")).toEqual([]);
    }
  });

  test.each([
    ["before a statement", USER.replace("  }\n}", "  }")],
    ["at the end", USER.slice(0, USER.indexOf("}\n\nexport const"))],
    ["with no last line break", USER.slice(0, USER.indexOf("\n}\n\nexport const"))],
    ["together with that of its method", USER.slice(0, USER.indexOf("\n  }\n}"))],
    ["with CRLF", USER.replace("  }\n}", "  }").replaceAll("\n", "\r\n")],
  ])("keeps the members while the closing brace of the class is missing %s", async (_, text) => {
    await server.type(user, text);
    expect(await server.errors(main)).toEqual([]);
    expect((await completions(user, "this.|getName")).map(({ name }) => name)).toContain("setName");
    expect(await server.errors(user)).toContainEqual(expect.stringMatching(/^1\d\d\d /));
  });

  test("renames in one step for an editor that sends the new name", async () => {
    const ask = (name, needle, newName) => server.at("_lombok-ts.rename", name, needle, { newName });
    expect(server.describe(server.path(user), (await ask(user, "na|me:")).place)).toBe("src/user.ts:10 name");
    expect(await ask(user, "greet")).toEqual({});
    const { edits } = await ask(user, "name:", "title");
    const changes = Object.keys(RENAMED).map((name) => ({
      fileName: server.path(name),
      textChanges: edits.filter(({ file }) => file === server.path(name)),
    }));
    expect(server.after(changes)).toEqual(RENAMED);
    expect((await ask(user, "name:", "secret")).refusal).toContain("the build would fail");
  });

  test("replaces the markers of one class and its relatives, and the program does the same", async () => {
    const text = `import { Data, Delegate, Getter, Log, SuperBuilder, ToString } from "lombok-ts";

@Data class Engine { power = 3; }

/** A thing. */
@SuperBuilder @Getter class Thing { id: number; }
@SuperBuilder @ToString @Log class Car extends Thing { @Delegate engine: Engine = new Engine(); }

const car = Car.builder().id(1).build();
export const result = [car.getId(), car.getPower(), String(car)].join();
`;
    await server.type(user, text);
    const [{ name, description }] = (await server.at("getApplicableRefactors", user, "@ToString")).slice(-1);
    expect(description).toBe("Replace the markers of Thing and Car with their code");
    const replaced = server.after((await refactor("@ToString", name)).edits)[user];
    expect(replaced.match(/^@\w+/gm)).toEqual(["@Data"]);
    expect(replaced).toContain('import { Data } from "lombok-ts";');
    expect(replaced).toContain("@Data class Engine { power = 3; }");
    const directory = projectWith(typescript, { "tsconfig.json": tsconfig({ lib: ["es2022", "dom"] }) });
    save(directory, "src/before.ts", text);
    save(directory, "src/after.ts", replaced);
    expect(lombokTsc(directory).output).toBe("");
    const resultOf = (file) =>
      outputOf(directory, "node", ["-e", `import("./src/${file}.js").then((m) => console.log(m.result))`]);
    expect([resultOf("before"), resultOf("after")]).toEqual(Array(2).fill("1,3,Car(engine=Engine(power=3))\n"));
  });
});

test("a rename that is sent its new name reaches the projects on both sides of a reference", async () => {
  const part = (rest) => tsconfig({ composite: true, plugins: [{ name: "lombok-ts/ts-plugin" }] }, rest);
  const files = {
    "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "app" }, { path: "other" }, { path: "model" }] }),
    "model/tsconfig.json": part({}),
    "model/pet.ts": 'import { Data } from "lombok-ts";\n@Data export class Pet { age = 1; }\n',
    "app/tsconfig.json": part({ references: [{ path: "../model" }] }),
    "app/main.ts": 'import { Pet } from "../model/pet.js";\nnew Pet().age;\n',
    "other/tsconfig.json": part({ references: [{ path: "../model" }] }),
    "other/main.ts": 'import { Pet } from "../model/pet.js";\nnew Pet().getAge();\n',
  };
  const server = new Tsserver(projectWith("typescript", files), files);
  try {
    await server.type("app/main.ts", files["app/main.ts"]);
    const { edits } = await server.at("_lombok-ts.rename", "app/main.ts", ".|age", { newName: "years" });
    expect(edits.map((edit) => `${server.describe(edit.file, edit)} ${edit.newText}`).sort()).toEqual([
      "app/main.ts:2 age years",
      "model/pet.ts:2 age years",
      "other/main.ts:2 getAge getYears",
    ]);
  } finally {
    server.stop();
  }
});
