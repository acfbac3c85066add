import { join } from "node:path";
import { load, testTypesOfLoaded, withImport } from "../support/load";
import { nativeRequire, root } from "../support/repository";
import { fc, runs } from "../support/seed";
import { expanded } from "../support/type-check";

const ts = nativeRequire("typescript");

/** A type, an initializer for it, and another value. */
const TYPES = [
  ["number", "1", "2.5"],
  ["string", "`s${1}`", `"t"`],
  ["boolean", "true", "false"],
  ["string | null", "null", `"n"`],
  ["number | undefined", "3", "4"],
  ["readonly string[]", `["a"]`, `["b", "c"]`],
  ["Map<string, number>", "new Map<string, number>()", `new Map([["k", 1]])`],
  ["Date", "new Date(0)", "new Date(1)"],
  ["{ x: number }", "({ x: Math.abs(1) })", "{ x: 2 }"],
];

const field = fc.record({
  type: fc.constantFrom(...TYPES),
  modifier: fc.constantFrom("", "private ", "protected ", "#"),
  isReadonly: fc.boolean(),
  form: fc.constantFrom("required", "optional", "initialized", "inferred"),
  marker: fc.constantFrom(
    "",
    "",
    "NonNull",
    "Singular",
    "Builder.Default",
    "ToString.Mask",
    "EqualsAndHashCode.Include",
    "Lazy",
    "Getter",
    "WithBy",
  ),
});

const randomClass = fc.record({
  fields: fc.array(field, { maxLength: 5 }),
  main: fc.constantFrom("Data", "Value", "ToString @EqualsAndHashCode", `Value({ staticConstructor: "of" })`),
  builder: fc.constantFrom("Builder", "SuperBuilder"),
  others: fc.subarray([
    "With",
    "NoArgsConstructor({ force: true })",
    "RequiredArgsConstructor",
    "AllArgsConstructor",
    "FieldNameConstants",
    "Log",
    "Accessors({ chain: true })",
  ]),
  separator: fc.constantFrom("; ", "\n", ";\r\n\t"),
});

function print({ fields, main, builder, others, separator }) {
  const calls = [];
  const declarations = fields.map(({ type: [type, initial, other], modifier, isReadonly, form, marker }, index) => {
    const name = `f${index}s`;
    const isInitialized = form === "initialized" || form === "inferred";
    const fits = {
      Singular: /\[\]|Map/.test(type) && form !== "inferred",
      "Builder.Default": isInitialized,
      Lazy: isInitialized,
      NonNull: !/null|undefined/.test(type) && form !== "optional",
    };
    const chosen = (fits[marker] ?? true) ? marker : "";
    const annotation = form === "inferred" && !/\|/.test(type) ? "" : `${form === "optional" ? "?" : ""}: ${type}`;
    const isSettable =
      chosen !== "Lazy" && (!isInitialized || !isReadonly || chosen === "Builder.Default" || chosen === "Singular");
    if (isSettable && (form === "required" || index % 2 === 0)) calls.push(`.${name}(${other})`);
    const head = `${modifier === "#" ? "" : modifier}${isReadonly ? "readonly " : ""}${modifier === "#" ? "#" : ""}${name}`;
    return `${chosen && `@${chosen}${chosen === "Singular" ? `("one${index}")` : ""} `}${head}${annotation}${isInitialized ? ` = ${initial}` : ""}`;
  });
  return `@${main} @${builder}({ toBuilder: true }) ${others.map((marker) => `@${marker}`).join(" ")}
    export class A { ${declarations.join(separator)} }
    export const make = (): A => A.builder()${calls.join("")}.build();`;
}

/** The same source by the other road: delombok, then TypeScript's own compiler. */
function loadDelomboked(source) {
  const text = expanded(join(root, "main.ts"), "delombok", withImport(source));
  const exports = {};
  new Function(
    "require",
    "exports",
    ts.transpile(text, { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS }),
  )(nativeRequire, exports);
  return exports;
}

function observe({ A, make }) {
  const a = make();
  // Delomboked code has methods that only carry a type.
  const methods = Object.getOwnPropertyNames(A.prototype).filter((name) => !name.startsWith("typeOf$"));
  const getters = methods.filter((name) => /^(get|is)F/.test(name));
  return [
    String(a),
    a.hashCode(),
    Object.entries(a),
    Object.isFrozen(a),
    getters.map((name) => [name, a[name]()]),
    String(a.toBuilder()),
    methods,
  ];
}

test("random classes behave alike through Babel and delombok, and toBuilder().build() equals the original", () => {
  fc.assert(
    fc.property(randomClass, fc.constantFrom(7, 8), (shape, major) => {
      const source = print(shape);
      const built = load(source, { major });
      expect(observe(built)).toEqual(observe(loadDelomboked(source)));
      const original = built.make();
      const copy = original.toBuilder().build();
      expect([copy.equals(original), copy.hashCode(), String(copy)]).toEqual([
        true,
        original.hashCode(),
        String(original),
      ]);
    }),
    runs(80),
  );
});

testTypesOfLoaded();
