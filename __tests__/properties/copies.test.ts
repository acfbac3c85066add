// Random hierarchies, copied and compared with a plain reference: a record of the values, with one changed.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { capturing, load, withImport } from "../support/load";
import { writeProject } from "../support/project";
import { nativeRequire } from "../support/repository";
import { fc, runs } from "../support/seed";

const { Verifier, VirtualFiles, features } = nativeRequire("./dist/compiler.js");

const level = fc.record({
  isMarked: fc.integer({ min: 0, max: 3 }).map((n) => n > 0),
  startsFile: fc.boolean(),
  constructor: fc.constantFrom("none", "generated", "assigning", "defaults", "checking", "constructed"),
  fields: fc.array(
    fc.record({
      modifier: fc.constantFrom("", "", "private ", "#"),
      kind: fc.constantFrom("literal", "effect", "optional", "derived", "arrow"),
    }),
    { minLength: 1, maxLength: 3 },
  ),
});

/** Names the fields, and gives each derived field and arrow an earlier one of its class to read. */
function complete(levels) {
  return levels.map((each, depth) => {
    const fields = [];
    for (const [index, { modifier, kind }] of each.fields.entries()) {
      const input = fields.findLast((other) => other.kind !== "arrow");
      const name = `f${depth}x${index}`;
      const reads = kind === "derived" || kind === "arrow";
      fields.push({
        name,
        modifier,
        key: modifier === "#" ? `#${name}` : name,
        kind: reads && !input ? "literal" : kind,
        input,
      });
    }
    return { ...each, fields, name: `C${depth}`, parent: depth > 0 && `C${depth - 1}` };
  });
}

const isPlain = ({ kind }) => kind !== "derived" && kind !== "arrow";

function printClass({ name, parent, isMarked, constructor, fields }) {
  const declarations = fields.map(({ key, modifier, kind, input }) => {
    const head = `${modifier === "#" ? "" : modifier}${kind === "derived" ? "readonly " : ""}${key}`;
    const value = {
      literal: "1",
      effect: "effect()",
      optional: "2",
      derived: `"of " + this.${input?.key}`,
      arrow: `() => this.${input?.key}`,
    };
    return `${head}${kind === "optional" ? ": number | undefined" : ""} = ${value[kind]};`;
  });
  // A constructor that overwrites what a derived field has read would make the original itself inconsistent.
  const taken = fields.findLast(
    (field) => isPlain(field) && !fields.some((other) => other.kind === "derived" && other.input === field),
  );
  const written = (parameter, logic = "") =>
    `constructor(${taken ? parameter : ""}) { ${parent ? "super();" : ""} ${logic} ${taken ? `this.${taken.key} = ${taken.name};` : ""} }`;
  const constructors = {
    assigning: written(`${taken?.name} = 3`),
    defaults: written(`${taken?.name} = effect()`),
    checking: written(`${taken?.name} = 3`, "effect();"),
    constructed: written(`${taken?.name}?: number`),
  };
  const options = { checking: "({ construct: false })", constructed: "({ construct: true })" }[constructor] ?? "";
  return `${isMarked ? `@With${options}` : ""} ${constructor === "generated" ? "@AllArgsConstructor" : ""}
    export class ${name} ${parent ? `extends ${parent}` : ""} {
      ${declarations.join("\n")}
      ${constructors[constructor] ?? ""}
      dump() { return { ${parent ? "...super.dump()," : ""} ${fields.map(({ name, key, kind }) => `${name}: this.${key}${kind === "arrow" ? "()" : ""}`)} }; }
    }`;
}

function printProject(classes) {
  const files = {
    "effect.ts": "export const effects = { count: 0 }; export const effect = () => 100 + ++effects.count;",
  };
  let file;
  for (const each of classes) {
    if (!file || each.startsFile) {
      const inherited = file ? `import { ${each.parent} } from "./${file}";` : "";
      files[`${(file = each.name)}.ts`] = `import { effect } from "./effect"; ${inherited}`;
    }
    files[`${file}.ts`] += printClass(each);
  }
  files["main.ts"] = `export { ${classes.at(-1).name} as Last } from "./${file}"; export { effects } from "./effect";`;
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, withImport(text)]));
}

/** What the build and the checker say. */
function messagesAbout(files) {
  const directory = writeProject(files);
  const virtual = new VirtualFiles(features);
  const paths = Object.keys(files).map((name) => join(directory, name));
  const text = (path) => readFileSync(path, "utf8");
  const own = paths.flatMap((path) => virtual.get(path, text(path))?.diagnostics ?? []);
  const verifier = new Verifier(features, { marked: (path) => virtual.latest(path)?.model, text });
  return [...own, ...paths.flatMap((path) => verifier.verify(path))];
}

function reference(fields, before, changed, value) {
  const after = { ...before, [changed.name]: value };
  for (const { name, kind, input } of fields.filter((field) => !isPlain(field))) {
    after[name] = kind === "derived" ? `of ${after[input.name]}` : after[input.name];
  }
  return after;
}

test("a copy is the original with the change, and the original is untouched, or else a message says why not", () => {
  const tally = { copied: 0, loud: 0 };
  const change = fc.tuple(fc.nat(), fc.constantFrom(7, 8, undefined));
  fc.assert(
    fc.property(
      fc.array(level, { minLength: 1, maxLength: 3 }),
      fc.array(change, { minLength: 2, maxLength: 4 }),
      fc.constantFrom(7, 8),
      (levels, changes, major) => {
        const classes = complete(levels);
        const changeable = classes.flatMap(({ isMarked, fields }) => (isMarked ? fields.filter(isPlain) : []));
        fc.pre(changeable.length > 0);
        const files = printProject(classes);
        if (messagesAbout(files).length > 0) return void tally.loud++;
        let program;
        expect(capturing(["warn"], () => (program = load(files, { major, types: false })))).toEqual([]);
        const { Last, effects } = program;
        const runsConstructors = classes.some((each) => each.isMarked && each.constructor === "constructed");
        let original = new Last();
        for (const [index, wanted] of changes) {
          const field = changeable[index % changeable.length];
          const value = wanted ?? (field.kind === "optional" ? undefined : 9);
          const [before, { count }] = [original.dump(), effects];
          const copy = original[`withF${field.name.slice(1)}`](value);
          const expected = reference(
            classes.flatMap(({ fields }) => fields),
            before,
            field,
            value,
          );
          expect([copy.constructor, copy.dump(), original.dump()]).toStrictEqual([Last, expected, before]);
          if (!runsConstructors) expect(effects.count).toBe(count);
          original = copy;
        }
        tally.copied++;
      },
    ),
    runs(300),
  );
  expect(tally.copied).toBeGreaterThan(tally.loud);
});
