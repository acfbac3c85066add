import { join } from "node:path";
import { save } from "../support/files";
import { writeProject } from "../support/project";
import { nativeRequire } from "../support/repository";

const ts = nativeRequire("typescript");
const { VirtualFiles, features, virtualCode } = nativeRequire("./dist/compiler.js");

const directory = writeProject({ "lombok.config": "config.stopBubbling = true" });
const filename = join(directory, "user.ts");

const source = (body, last = "") => `import { Data } from "lombok-ts";

@Data
export class User {
  name: string;

  greet(): void {
    ${body}
  }

  wave(): void {}

  age: number;
  ${last}
}

export const after = 1;
`;

/** The members that TypeScript's parser finds in the class. */
function membersIn({ text }) {
  const { statements } = ts.createSourceFile(filename, text, ts.ScriptTarget.Latest);
  return statements
    .find(ts.isClassDeclaration)
    .members.map((member) => member.name?.text ?? ts.SyntaxKind[member.kind]);
}

describe("half-typed code keeps the generated members", () => {
  const all = expect.arrayContaining(["Constructor", "getName", "getAge", "toString"]);

  test.each([
    "this.",
    "this.name?.",
    "const x = ",
    "const = 1;",
    "call(1, ",
    "call(this.\n    other();",
    "if (this.name) {",
    "if (this.name) {\n      call();",
    "for (const x of ",
    "const text = 'open",
    "const text = `open",
    "const list = [1, {a: ",
    "items.map((item) => {\n      item.\n    });",
    "a.;\n    b(;\n    c = ;",
    "/* open",
    "}",
  ])("with %j in a method", (body) => {
    const code = virtualCode(source(body), filename, features);
    expect(code.syntaxError).toBeDefined();
    expect(membersIn(code)).toEqual(all);
  });

  test.each(["email: ", "email = ", "@", "run(", "run(a: string", "run() {", "private get x("])(
    "with %j as the last member",
    (last) => expect(membersIn(virtualCode(source("", last), filename, features))).toEqual(all),
  );

  test("at every keystroke of a new method", () => {
    const method = 'async send(to: string[]): Promise<void> { if (to[0]) { await post(`${to}`, { a: "b" }); } }';
    const lost = [...method].flatMap((_, index) => {
      const typed = method.slice(0, index + 1);
      return membersIn(virtualCode(source("", typed), filename, features)).includes("getAge") ? [] : typed;
    });
    expect(lost).toEqual([]);
  });
});

test("every character of the source keeps its place", () => {
  const text = `\uFEFF${source("// 😀")}`.replaceAll("\n", "\r\n");
  const code = virtualCode(text, filename, features);
  for (let offset = 0; offset < text.length; offset++) {
    const start = code.toVirtual(offset, "start");
    expect(code.text[start]).toBe(text[offset]);
    expect(code.written({ start, end: start + 1 })).toEqual({ start: offset, end: offset + 1 });
  }
});

test("an edit that involves generated code has no place in the source", () => {
  const code = virtualCode(source(""), filename, features);
  const getter = code.text.indexOf("getName");
  expect(code.toSourceEdit({ start: getter, end: getter + 3, text: "" })).toBeUndefined();
  expect(code.toSourceEdit({ start: getter, end: getter, text: "override " })).toBeUndefined();
  expect(code.toSourceEdit({ start: 0, end: code.text.length, text: "" })).toBeUndefined();
});

test("a file without markers passes through, even if it does not parse", () => {
  expect(virtualCode("@Other class { {", filename, features)).toBeUndefined();
  expect(virtualCode('export { Lock } from "lombok-ts";', filename, features)).toBeUndefined();
});

test("an edit regenerates only its own file, and a setting all", () => {
  const files = new VirtualFiles(features);
  const other = join(directory, "other.ts");
  const [first, untouched] = [files.get(filename, source("")), files.get(other, source(""))];
  expect(files.get(filename, source("edit();"))).not.toBe(first);
  expect(files.refresh()).toBe(false);
  expect(files.get(other, source(""))).toBe(untouched);
  save(directory, "lombok.config", "config.stopBubbling = true\nlombok.accessors.chain = true");
  expect(files.refresh()).toBe(true);
  expect(files.get(other, source("")).text).toContain("setName(name: string): this");
});
