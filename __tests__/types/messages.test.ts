// What each route says of a builder that lacks a field.
import { run } from "../support/installed";
import { withEditor } from "./lsp-client";
import { COMPILERS, lombokTsc, projectWith, tsconfig } from "./projects";
import { Tsserver } from "./tsserver";

const MANY = Array.from({ length: 60 }, (_, index) => `field${index}`);
const MODEL = `import { Builder, SuperBuilder } from "lombok-ts";
@Builder export class Order { id: number; customer: string; note?: string; }
@Builder({ buildMethodName: "make", builderClassName: "Maker" }) export class Box<T> { value: T; "a-b": number; }
@SuperBuilder export class Animal { name: string; legs = 4; }
@SuperBuilder export class Wide { ${MANY.map((name) => `${name}: number;`).join(" ")} }
`;
const MAIN = `import { SuperBuilder } from "lombok-ts";
import { Animal } from "./model.js";
@SuperBuilder export class Dog extends Animal { breed: string; }
/* 😀 */ Dog.builder().legs(3).build();
`;
const USES = `import { Box, Order, Wide } from "./model.js";
/* 😀 */ Order.builder()
  .id(1)
  .build();
Order.builder().note("x")?.build();
const builder = Order.builder();
builder.id(1);
builder.customer("ana").build();
Box.builder().value("a").make();
Wide.builder()${MANY.slice(2)
  .map((name) => `.${name}(1)`)
  .join("")}
.build();
declare const own: Own<"a">;
interface Own<T> { value: T; build(this: Own<never>): void }
own.build();
const part = Order.builder().id(1);
part.build();
`;
const EXPECTED = [
  "src/main.ts:4:32 build() is missing name and breed. Set them before build().",
  "src/uses.ts:4:4 build() is missing customer. Set it before build().",
  "src/uses.ts:5:28 build() is missing id and customer. Set them before build().",
  expect.stringMatching(/^src\/uses.ts:8:25 build\(\) is missing id\. .*\{ checked: false \}/),
  "src/uses.ts:9:26 make() is missing a-b. Set it before make().",
  "src/uses.ts:11:2 build() is missing field0 and field1. Set them before build().",
  expect.stringMatching(/^src\/uses.ts:14:1 The 'this' context/),
  "src/uses.ts:16:6 build() is missing customer. Set it before build().",
];
const FILES = {
  "tsconfig.json": tsconfig({ noEmit: true, plugins: [{ name: "lombok-ts/ts-plugin" }] }),
  "src/model.ts": MODEL,
  "src/main.ts": MAIN,
  "src/uses.ts": USES,
};
const NAMES = ["src/main.ts", "src/uses.ts"];

const printed = (output) =>
  [...output.matchAll(/^(\S+)\((\d+),(\d+)\): error TS2684: (.*)/gm)].map(
    ([, name, line, column, message]) => `${name}:${line}:${column} ${message}`,
  );

test.each(COMPILERS)("lombok-tsc on TypeScript %s", (_, typescript) => {
  expect(printed(lombokTsc(projectWith(typescript, FILES)).output)).toEqual(EXPECTED);
});

test("lombok-tsc, from what an incremental build has stored", () => {
  const directory = projectWith("typescript", FILES);
  lombokTsc(directory, "--incremental");
  expect(printed(lombokTsc(directory, "--incremental").output)).toEqual(EXPECTED);
});

test("tsc under lombok-ts exec", () => {
  expect(printed(run(projectWith("typescript", FILES), "lombok-ts", ["exec", "tsc"]).output)).toEqual(EXPECTED);
});

test("the plugin", async () => {
  const server = new Tsserver(projectWith("typescript", FILES), FILES);
  try {
    const found = [];
    for (const name of NAMES) {
      await server.type(name, FILES[name]);
      const all = await server.request("semanticDiagnosticsSync", { file: server.path(name) });
      found.push(...all.map(({ start, text }) => `${name}:${start.line}:${start.offset} ${text}`));
    }
    expect(found).toEqual(EXPECTED);
  } finally {
    server.stop();
  }
});

test("lombok-ts lsp", () =>
  withEditor(projectWith("typescript7", FILES), {}, async ({ type, findings }) => {
    const found = [];
    for (const name of NAMES) {
      await type(name, FILES[name]);
      const all = await findings(name);
      found.push(
        ...all.map(({ range: { start }, message }) => `${name}:${start.line + 1}:${start.character + 1} ${message}`),
      );
    }
    expect(found).toEqual(EXPECTED);
  }));
