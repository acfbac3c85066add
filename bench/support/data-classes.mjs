// The same data classes with a marker and written by hand.

/** For each type: a value, and how a hand-written class compares, hashes and prints a field of it. */
const TYPES = {
  number: { sample: 2.5, equal: (a, b) => `${a} === ${b}`, hash: (a) => `hashNumber(${a})` },
  boolean: { sample: true, equal: (a, b) => `${a} === ${b}`, hash: (a) => `(${a} ? 79 : 97)` },
  string: { sample: "tea", equal: (a, b) => `${a} === ${b}`, hash: (a) => `hashString(${a})` },
  "string[]": {
    sample: ["a", "b"],
    equal: (a, b) => `equalLists(${a}, ${b})`,
    hash: (a) => `hashStrings(${a})`,
    show: (a) => `showList(${a})`,
  },
};

const NAMES = {
  number: ["quantity", "price", "age", "version", "weight", "rank", "total"],
  boolean: ["active", "archived", "verified"],
  string: ["name", "title", "email", "city", "description", "code", "status", "country", "owner", "label", "url"],
  "string[]": ["tags", "roles", "aliases", "notes"],
};

/** Classes have 4 to 8 fields: an id, and the first so many of these. */
const LAYOUT = ["string", "number", "string", "boolean", "string[]", "string", "number"];

export function dataClasses(count) {
  return Array.from({ length: count }, (_, n) => {
    const others = LAYOUT.slice(0, 3 + (n % 5)).map((type, at) => ({
      name: NAMES[type][(n + at) % NAMES[type].length],
      type,
    }));
    const fields = [{ name: "id", type: "number", isReadonly: true }, ...others];
    return { name: `Model${n}`, fields: fields.map((field) => ({ ...field, ...TYPES[field.type] })) };
  });
}

const declaration = ({ name, type, isReadonly }) => `${isReadonly ? "readonly" : "public"} ${name}: ${type}`;

export function markedFile(classes) {
  const texts = classes.map(
    ({ name, fields }) => `@Data export class ${name} { ${fields.map(declaration).join("; ")} }`,
  );
  return `import { Data } from "lombok-ts";\n${texts.join("\n")}`;
}

/** What all the hand-written classes import. */
export const HELPERS = `
  const bits = new DataView(new ArrayBuffer(8));

  export function hashNumber(value: number) {
    if ((value | 0) === value) return value;
    bits.setFloat64(0, value);
    return bits.getInt32(0) ^ bits.getInt32(4);
  }

  export function hashString(text: string) {
    let hash = 0;
    for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
    return hash;
  }

  export function hashStrings(list: string[]) {
    return list.reduce((hash, text) => (Math.imul(hash, 31) + hashString(text)) | 0, 1);
  }

  export function equalLists(a: string[], b: string[]) {
    return a.length === b.length && a.every((item, at) => item === b[at]);
  }

  export function showList(list: string[]) {
    return \`[\${list.join(", ")}]\`;
  }`;

function accessors({ name, type, isReadonly }) {
  const capital = name[0].toUpperCase() + name.slice(1);
  const getter = `${type === "boolean" ? "is" : "get"}${capital}() { return this.${name}; }`;
  return isReadonly ? getter : `${getter}\nset${capital}(${name}: ${type}) { this.${name} = ${name}; }`;
}

/** The members of `@Data`, in the style of works/values.ts: they read the fields, and trust their types. */
export function handWrittenFile({ name, fields }) {
  const isCheap = ({ type }) => type === "number" || type === "boolean";
  const cheapFirst = fields.toSorted((a, b) => isCheap(b) - isCheap(a));
  const comparisons = cheapFirst.map((field) => field.equal(`this.${field.name}`, `other.${field.name}`));
  const [first, ...hashes] = cheapFirst.map((field) => field.hash(`this.${field.name}`));
  const steps = hashes.map((hash) => `(Math.imul(hash, 59) + ${hash}) | 0`);
  const texts = fields.map(({ name, show = String }) => `${name}=\${${show(`this.${name}`)}}`);
  return `
    import { equalLists, hashNumber, hashString, hashStrings, showList } from "./helpers.mjs";

    export class ${name} {
      constructor(${fields.map(declaration).join(", ")}) {}

      ${fields.map(accessors).join("\n")}

      equals(other: unknown) {
        if (other === this) return true;
        return other instanceof ${name} && other.canEqual(this) && ${comparisons.join(" && ")};
      }

      canEqual(other: unknown) {
        return other instanceof ${name};
      }

      hashCode() {
        let hash = (59 + ${first}) | 0;
        ${steps.map((step, at) => (at < steps.length - 1 ? `hash = ${step};` : `return ${step};`)).join("\n")}
      }

      toString() {
        return \`${name}(${texts.join(", ")})\`;
      }
    }`;
}
