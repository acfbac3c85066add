import { rmSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { eventually } from "../support/eventually";
import { save } from "../support/files";
import { FILES, MAIN, RENAMED, USER, edited, positionIn, textIn } from "./editor-project";
import { connect } from "./lsp-client";
import { projectWith } from "./projects";

const [user, main] = ["src/user.ts", "src/main.ts"];

const CAPABILITIES = {
  general: { positionEncodings: ["utf-8", "utf-16"] },
  workspace: { workspaceEdit: { documentChanges: true }, didChangeWatchedFiles: { dynamicRegistration: true } },
  textDocument: {
    diagnostic: { relatedInformation: true },
    definition: { linkSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    semanticTokens: {
      tokenTypes: ["class", "method", "property", "variable", "function"],
      tokenModifiers: [],
      formats: ["relative"],
      requests: { full: true },
    },
  },
};

describe("lombok-ts lsp", () => {
  let directory, child, connection;
  const texts = { ...FILES };
  const versions = {};
  const uriOf = (name) => pathToFileURL(join(directory, name)).href;
  const nameOf = (uri) => relative(directory, fileURLToPath(uri));
  const ask = (method, name, rest) =>
    connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(name) }, ...rest });
  const at = (method, name, needle, rest) => ask(method, name, { position: positionIn(texts[name], needle), ...rest });
  const show = (name, range) => `${name}:${range.start.line + 1} ${textIn(texts[name], range)}`;
  const findings = async (name) => (await ask("diagnostic", name)).items.filter(({ severity }) => severity < 3);
  const errors = async (name) => (await findings(name)).map(({ code, range }) => `${code} ${show(name, range)}`);
  const after = ({ changes = {}, documentChanges = [] }) =>
    Object.fromEntries(
      [...Object.entries(changes), ...documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits])].map(
        ([uri, edits]) => [nameOf(uri), edited(texts[nameOf(uri)], edits)],
      ),
    );

  /** Replaces the text of a buffer by an incremental change, without saving it. */
  async function type(name, text) {
    const textDocument = {
      uri: uriOf(name),
      languageId: "typescript",
      version: (versions[name] = (versions[name] ?? 0) + 1),
    };
    if (textDocument.version === 1) {
      await connection.sendNotification("textDocument/didOpen", { textDocument: { ...textDocument, text } });
    } else {
      const lines = texts[name].split("\n");
      const range = {
        start: { line: 0, character: 0 },
        end: { line: lines.length - 1, character: lines.at(-1).length },
      };
      await connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ range, text }] });
    }
    texts[name] = text;
  }

  beforeAll(async () => {
    directory = projectWith("typescript7", FILES);
    let initialized;
    ({ child, connection, initialized } = connect(directory, CAPABILITIES));
    expect((await initialized).capabilities.positionEncoding).toBe("utf-16");
    await connection.sendNotification("initialized", {});
    await type(main, MAIN);
  });
  afterEach(async () => {
    await type(user, USER);
    await type(main, MAIN);
  });
  afterAll(async () => {
    const exited = new Promise((resolve) => child.on("exit", resolve));
    await connection.sendRequest("shutdown");
    await connection.sendNotification("exit");
    await exited;
  });

  test("reports what another file, as it is typed, means for a copy", async () => {
    await type(main, `${MAIN}class Admin extends User { #key = 1; key() { return this.#key; } }\nvoid Admin;`);
    expect(await errors(main)).toEqual([expect.stringMatching(/^990001 src\/main.ts:\d+ #key$/)]);
    await type(user, USER.replace("@With", ""));
    expect((await errors(main)).join()).not.toContain("#key");
  });

  test("knows the members of a file that is not open", async () => {
    expect(await errors(main)).toEqual([]);
    const { items } = await at("completion", main, "user.|withName");
    expect(items.map(({ label }) => label)).toEqual(expect.arrayContaining(["getName", "withName"]));
    const { contents, range } = await at("hover", main, "get|Name");
    expect(contents.value).toMatch(/User\.getName\(\): string[^]*What to call them 😀/);
    expect(show(main, range)).toBe("src/main.ts:5 getName");
    expect((await at("signatureHelp", main, 'withName(|"bo"')).signatures[0].label).toContain("name: string");
  });

  test("reports type errors and wrong markers in unsaved text", async () => {
    expect(await errors(user)).toEqual([]);
    await type(user, USER.replace('"guest"', "42").replace("@With", '@With("pubic")'));
    expect(await errors(user)).toEqual(['990001 src/user.ts:5 "pubic"', "2345 src/user.ts:18 42"]);
    expect(await errors(main)).toEqual([expect.stringMatching(/src\/main.ts:5 withName/)]);
  });

  test("completes in a half-typed method, without the helpers of generated code", async () => {
    await type(user, USER.replace("shout(this.getName());", "this."));
    expect(await errors(main)).toEqual([]);
    const labels = async (needle) => (await at("completion", user, needle)).items.map(({ label }) => label);
    expect(await labels("this.|\n")).toContain("setName");
    expect(await labels("return |this")).toContain("UserBuilder");
    expect(await labels("return |this")).not.toContain("hashString");
  });

  test("finds definitions and references in unsaved text", async () => {
    await type(user, `// One more line.\n${USER}`);
    const [link, ...others] = await at("definition", main, "getName");
    expect([show(nameOf(link.targetUri), link.targetSelectionRange), ...others]).toEqual(["src/user.ts:11 name"]);
    expect(show(main, link.originSelectionRange)).toBe("src/main.ts:5 getName");
    const uses = async (name, needle) =>
      (await at("references", name, needle, { context: { includeDeclaration: true } }))
        .map(({ uri, range }) => show(nameOf(uri), range))
        .sort();
    const ofGetter = ["src/main.ts:5 getName", "src/user.ts:11 name", "src/user.ts:15 getName"];
    expect(await uses(main, "getName")).toEqual(ofGetter);
    expect(await uses(user, "name:")).toEqual([...ofGetter, "src/main.ts:4 name", "src/main.ts:5 withName"].sort());
  });

  test("renames a field with its generated members, and refuses what would break", async () => {
    expect(after(await at("rename", user, "name:", { newName: "title" }))).toEqual(RENAMED);
    await expect(at("rename", main, "getName", { newName: "getTitle" })).rejects.toThrow("generated from name");
    await expect(at("rename", user, "name:", { newName: "secret" })).rejects.toThrow("After this rename");
  });

  test("renames singular forms, constants, lock names and delegated methods", async () => {
    const text = `import { Builder, Delegate, FieldNameConstants, Lock, Singular, Synchronized } from "lombok-ts";
      @Builder @FieldNameConstants export class Cart { @Singular items: string[]; }
      Cart.builder().item("a").items([]).clearItems().item(Cart.Fields.items);
      interface Player { play(): void }
      export class Deck {
        private readonly mutex = new Lock();
        @Delegate({ methods: ["play"] }) player!: Player;
        @Synchronized("mutex") async run() { this.play(); }
      }`;
    await type(main, text);
    const renamed = async (needle, newName) => after(await at("rename", main, needle, { newName }))[main];
    expect(await renamed("items:", "boxes")).toBe(
      text.replaceAll("items", "boxes").replaceAll("item(", "box(").replace("clearItems", "clearBoxes"),
    );
    expect(await renamed("mutex =", "guard")).toBe(text.replaceAll("mutex", "guard"));
    expect(await renamed("play():", "start")).toBe(text.replace(/\bplay\b/g, "start"));
  });

  test("outlines, formats and organizes only what the user wrote", async () => {
    const { children } = (await ask("documentSymbol", user)).find(({ name }) => name === "User");
    expect(children.map(({ selectionRange }) => show(user, selectionRange))).toEqual([
      "src/user.ts:7 exclude",
      "src/user.ts:10 name",
      "src/user.ts:11 secret",
      "src/user.ts:13 greet",
    ]);
    const start = { line: 0, character: 0 };
    const context = { diagnostics: [], only: ["source.organizeImports"] };
    const [{ edit }] = await ask("codeAction", user, { range: { start, end: start }, context });
    expect(after(edit)).toEqual({ [user]: USER.replace("unused, ", "") });
    await type(user, USER.replace("    return", "return").replace("guest =", "guest   ="));
    expect(edited(texts[user], await ask("formatting", user, { options: { tabSize: 2, insertSpaces: true } }))).toBe(
      USER,
    );
  });

  test("puts the import of a quick fix or a completion after the user's own", async () => {
    const text = USER.replace("shout(this", "whisper(this");
    await type(user, text);
    const imported = text.replace('words.js";\n', 'words.js";\nimport { whisper } from "./whisper.js";\n');
    const diagnostics = await findings(user);
    const [{ edit }] = await ask("codeAction", user, {
      range: diagnostics[0].range,
      context: { diagnostics, only: ["quickfix"] },
    });
    expect(after(edit)).toEqual({ [user]: imported });
    const { items } = await at("completion", user, "whisper|(");
    const resolved = await connection.sendRequest(
      "completionItem/resolve",
      items.find(({ label }) => label === "whisper"),
    );
    expect(edited(text, resolved.additionalTextEdits)).toBe(imported);
  });

  test("implements an interface, and replaces the markers of a class", async () => {
    await type(user, `${USER.replace("class User", "class User implements Pet")}interface Pet { feed(): void }\n`);
    const diagnostics = await findings(user);
    const { range } = diagnostics[0];
    const [fix] = await ask("codeAction", user, { range, context: { diagnostics, only: ["quickfix"] } });
    await type(user, after(fix.edit)[user]);
    expect(texts[user]).toMatch(/^(?![^]*canEqual)[^]*feed\(\): void \{/);
    expect(await errors(user)).toEqual([]);
    const [action] = await ask("codeAction", user, { range, context: { diagnostics: [], only: ["refactor"] } });
    await type(user, after(await connection.sendRequest("codeAction/resolve", action).then(({ edit }) => edit))[user]);
    expect(texts[user]).toMatch(/^(?![^]*@[A-Z])[^]*canEqual/);
    expect([...(await errors(user)), ...(await errors(main))]).toEqual([]);
  });

  test("completes field names in options, and offers to import nothing of the runtime", async () => {
    await type(user, USER.replace('["secret"]', '["secret", ""]'));
    const { items } = await at("completion", user, '"secret", "|"');
    expect(items.map(({ label }) => label)).toEqual(["name"]);
    expect(await connection.sendRequest("completionItem/resolve", items[0])).toEqual(items[0]);
    for (const name of [user, main]) {
      for (const [typed, wanted] of [
        ["hashBi", []],
        ["builderClassO", []],
        ["SharedLoc", ["lombok-ts"]],
      ]) {
        await type(name, `${FILES[name]}${typed}`);
        const offered = (await at("completion", name, `\n${typed}|`)).items.filter(({ label }) =>
          label.startsWith(typed),
        );
        expect([...new Set(offered.map(({ data }) => data.autoImport.moduleSpecifier))]).toEqual(wanted);
      }
      await type(name, `${FILES[name]}copyWith;`);
      const diagnostics = await findings(name);
      const context = { diagnostics, only: ["quickfix"] };
      expect(await ask("codeAction", name, { range: diagnostics[0].range, context })).toEqual([]);
    }
  });

  test("keeps the members while the closing brace of the class is missing, and reports it", async () => {
    await type(user, USER.replace("  }\n}", "  }"));
    expect(await errors(main)).toEqual([]);
    expect(await errors(user)).toEqual([expect.stringMatching(/^990001 /)]);
  });

  test("colours the user's text", async () => {
    const { data } = await ask("semanticTokens/full", user);
    const words = [];
    for (let index = 0, line = 0, character = 0; index < data.length; index += 5) {
      [line, character] = [line + data[index], data[index + 1] + (data[index] === 0 ? character : 0)];
      words.push(USER.split("\n")[line].substr(character, data[index + 2]));
    }
    expect(words.slice(-7)).toEqual(["name", "secret", "greet", "shout", "getName", "guest", "User"]);
  });

  test("follows files and lombok.config on disk", async () => {
    const pet = 'import { Data } from "lombok-ts";\n@Data export class Pet { age = 1; }\n';
    save(directory, "src/pet.ts", pet);
    await connection.sendNotification("workspace/didChangeWatchedFiles", {
      changes: [{ uri: uriOf("src/pet.ts"), type: 1 }],
    });
    await type(main, 'import { Pet } from "./pet.js";\nnew Pet().setAge(2).getAge();');
    expect(await errors(main)).toEqual(["2339 src/main.ts:2 getAge"]);
    save(directory, "lombok.config", "lombok.accessors.chain = true");
    await eventually(async () => expect(await errors(main)).toEqual([]));
    save(directory, "src/pet.ts", pet.replace("age", "weight"));
    await eventually(async () => expect(await errors(main)).toEqual(["2339 src/main.ts:2 setAge"]));
    rmSync(join(directory, "lombok.config"));
  });
});

test("lombok-ts lsp sends a project on TypeScript 6 to the plugin", async () => {
  const { child, initialized } = connect(projectWith("typescript", FILES), CAPABILITIES);
  await expect(initialized).rejects.toThrow(/is for TypeScript 7.*lombok-ts\/ts-plugin/);
  child.stdin.end();
});
