// What only the checker can tell about @Json, and what the editor's rename knows of it and of @Copy.
import { COMPILERS, lombokTsc, projectWith, tsconfig } from "./projects";
import { outputOf, run } from "../support/installed";
import { save } from "../support/files";
import { Tsserver } from "./tsserver";

const PARTS = `import { Data, Json } from "lombok-ts";
export interface Shape { sides: number }
export class Plain { size = 1; }
export const Wrong = { "~standard": { validate: (_: unknown) => ({ value: 1 }) } };
export type Wrong = string;
@Json export class One { readonly kind = "a"; }
@Json export class Two { readonly kind = "a"; }
export class Heir extends One {}
@Json export abstract class Base { id = 1; }
export class Needy { constructor(protected id: number) {} }
@Data @Json export class Login { password: string; }
@Json export class Secret { @Json.Ignore pin = 0; }
@Json export class Box<T> { value?: T; }
export class ListBox<T> extends Box<T[]> {}
`;
const MAIN = `import { Json } from "lombok-ts";
import { Base, Heir, ListBox, Login, Needy, One, Plain, Secret, Shape, Two, Wrong } from "./parts.js";
@Json export class A { shape?: Shape; }
@Json export class B { plain?: Plain; }
@Json export class C { wrong?: Wrong; }
@Json export class D { @Json.Using(Wrong) text = ""; }
@Json export class E { either?: One | Two; }
@Json export class F { heir?: Heir; }
@Json export class G { base?: Base; }
@Json export class H extends Needy {}
@Json export class I extends Plain {}
export class J extends One { extra = 1; }
@Json export class K extends Login { @Json.Ignore override password = ""; }
@Json export class L extends Login { constructor(secret: string) { super(secret); } }
@Json export class M extends Secret { override pin = 1; }
@Json export class N extends ListBox<string> {}
`;
const EXPECTED = [
  [3, "@Json cannot read Shape. Import a class with fromJSON"],
  [4, "@Json cannot read Plain. Import a class with fromJSON"],
  [5, "@Json cannot read Wrong."],
  [6, "What @Json.Using reads does not fit the type of D.text"],
  [7, "cannot tell One from Two"],
  [8, "Heir has only the fromJSON of its superclass"],
  [9, "Base is abstract"],
  [10, "no arguments for the constructor of Needy"],
  [11, "The JSON of I leaves out Plain.size"],
  [12, "inherits from One leaves out J.extra"],
  [13, "same name and access"],
  [14, "no superclass reads a field secret"],
  [15, "without the @Json markers that it has in Secret"],
  [16, "ListBox stands between N and Box"],
];

test.each(COMPILERS.slice(1))("on TypeScript %s, nothing from another file passes unchecked", (_, typescript) => {
  const { output } = lombokTsc(projectWith(typescript, { "src/parts.ts": PARTS, "src/main.ts": MAIN }), "--noEmit");
  const lines = output.split("\n").filter((line) => line.startsWith("src/"));
  const about = (number) => lines.filter((line) => line.startsWith(`src/main.ts(${number},`));
  expect(EXPECTED.map(([number]) => about(number).join())).toEqual(
    EXPECTED.map(([, words]) => expect.stringContaining(words)),
  );
  expect(lines).toHaveLength(EXPECTED.flatMap(([number]) => about(number)).length);
});

test("a class extends and holds those of a compiled library, under the strictest options", () => {
  const strictest = {
    declaration: true,
    exactOptionalPropertyTypes: true,
    noUncheckedIndexedAccess: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
  };
  const directory = projectWith("typescript", {
    "tsconfig.json": tsconfig({ ...strictest, outDir: "lib", rootDir: "src" }),
    "src/model.ts": `import { Copy, Json, SuperBuilder } from "lombok-ts";
      @SuperBuilder @Json @Copy export class Row { id: number; at?: Date; @Json.Using({ fromJSON: String }) code = ""; }
      @Json export class Page<T> { items: T[] = []; }`,
  });
  expect(lombokTsc(directory).output).toBe("");
  save(directory, "app/tsconfig.json", tsconfig({ ...strictest, lib: ["es2022", "dom"] }, {}));
  save(
    directory,
    "app/main.ts",
    `import { Copy, Json, SuperBuilder } from "lombok-ts";
    import { Page, Row } from "../lib/model.js";
    @SuperBuilder @Json @Copy class User extends Row { rows?: Page<Row>; }
    const user = User.fromJSON({ id: 1, at: "2026-01-02", rows: { items: [{ id: 2 }] } });
    const at: string | undefined = user.toJSON().at;
    console.log(JSON.stringify(user.copy({ id: 3, at: undefined })), at);`,
  );
  expect(lombokTsc(directory, "-p", "app").output).toBe("");
  expect(outputOf(directory, "node", ["app/main.js"])).toBe(
    '{"id":3,"code":"","rows":{"items":[{"id":2,"code":""}]}} 2026-01-02T00:00:00.000Z\n',
  );
});

test("delomboked, the classes need nothing of the package, and read the same", () => {
  const directory = projectWith("typescript", {
    "tsconfig.json": tsconfig(
      { lib: ["es2022", "dom"], declaration: true, experimentalDecorators: true },
      { include: ["plain"] },
    ),
    "src/main.ts": `import { Copy, Json, JsonError, Value } from "lombok-ts";
      const Entity = (_: object) => {};
      @Entity @Json export class Row { @Json.Using({ fromJSON: String }) code = ""; }
      @Value @Json @Copy class Day { at: Date; tags: Set<string> | number; }
      console.log(JSON.stringify(Day.fromJSON({ at: "2026-01-02", tags: ["a"] }).copy({ tags: 1 })));
      try { Day.fromJSON({ at: "2026-01-02" }); } catch (error) { console.log(error instanceof JsonError && error.message); }`,
  });
  outputOf(directory, "lombok-ts", ["delombok", "src", "--out-dir", "plain"]);
  expect(run(directory, "tsc").output).toBe("");
  expect(outputOf(directory, "node", ["plain/main.js"])).toBe(
    '{"at":"2026-01-02T00:00:00.000Z","tags":1}\ntags: Missing; expected an array or a number\n',
  );
});

test("a rename follows a field into copy() and what toJSON gives", async () => {
  const model = `import { Copy, Data, Json } from "lombok-ts";
@Data @Copy @Json({ naming: "snake_case" }) export class User { fullName: string; @Json.Property("years") age = 1; }
`;
  const main = `import { User } from "./model.js";
const fullName = "a";
const user = new User("b").copy({ fullName }).copy({ fullName: "c", age: 2 });
export const written = [user.toJSON().full_name, user.toJSON().years];
`;
  const files = {
    "tsconfig.json": tsconfig({ plugins: [{ name: "lombok-ts/ts-plugin" }] }),
    "src/model.ts": model,
    "src/main.ts": main,
  };
  const server = new Tsserver(projectWith("typescript", files), files);
  try {
    await server.request("configure", { preferences: { providePrefixAndSuffixTextForRename: true } });
    await server.type("src/main.ts", main);
    const renamed = async (needle, newName) => {
      const { edits } = await server.at("_lombok-ts.rename", "src/model.ts", needle, { newName });
      const textChanges = edits.filter(({ file }) => file.endsWith("main.ts"));
      return server.after([{ fileName: server.path("src/main.ts"), textChanges }])["src/main.ts"];
    };
    expect(await renamed("fullName", "nickName")).toBe(
      main
        .replace("{ fullName }", "{ nickName: fullName }")
        .replace("{ fullName:", "{ nickName:")
        .replace("full_name", "nick_name"),
    );
    expect(await renamed("age =", "height")).toBe(main.replace("age:", "height:"));
    const { entries } = await server.at("completionInfo", "src/main.ts", '"c", |age');
    expect(entries.map(({ name }) => name)).toEqual(["age"]);
  } finally {
    server.stop();
  }
});
