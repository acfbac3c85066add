import { readdirSync } from "node:fs";
import { join } from "node:path";
import { babel, preset } from "../support/babel";
import { CASES } from "../support/cases";
import { save } from "../support/files";
import { outputOf } from "../support/installed";
import { writeProject } from "../support/project";
import { nativeRequire, root } from "../support/repository";
import { AWKWARD, expectRightPositions } from "./source-maps";

const ALONE = { configFile: false, babelrc: false, filename: "main.ts" };
const ORDERS = [
  ["first", (list) => list],
  ["last", (list) => list.toReversed()],
];

/** Uses the five main features and a data class, and only syntax that plain JavaScript has too. */
const APP = `
import { Builder, Data, Lazy, Log, Synchronized, cleanup } from "lombok-ts";
export const events = [];

@Data @Builder
class Order {
  id = 0;
  #note = "none";
  tags = ["a"];
}

@Log
class Till {
  @Lazy rate = (events.push("rate"), 2);

  @Synchronized async pay(order) {
    const drawer = cleanup({ close: () => events.push("closed") });
    await null;
    events.push(await this.print(order));
  }

  @Synchronized async print(order) {
    await null;
    Till.log.debug(events.push("logged"));
    return order + " " + this.rate;
  }
}

const till = new Till();
export const done = Promise.all([1, 2].map((id) => till.pay(Order.builder().id(id).build())));`;
const APP_EVENTS = [
  "rate",
  "Order(id=1, note=none, tags=[a]) 2",
  "closed",
  "Order(id=2, note=none, tags=[a]) 2",
  "closed",
];

describe.each([7, 8])("Babel %i", (major) => {
  const { core, module, typescript, commonjs } = babel(major);
  const transform = (source, options) => core.transformSync(source, { ...ALONE, ...options }).code;

  function exportsOf(code) {
    const exports = {};
    new Function("require", "exports", transform(code, { plugins: [commonjs] }))(nativeRequire, exports);
    return exports;
  }

  async function expectAppToWork(code) {
    const { events, done } = exportsOf(code);
    await done;
    expect(events).toEqual(APP_EVENTS);
  }

  describe.each(ORDERS)("with the preset %s", (_, ordered) => {
    test("beside preset-typescript and CommonJS output", async () => {
      const code = transform(APP, { presets: ordered([preset, typescript]), plugins: [commonjs] });
      expect(code).toContain('require("lombok-ts/runtime")');
      expect(code).not.toContain('"lombok-ts"');
      await expectAppToWork(code);
    });

    test("beside preset-env for ES5", async () => {
      const env = [module("@babel/preset-env"), { modules: "commonjs" }];
      const code = transform(APP, { presets: ordered([preset, env, typescript]), targets: "ie 11" });
      nativeRequire("acorn").parse(code, { ecmaVersion: 5 });
      await expectAppToWork(code);
    });

    test("with passPerPreset", async () => {
      const source = `${APP}\n@Data class Typed { readonly name: string; }\nexport const typed = new Typed("a") + "";`;
      const options = { presets: ordered([preset, typescript]), passPerPreset: true };
      await expectAppToWork(transform(source, options));
      expect(exportsOf(transform(source, options)).typed).toBe("Typed(name=a)");
      expect(() => transform(source.replace("@Log", "@Log({ topik: 1 })"), options)).toThrow('Did you mean "topic"?');
    });

    test.each(["legacy", "2023-11"])("beside %s decorators, which stay and keep their order", async (version) => {
      const source = `${APP}
        export const seen = [];
        const note = (name) => () => void seen.push(name);
        @note("class outer") @Data @note("class inner")
        export class Mixed {
          @note("field") name: string = "a";
          @note("method outer") @Synchronized @note("method inner") async run() { return this.getName(); }
        }`;
      const decorators = [module("@babel/plugin-proposal-decorators"), { version }];
      const env = [module("@babel/preset-env"), { modules: false }];
      const code = transform(source, {
        presets: ordered([preset, () => ({ presets: [env, typescript], plugins: [decorators] })]),
        targets: "chrome 70",
      });
      await expectAppToWork(code);
      const { seen, Mixed } = exportsOf(code);
      expect(seen.filter((name) => name !== "field")).toEqual([
        "method inner",
        "method outer",
        "class inner",
        "class outer",
      ]);
      expect(seen).toContain("field");
      expect(await new Mixed().run()).toBe("a");
    });
  });

  test.each(["ie 11", "chrome 50", "chrome 70"])("every case prints the same when lowered for %s", (targets) => {
    const presets = [[module("@babel/preset-env"), { modules: false }], typescript, preset];
    // Top-level await cannot be lowered, so each case becomes the body of a function.
    const wrapped = (source) => {
      const imports = /^import .*\n/gm;
      const body = source.replace(imports, "").replace(/^export /gm, "");
      return `${source.match(imports).join("")} export default async function () {\n${body}\n}`;
    };
    const main = `for (const name of ${JSON.stringify(CASES.map(({ name }) => name))}) await (await import("./" + name + ".mjs")).default();`;
    const files = CASES.map(({ name, source }) => [`${name}.mjs`, transform(wrapped(source), { presets, targets })]);
    const project = writeProject({ ...Object.fromEntries(files), "main.mjs": main });
    expect(outputOf(project, "node", ["main.mjs"])).toBe(CASES.map(({ expected }) => expected).join(""));
  });

  test.each(["legacy", "2023-11"])("beside plugin-syntax-decorators (%s), other decorators are kept", (version) => {
    const syntax = module("@babel/plugin-syntax-decorators");
    const source = 'import { Getter } from "lombok-ts"; @other @Getter class A { @also x = 1; }';
    expect(transform(source, { presets: [typescript, preset], plugins: [[syntax, { version }]] })).toMatch(
      /@other\s+class A \{\s+@also\s+x = 1;[^]*getX\(\)/,
    );
  });

  test("plain JavaScript needs no other preset, as a module or as a script", async () => {
    await expectAppToWork(transform(APP, { presets: [preset], filename: "main.js" }));
    const script = APP.replace(/import (.*) from (".*")/, "const $1 = require($2)").replace(
      /export const (\w+)/g,
      "const $1 = exports.$1",
    );
    const code = transform(script, { presets: [preset], filename: "main.cjs", sourceType: "script" });
    expect(code).not.toMatch(/^(import|export) /m);
    await expectAppToWork(code);
  });

  test("listing the preset twice, or running it on its own output, changes nothing", () => {
    const once = transform(APP, { presets: [typescript, preset] });
    expect(transform(APP, { presets: [[preset, {}, "one"], typescript, [preset, {}, "two"]] })).toBe(once);
    expect(transform(APP, { presets: [typescript, preset], plugins: [plugin("lazy")] })).toBe(once);
    expect(transform(once, { presets: [typescript, preset] })).toBe(transform(once, { presets: [typescript] }));
  });

  test.each([
    ["its code", APP],
    ["no code", undefined],
  ])("transformFromAst works on a changed tree, given %s", async (_, code) => {
    const options = { ...ALONE, presets: [typescript, preset] };
    const ast = core.parseSync(APP, options);
    core.traverse(ast, {
      StringLiteral({ node }) {
        if (node.value === "none") Object.assign(node, { value: "new", extra: undefined });
      },
    });
    const output = core.transformFromAstSync(ast, code, options).code;
    await expectAppToWork(output.replaceAll('"new"', '"none"'));
    expect(output).not.toContain('"none"');
  });

  test("transformFromAst keeps the source map right", () => {
    const options = { ...ALONE, presets: [typescript, preset], sourceMaps: "inline" };
    const { code } = core.transformFromAstSync(core.parseSync(AWKWARD, options), AWKWARD, options);
    expectRightPositions(outputOf(writeProject({ "main.mjs": code }), "node", ["--enable-source-maps", "main.mjs"]));
  });

  test("stack traces are right for a source with a byte-order mark, CRLF and emoji", () => {
    const code = transform(AWKWARD, { presets: [typescript, preset], sourceMaps: "inline" });
    expectRightPositions(outputOf(writeProject({ "main.mjs": code }), "node", ["--enable-source-maps", "main.mjs"]));
  });

  test("an error in such a source has the right place", () => {
    const source = AWKWARD.replace("@NonNull name", "@NonNul name").replace("NonNull,", "Singular as NonNul,");
    expect(() => transform(source, { presets: [typescript, preset] })).toThrow(/main\.ts:4:12: error: /);
  });

  test("the output has no absolute path, and is the same wherever the project lies", () => {
    const outputs = ["a folder", "b"].map((name) => {
      const project = join(writeProject({}), name);
      save(project, "lombok.config", "lombok.log.backend = pino\nlombok.log.pino.root = .\\src\\my logging#root");
      return transform(APP, { presets: [typescript, preset], filename: join(project, "src/till/main.ts") });
    });
    expect(outputs[0]).toContain('from "../my logging"');
    expect(outputs[1]).toBe(outputs[0]);
  });

  test("each file reports the configuration that it depends on, also when files compile at once", async () => {
    const project = writeProject({ "lombok.config": "config.stopBubbling = true" });
    const options = { ...ALONE, presets: [typescript, preset], caller: { name: "a-bundler" } };
    const dependencies = async (name, source) => {
      const result = await core.transformAsync(source, { ...options, filename: join(project, name) });
      return [...result.externalDependencies].sort();
    };
    const paths = (...folders) => folders.map((folder) => join(project, folder, "lombok.config"));
    expect(
      await Promise.all([dependencies("a/a.ts", APP), dependencies("b/b.ts", APP), dependencies("b/c.ts", "let c;")]),
    ).toEqual([paths("a", ""), paths("b", ""), paths("")]);
  });

  test("a caller that asks for no code misses none of it either", async () => {
    const project = writeProject({ "lombok.config": "config.stopBubbling = true" });
    const options = { ...ALONE, presets: [typescript, preset], caller: { name: "wants-trees" }, code: false };
    const folders = ["a", "b", "c"].map((name) => join(project, name));
    const results = await Promise.all(
      folders.map((folder) => core.transformAsync(APP, { ...options, filename: join(folder, "app.ts") })),
    );
    results.forEach(({ externalDependencies }, index) => {
      expect([...externalDependencies]).toContain(join(folders[index], "lombok.config"));
    });
  });

  describe("single plugins", () => {
    const SAMPLES = {
      accessors: ["@Getter class A { x = 1; }", "new A().getX()", 1],
      builder: ["@Builder class A { x = 1; }", "A.builder().x(2).build().x", 2],
      cleanup: ["let n = 0; { const r = cleanup({ close: () => n++ }); }", "n", 1],
      constructors: ["@AllArgsConstructor class A { x = 1; }", "new A(2).x", 2],
      data: ["@Data class A { x = 1; }", "new A().equals(new A()) && new A().getX() + `${new A()}`", "1A(x=1)"],
      delegate: ['class A { @Delegate({ methods: ["join"] }) x: number[] = [1, 2]; }', 'new A().join("+")', "1+2"],
      equals: ["@EqualsAndHashCode class A { x = 1; }", "new A().hashCode()", 60],
      "field-name-constants": ["@FieldNameConstants class A { x = 1; }", "A.Fields.x", "x"],
      lazy: ["let n = 0; class A { @Lazy x = ++n; } const a = new A();", "[n, a.x, a.x]", [0, 1, 1]],
      log: ["@Log class A {}", "A.log.topic", "A"],
      "non-null": [
        'class A { @NonNull("x") static async f(x) {} }',
        "A.f(null).catch((error) => error.message)",
        "x is marked non-null but is null",
      ],
      "sneaky-throws": ["class A { @SneakyThrows f() { return 1; } }", "new A().f()", 1],
      "standard-exception": ["@StandardException class A extends Error {}", '`${new A("m")}`', "A: m"],
      synchronized: [
        "let n = 0; class A { @Synchronized static async f() { const was = n; await 0; return (n = was + 1); } }",
        "Promise.all([A.f(), A.f()])",
        [1, 2],
      ],
      "to-string": ["@ToString class A { x = 1; }", "`${new A()}`", "A(x=1)"],
      "utility-class": ["@UtilityClass class A { static f() { return 1; } }", "A.f()", 1],
      json: ["@Json class A { x = 1; }", "A.fromJSON({ x: 2 }).toJSON()", { x: 2 }],
      copy: ["@Copy class A { x = 1; }", "new A().copy({ x: 2 }).x", 2],
      with: ["@With class A { x = 1; }", "new A().withX(2).x", 2],
    };
    const names = readdirSync(join(root, "packages")).flatMap((name) => /^plugin-(.*)/.exec(name)?.[1] ?? []);

    test.each(names)("plugin-%s works alone", async (name) => {
      const [declarations, expression, expected] = SAMPLES[name];
      const source = `import { ${/(?<=@)\w+|cleanup/.exec(declarations)} } from "lombok-ts";
        ${declarations} export const result = ${expression};`;
      const code = transform(source, { presets: [typescript], plugins: [plugin(name)] });
      expect(await exportsOf(code).result).toEqual(expected);
    });

    test("all of them, in any order, give what the preset gives", () => {
      const fc = nativeRequire("fast-check");
      const expected = transform(APP, { presets: [typescript, preset] });
      const orders = fc.sample(fc.shuffledSubarray(names, { minLength: names.length }), { seed: 1, numRuns: 12 });
      for (const order of orders) {
        expect(transform(APP, { presets: [typescript], plugins: order.map(plugin) })).toBe(expected);
      }
    });

    test("the markers of other plugins stay, for a later run", async () => {
      const half = transform(APP, { presets: [typescript], plugins: [plugin("lazy"), plugin("log")] });
      expect(half.match(/@(Data|Lazy|Log)\b/g)).toEqual(["@Data"]);
      await expectAppToWork(transform(half, { presets: [typescript, preset] }));
    });
  });
});

function plugin(name) {
  return nativeRequire(`lombok-ts/plugin-${name}`);
}

test.each(ORDERS)("a .tsx file renders with React, with the preset %s", (_, ordered) => {
  const { core, module, typescript, commonjs } = babel();
  const source = `
    import { Component } from "react";
    import { Lazy, Value } from "lombok-ts";
    @Value class User { readonly name: string; icon = <i />; }
    class Badge extends Component<{ user: User }> {
      @Lazy private readonly label = <b>{this.props.user.getName()}</b>;
      render() { return <p>{this.label}{this.props.user.getIcon()}</p>; }
    }
    export const page = <Badge user={new User("ana")} />;`;
  const presets = ordered([preset, [module("@babel/preset-react"), { runtime: "automatic" }], typescript]);
  const { code } = core.transformSync(source, { ...ALONE, filename: "main.tsx", presets, plugins: [commonjs] });
  const exports = {};
  new Function("require", "exports", code)(nativeRequire, exports);
  expect(nativeRequire("react-dom/server").renderToStaticMarkup(exports.page)).toBe("<p><b>ana</b><i></i></p>");
});
