import { rmSync } from "node:fs";
import { eventually } from "../support/eventually";
import { save } from "../support/files";
import { FILES, MAIN, RENAMED, USER } from "./editor-project";
import { COMPILERS, projectWith, tsconfig } from "./projects";
import { Tsserver } from "./tsserver";

const [user, main] = ["src/user.ts", "src/main.ts"];

describe.each(COMPILERS.slice(0, 2))("the plugin in tsserver %s", (_, typescript) => {
  let server;
  beforeAll(async () => {
    server = new Tsserver(projectWith(typescript, FILES), FILES);
    const preferences = { includeCompletionsForModuleExports: true, includeInlayParameterNameHints: "all" };
    await server.request("configure", { preferences, formatOptions: { indentSize: 2, tabSize: 2 } });
    await server.type(main, MAIN);
  });
  afterEach(async () => {
    await server.type(user, USER);
    await server.type(main, MAIN);
  });
  afterAll(() => server.stop());
  const completions = async (name, needle) =>
    (await server.at("completionInfo", name, needle)).entries.map((entry) => entry.name);

  test("knows the members of a file that is not open", async () => {
    expect(await server.errors(main)).toEqual([]);
    expect(await completions(main, "user.|withName")).toEqual(
      expect.arrayContaining(["getName", "withName", "equals"]),
    );
    expect(await server.at("quickinfo", main, "get|Name")).toMatchObject({
      displayString: "(method) User.getName(): string",
      documentation: "What to call them 😀.",
    });
    const { items } = await server.at("signatureHelp", main, 'withName(|"bo"');
    expect(items[0].parameters.map(({ name }) => name)).toEqual(["name"]);
  });

  test("reports type errors and wrong markers at the user's text", async () => {
    expect(await server.errors(user)).toEqual([]);
    await server.type(user, USER.replace('"guest"', "42").replace("@With", '@With("pubic")'));
    expect(await server.errors(user)).toEqual(['990001 src/user.ts:5 "pubic"', "2345 src/user.ts:18 42"]);
  });

  test("reports what another file, as it is typed, means for a copy", async () => {
    const heir = "class Admin extends User { #key = 1; key() { return this.#key; } }\nvoid Admin;";
    await server.type(main, `${MAIN}${heir}`);
    expect(await server.errors(main)).toEqual([expect.stringMatching(/^990001 src\/main.ts:\d+ #key$/)]);
    await server.type(user, USER.replace("@With", ""));
    expect((await server.errors(main)).join()).not.toContain("#key");
  });

  test("keeps its places in a file with a byte order mark and CRLF", async () => {
    await server.type(user, `\uFEFF${USER.replace('"guest"', "42").replaceAll("\n", "\r\n")}`);
    expect(await server.errors(user)).toEqual(["2345 src/user.ts:18 42"]);
  });

  test("points from an error to the field behind a generated parameter", async () => {
    await server.type(main, `${MAIN}user.setName();`);
    const [{ relatedInformation }] = await server.request("semanticDiagnosticsSync", { file: server.path(main) });
    expect(relatedInformation.map(({ span }) => server.describe(span.file, span))).toEqual(["src/user.ts:10 name"]);
  });

  test.each([
    ["a dangling dot", "this.\n  }"],
    ["an open call", "shout(this.\n  }"],
    ["an open block", "if (true) {\n    this.\n  }"],
  ])("keeps the members while a method has %s", async (_, typed) => {
    await server.type(user, USER.replace("return shout(this.getName());\n  }", typed));
    expect(await server.errors(main)).toEqual([]);
    expect(await completions(user, "this.|\n")).toContain("setName");
    expect((await server.errors(user)).length).toBeGreaterThan(0);
  });

  test("completes in the initializer of the last field", async () => {
    await server.type(user, USER.replace("  }\n}", "  }\n  last = this.\n}"));
    expect(await completions(user, "last = this.|")).toContain("setName");
  });

  test("offers the builder class, but no helper of the generated code", async () => {
    const names = await completions(user, "return |shout");
    expect(names).toContain("UserBuilder");
    expect(names).not.toContain("hashString");
  });

  test("goes from generated members to their field or marker", async () => {
    const targets = async (name, needle) =>
      (await server.at("definitionAndBoundSpan", name, needle)).definitions.map((each) =>
        server.describe(each.file, each),
      );
    expect(await targets(main, "getName")).toEqual(["src/user.ts:10 name"]);
    expect(await targets(main, ".|name(")).toEqual(["src/user.ts:10 name"]);
    expect(await targets(main, "User.|builder")).toEqual(["src/user.ts:6 @Builder"]);
    expect(await targets(user, "new |User")).toContain("src/user.ts:8 User");
  });

  test("finds the uses of a member, and of a field with those of its members", async () => {
    const uses = async (name, needle) =>
      (await server.at("references", name, needle)).refs.map((each) => server.describe(each.file, each)).sort();
    const ofGetter = ["src/main.ts:5 getName", "src/user.ts:10 name", "src/user.ts:14 getName"];
    expect(await uses(main, "getName")).toEqual(ofGetter);
    expect(await uses(user, "name:")).toEqual([...ofGetter, "src/main.ts:4 name", "src/main.ts:5 withName"].sort());
  });

  test("renames a class with its builder, and a field with its setter in the builder and its name in options", async () => {
    expect(await server.rename(user, "class |User", "Member")).toEqual({
      [user]: USER.replaceAll("User", "Member"),
      [main]: MAIN.replaceAll("User", "Member"),
    });
    await server.type(main, `${MAIN}builder.secret([2]);`);
    expect(await server.rename(user, "secret =", "pin")).toEqual({
      [user]: USER.replaceAll("secret", "pin"),
      [main]: `${MAIN}builder.pin([2]);`,
    });
  });

  test("refuses a rename that would break code, and says what to do", async () => {
    expect(await server.rename(main, "getName", "getTitle")).toMatch(/getName is generated from name .* Rename that/);
    expect(await server.rename(user, "name:", "title")).toMatch(/getName would .* "Rename with generated members"/);
  });

  test("renames the generated members across files once a field's new name is typed", async () => {
    for (const typed of ["", "t", "title"]) {
      await server.type(user, USER.replace("name:", `${typed}:`));
      await server.errors(user);
    }
    const [{ name, actions }] = await server.at("getApplicableRefactors", user, "title|:");
    expect(actions[0].description).toBe("Rename with generated members: name to title");
    const { edits } = await server.at("getEditsForRefactor", user, "title|:", {
      refactor: name,
      action: actions[0].name,
    });
    expect(server.after(edits)).toEqual(RENAMED);
    for (const [file, text] of Object.entries(RENAMED)) await server.type(file, text);
    expect([...(await server.errors(main)), ...(await server.errors(user))]).toEqual([]);
  });

  test("outlines, folds and formats only what the user wrote", async () => {
    const file = server.path(user);
    const { childItems } = await server.request("navtree", { file });
    const members = childItems.find(({ text }) => text === "User").childItems;
    expect(members.map(({ nameSpan }) => server.describe(file, nameSpan))).toEqual([
      "src/user.ts:13 greet",
      "src/user.ts:10 name",
      "src/user.ts:11 secret",
    ]);
    const folds = await server.request("getOutliningSpans", { file });
    expect(folds.map(({ textSpan }) => `${textSpan.start.line}-${textSpan.end.line}`)).toEqual([
      "1-2",
      "7-7",
      "7-7",
      "8-16",
      "9-9",
      "11-11",
      "13-15",
    ]);
    await server.type(user, USER.replace("    return", "return").replace("guest =", "guest   ="));
    const textChanges = await server.request("format", { file, line: 1, offset: 1, endLine: 19, endOffset: 1 });
    expect(server.after([{ fileName: file, textChanges }])).toEqual({ [user]: USER });
  });

  test("organizes the user's imports, and adds none of the generated code's", async () => {
    const changes = await server.request("organizeImports", {
      scope: { type: "file", args: { file: server.path(user) } },
    });
    expect(server.after(changes)).toEqual({ [user]: USER.replace("unused, ", "") });
  });

  test("puts the edits of quick fixes and completions in the right places", async () => {
    const text = USER.replace("shout(this.getName())", "whisper(this.wave())");
    await server.type(user, text);
    const fixed = async (needle, code, fixName) => {
      const fixes = await server.request("getCodeFixes", { ...server.selection(user, needle), errorCodes: [code] });
      return server.after(fixes.find((fix) => fix.fixName === fixName).changes)[user];
    };
    const imported = text.replace('words.js";\n', 'words.js";\nimport { whisper } from "./whisper.js";\n');
    expect(await fixed("whisper", 2304, "import")).toBe(imported);
    expect(await fixed("wave", 2339, "fixMissingMember")).toMatch(
      /wave\(\)\);\n {2}}\n\n {2}wave\(\).* {\n.*\n {2}}\n}\n/,
    );
    const { entries } = await server.at("completionInfo", user, "whisper|(");
    const entryNames = entries.filter(({ name }) => name === "whisper");
    const [{ codeActions }] = await server.at("completionEntryDetails", user, "whisper|(", { entryNames });
    expect(server.after(codeActions[0].changes)[user]).toBe(imported);
  });

  test("extracts a constant", async () => {
    const refactor = (needle, refactor, action) =>
      server.request("getEditsForRefactor", { ...server.selection(user, needle), refactor, action });
    const { edits, renameLocation } = await refactor("this.getName()", "Extract Symbol", "constant_scope_0");
    const result = server.after(edits)[user];
    expect(result).toContain("    const newLocal = this.getName();\n    return shout(newLocal);");
    expect(result.split("\n")[renameLocation.line - 1].slice(renameLocation.offset - 1)).toBe("newLocal);");
  });

  test("places hints and colours on the user's text", async () => {
    const whole = { file: server.path(user), start: 0, length: USER.length };
    const hints = await server.request("provideInlayHints", whole);
    expect(hints.map(({ text, position }) => `${position.line} ${text}`)).toEqual([
      "7 options:",
      "14 text:",
      "18 name:",
      "18 secret:",
    ]);
    const { spans } = await server.request("encodedSemanticClassifications-full", { ...whole, format: "2020" });
    const words = spans.flatMap((start, index) => (index % 3 === 0 ? USER.substr(start, spans[index + 1]) : []));
    expect(words.slice(-7)).toEqual(["name", "secret", "greet", "shout", "getName", "guest", "User"]);
  });

  test("leaves the buffer alone when code is pasted", async () => {
    const { line, offset, file } = server.place(user, "return shout");
    const pasteLocations = [{ start: { line, offset }, end: { line, offset } }];
    await server.request("getPasteEdits", { file, pastedText: ["whisper('');"], pasteLocations });
    expect(await server.errors(user)).toEqual([]);
  });

  test("follows lombok.config", async () => {
    await server.type(main, `${MAIN}user.setName("a").greet();`);
    expect(await server.errors(main)).toEqual(["2339 src/main.ts:6 greet"]);
    save(server.directory, "lombok.config", "lombok.accessors.chain = true\nlombok.nonsense = 1");
    await eventually(async () => expect(await server.errors(main)).toEqual([]));
    expect(await server.errors(user)).toEqual(["990002 src/user.ts:4 @Data"]);
    rmSync(server.path("lombok.config"));
    await eventually(async () => expect(await server.errors(main)).toHaveLength(1));
  });
});

test("a rename reaches the projects that refer to this one, or changes nothing", async () => {
  const part = (rest) => tsconfig({ composite: true, plugins: [{ name: "lombok-ts/ts-plugin" }] }, rest);
  const files = {
    "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "app" }, { path: "model" }] }),
    "model/tsconfig.json": part({}),
    "model/pet.ts": 'import { Data } from "lombok-ts";\n@Data export class Pet { age = 1; }\n',
    "app/tsconfig.json": part({ references: [{ path: "../model" }] }),
    "app/main.ts": 'import { Pet } from "../model/pet.js";\nnew Pet().getAge();\n',
  };
  const server = new Tsserver(projectWith("typescript", files), files);
  try {
    const pet = "model/pet.ts";
    await server.type(pet, files[pet]);
    await server.type(pet, files[pet].replace("age", "years"));
    const refactor = "Rename with generated members";
    const { edits } = await server.at("getEditsForRefactor", pet, "years", { refactor, action: refactor });
    expect(server.after(edits)).toEqual({ "app/main.ts": files["app/main.ts"].replace("getAge", "getYears") });
    await server.type(pet, files[pet]);
    await expect(server.rename("model/pet.ts", "age =", "years")).rejects.toThrow("getAge would have to be renamed");
  } finally {
    server.stop();
  }
});
