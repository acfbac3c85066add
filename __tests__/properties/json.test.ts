// Random classes: what they write they read back, and whatever they accept is of their types.
import { wired } from "../support/json";
import { build, load, testTypesOfLoaded } from "../support/load";
import { fc, runs } from "../support/seed";

const tagOf = (value) => Object.prototype.toString.call(value).slice(8, -1);
const keys = fc.oneof(fc.constantFrom("__proto__", "constructor", "toJSON", "1"), fc.string({ maxLength: 3 }));
const entriesOf = (item) => fc.uniqueArray(fc.tuple(keys, item.json), { selector: ([key]) => key, maxLength: 3 });

/** Each type has its text, its JSON, a test for its values that owes nothing to the reader, and its look in JSON. */
const leaf = (text, json, fits, look) => ({ text, json, fits, look });
const LEAVES = [
  leaf("string", fc.string(), (value) => typeof value === "string", "string"),
  leaf(
    "number",
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
    Number.isFinite,
    "number",
  ),
  leaf("boolean", fc.boolean(), (value) => typeof value === "boolean", "boolean"),
  leaf('("a" | "b")', fc.constantFrom("a", "b"), (value) => value === "a" || value === "b", "string"),
  leaf("Level", fc.constantFrom(0, 1), (value) => value === 0 || value === 1, "number"),
  leaf("bigint", fc.bigInt().map(String), (value) => typeof value === "bigint", "string"),
  leaf(
    "Date",
    fc
      .oneof(
        fc.date({ noInvalidDate: true }),
        fc.date({ noInvalidDate: true, min: new Date("0990-01-01"), max: new Date("2500-01-01") }),
      )
      .map((date) => date.toISOString()),
    (value) => tagOf(value) === "Date" && !Number.isNaN(value.getTime()),
    "string",
  ),
  leaf(
    "Part",
    fc.record({ size: fc.nat() }),
    (value) => value?.constructor.name === "Part" && Number.isFinite(value.size),
    "object",
  ),
];

const { type } = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 3, depthSize: "small" },
    { arbitrary: fc.constantFrom(...LEAVES), weight: 5 },
    tie("type").map((item) =>
      leaf(
        `${item.text}[]`,
        fc.array(item.json, { maxLength: 3 }),
        (value) => Array.isArray(value) && value.every(item.fits),
        "array",
      ),
    ),
    tie("type").map((item) =>
      leaf(
        `Set<${item.text}>`,
        fc.array(item.json, { maxLength: 1 }),
        (value) => tagOf(value) === "Set" && [...value].every(item.fits),
        "array",
      ),
    ),
    tie("type").map((item) =>
      leaf(
        `Map<string, ${item.text}>`,
        entriesOf(item).map(Object.fromEntries),
        (value) => tagOf(value) === "Map" && [...value.values()].every(item.fits),
        "object",
      ),
    ),
    tie("type").map((item) =>
      leaf(
        `Record<string, ${item.text}>`,
        entriesOf(item).map(Object.fromEntries),
        (value) => tagOf(value) === "Object" && Object.values(value).every(item.fits),
        "object",
      ),
    ),
    tie("type").map((item) =>
      leaf(`(${item.text} | null)`, fc.option(item.json), (value) => value === null || item.fits(value), item.look),
    ),
    fc.tuple(tie("type"), tie("type")).chain(([a, b]) =>
      fc.constantFrom(
        leaf(
          `[${a.text}, ${b.text}]`,
          fc.tuple(a.json, b.json),
          (value) => Array.isArray(value) && value.length === 2 && a.fits(value[0]) && b.fits(value[1]),
          "array",
        ),
        leaf(
          `{ a: ${a.text}; b?: ${b.text} }`,
          fc.record({ a: a.json, b: b.json }, { requiredKeys: ["a"] }),
          (value) => tagOf(value) === "Object" && a.fits(value.a) && (!("b" in value) || b.fits(value.b)),
          "object",
        ),
        [a.look, b.look].flat().length === new Set([a.look, b.look].flat()).size
          ? leaf(
              `(${a.text} | ${b.text})`,
              fc.oneof(a.json, b.json),
              (value) => a.fits(value) || b.fits(value),
              [a.look, b.look].flat(),
            )
          : a,
      ),
    ),
  ),
}));

const classes = fc.record({
  markers: fc.constantFrom(
    "@Data",
    "@Value",
    "@Value @Builder",
    "@SuperBuilder @EqualsAndHashCode",
    "@EqualsAndHashCode",
  ),
  options: fc.constantFrom("", '({ unknown: "error" })'),
  hook: fc.constantFrom("", "@PostConstruct check() {}"),
  fields: fc.array(fc.record({ type, isOptional: fc.boolean(), modifier: fc.constantFrom("", "readonly") }), {
    minLength: 1,
    maxLength: 4,
  }),
});

function programOf({ markers, options, hook, fields }) {
  const body = fields.map(
    ({ type, isOptional, modifier }, index) => `${modifier} f${index}${isOptional ? "?" : ""}: ${type.text};`,
  );
  const source = `enum Level { Low, High } @Value @Json class Part { size: number; }
    ${markers} @Json${options} export class A { ${body.join(" ")} ${hook} }`;
  const requiredKeys = fields.flatMap(({ isOptional }, index) => (isOptional ? [] : `f${index}`));
  const json = fc.record(Object.fromEntries(fields.map(({ type }, index) => [`f${index}`, type.json])), {
    requiredKeys,
  });
  const fits = (made) =>
    fields.every(
      ({ type, isOptional }, index) => (isOptional && made[`f${index}`] === undefined) || type.fits(made[`f${index}`]),
    );
  return { source, json: json.map((each) => JSON.stringify(each)), fits };
}

/** Replaces or removes the value in one place. */
function damaged(text, place, replacement) {
  const holder = { root: JSON.parse(text) };
  const places = [];
  const visit = (object) => {
    for (const key of Object.keys(object)) {
      places.push([object, key]);
      if (typeof object[key] === "object" && object[key] !== null) visit(object[key]);
    }
  };
  visit(holder);
  const [object, key] = places[place % places.length];
  Object.defineProperty(object, key, { value: replacement });
  return JSON.stringify(holder.root) ?? "null";
}

// Outside Jest's own realm, so that the input is as plain as in a real program.
const { parse } = globalThis.createNativeRequire(__filename)("node:vm").runInThisContext("JSON");
const sorted = (value) =>
  JSON.stringify(value, (_, each) => (tagOf(each) === "Object" ? Object.entries(each).sort() : each));

test("reading back what was written gives an equal object", () => {
  fc.assert(
    fc.property(classes, fc.nat(), (shape, seed) => {
      const { source, json, fits } = programOf(shape);
      const { A } = load(source);
      for (const text of fc.sample(json, { numRuns: 10, seed })) {
        const made = A.fromJSON(parse(text));
        expect([fits(made), sorted(parse(JSON.stringify(made)))]).toEqual([true, sorted(parse(text))]);
        expect([A.fromJSON(wired(made)).equals(made), A.fromJSON(made.toJSON()).equals(made)]).toEqual([true, true]);
      }
    }),
    runs(80),
  );
});

test("damaged input gives a JsonError or a well-typed object, and the same with and without the quick reader", () => {
  const seen = { accepted: 0, refused: 0, quick: 0 };
  const outcomeOf = (A, value, fits) => {
    try {
      const made = A.fromJSON(value);
      expect(fits(made)).toBe(true);
      seen.accepted++;
      return JSON.stringify(made);
    } catch (error) {
      if (error.name !== "JsonError") throw error;
      expect([error.issues.length > 0, error.cause]).toEqual([true, undefined]);
      seen.refused++;
      return error.message;
    }
  };
  const damage = fc.tuple(
    fc.nat(),
    fc.oneof(fc.constantFrom(undefined, null, "a", 1, "2026-02-30", [], {}), fc.jsonValue({ maxDepth: 2 })),
  );
  fc.assert(
    fc.property(classes, fc.nat(), (shape, seed) => {
      const { source, json, fits } = programOf(shape);
      const { A } = load(source, { types: false });
      if (/A\.\$\$quick/.test(build(source))) seen.quick++;
      for (const [text, [place, replacement]] of fc.sample(fc.tuple(json, damage), { numRuns: 30, seed })) {
        const wrong = damaged(text, place, replacement);
        // An object of another realm is never read quickly.
        expect(outcomeOf(A, parse(wrong), fits)).toBe(outcomeOf(A, JSON.parse(wrong), fits));
      }
    }),
    runs(120),
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
});

testTypesOfLoaded();
