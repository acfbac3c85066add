import type { Node, ObjectExpression } from "@babel/types";
import type { Tree } from "@lombok-ts/syntax";
import { Misuse, constantValue, keyName, literalValue, suggestion } from "@lombok-ts/syntax";
import { isIdentifierName } from "../code/spelling";
import type { MarkerDefinition, Option, OptionType, OptionValue } from "./marker";

const EXPECTED: Record<Exclude<OptionType, readonly string[]>, string> = {
  boolean: "true or false",
  number: "a number",
  string: "a string",
  name: "a string that is a valid identifier",
  strings: "an array of strings",
  decorators: "a decorator or an array of decorators",
  expression: "an expression",
};

/** Reads and checks the arguments of one decorator. */
export class OptionReader {
  readonly #options = new Map<string, Option>();
  readonly #label: string;

  constructor(
    private readonly definition: MarkerDefinition,
    private readonly tree: Tree,
  ) {
    this.#label = `@${definition.name}`;
  }

  read(args: readonly Node[]): ReadonlyMap<string, Option> {
    const { main, options = {} } = this.definition;
    const [first, second] = args;
    if (!first) return this.#options;
    const value = constantValue(first, this.tree);
    if (main && options[main] === "expression") {
      if (second || first.type === "SpreadElement") {
        throw new Misuse(second ?? first, `${this.#label} takes one argument. Keep one.`);
      }
      this.#options.set(main, { value: [first], place: first });
    } else if (
      main &&
      options[main] === "strings" &&
      value.type !== "ObjectExpression" &&
      value.type !== "ArrayExpression"
    ) {
      this.#options.set(main, { value: args.map((arg) => this.#string(main, arg)), place: first });
    } else if (second) {
      const others = constantValue(second, this.tree);
      if (!main || args.length > 2 || others.type !== "ObjectExpression") {
        throw new Misuse(second, `${this.#label} has too many arguments. Put its options in one object.`);
      }
      this.#set(main, first, first);
      this.#readObject(others, new Set());
    } else if (value.type === "ObjectExpression") {
      this.#readObject(value, new Set());
    } else if (main) {
      this.#set(main, first, first);
    } else {
      const [example] = Object.keys(options);
      const fix = example
        ? `Write ${this.#label}({ ${example}: … }), in place or as a const of this file.`
        : "Remove it.";
      throw new Misuse(first, `${this.#label} cannot read this argument at build time. ${fix}`);
    }
    return this.#options;
  }

  #readObject(object: ObjectExpression, seen: Set<Node>): void {
    for (const property of object.properties) {
      const spread = property.type === "SpreadElement" ? constantValue(property.argument, this.tree) : undefined;
      const name = property.type === "ObjectProperty" ? keyName(property.key, property.computed) : undefined;
      if (spread?.type === "ObjectExpression" && !seen.has(spread)) {
        this.#readObject(spread, new Set(seen).add(spread));
      } else if (property.type === "ObjectProperty" && name !== undefined) {
        this.#set(name, property.key, property.value);
      } else {
        throw new Misuse(property, `${this.#label} reads its options at build time. Write each as name: value.`);
      }
    }
  }

  #set(name: string, key: Node, node: Node): void {
    const { options = {} } = this.definition;
    const type = Object.hasOwn(options, name) ? options[name] : undefined;
    if (!type) {
      throw new Misuse(key, `${this.#label} has no option "${name}". ${suggestion(name, Object.keys(options))}`);
    }
    if (node.type === "Identifier" && node.name === "undefined") this.#options.delete(name);
    else this.#options.set(name, { value: this.#value(name, type, node), place: node });
  }

  #value(name: string, type: OptionType, node: Node): OptionValue {
    if (typeof type !== "string") {
      const value = this.#string(name, node);
      if (type.includes(value)) return value;
      throw new Misuse(node, `"${value}" is not a value of "${name}" in ${this.#label}. ${suggestion(value, type)}`);
    }
    if (type === "decorators") return this.#items(node);
    if (type === "strings") return this.#items(node).map((item) => this.#string(name, item));
    const value = literalValue(node, this.tree);
    const fits =
      type === "name" ? typeof value === "string" && (value === "" || isIdentifierName(value)) : typeof value === type;
    if (value === undefined || !fits) throw this.#wrongValue(name, type, node);
    return value;
  }

  #items(node: Node, seen = new Set<Node>()): Node[] {
    const array = constantValue(node, this.tree);
    if (array.type !== "ArrayExpression" || seen.has(array)) return [node];
    return array.elements.flatMap((item) =>
      item?.type === "SpreadElement" ? this.#items(item.argument, new Set(seen).add(array)) : (item ?? []),
    );
  }

  #string(name: string, node: Node): string {
    const value = literalValue(node, this.tree);
    if (typeof value !== "string") throw this.#wrongValue(name, "string", node);
    return value;
  }

  #wrongValue(name: string, type: keyof typeof EXPECTED, node: Node): Misuse {
    const cause = `The option "${name}" of ${this.#label} must be ${EXPECTED[type]}, known at build time.`;
    return new Misuse(node, `${cause} Write a literal, or name a const of this file that holds one.`);
  }
}
