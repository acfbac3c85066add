import type { Node } from "@babel/types";
import type { Place } from "@lombok-ts/syntax";

export type Access = "public" | "protected" | "private" | "none";
export const ACCESS: readonly Access[] = ["public", "protected", "private", "none"];

/** Where a marker can stand. A `call` is a marker in an expression. */
export type Site = "class" | "field" | "method" | "getter" | "setter" | "parameter" | "call";

/** What an option holds. A `name` is an identifier or empty; a list of strings names the only values it takes. */
export type OptionType =
  "boolean" | "number" | "string" | "name" | "strings" | "decorators" | "expression" | readonly string[];

export type OptionValue = boolean | number | string | readonly string[] | readonly Node[];

export interface MarkerDefinition {
  /** As written after `@`: `Builder`, `Builder.Default`. */
  readonly name: string;
  /** Another name for the same marker. */
  readonly alias?: string;
  readonly on: readonly Site[];
  readonly options?: Readonly<Record<string, OptionType>>;
  /** The option that may stand alone. If it holds `strings`, each argument is one of them. */
  readonly main?: string;
  /** The options whose strings name fields of the class, which editors then offer. */
  readonly namingFields?: readonly string[];
  /** Each gives a key `lombok.<usage>.flagUsage`; the first one that is set counts. */
  readonly usage?: readonly string[];
  /** The markers that this one stands for, on the same class or member. One that is written there wins. */
  implies?(marker: Marker): readonly ImpliedMarker[];
}

export interface ImpliedMarker {
  readonly name: string;
  readonly options?: Readonly<Record<string, OptionValue | undefined>>;
}

export interface Option {
  readonly value: OptionValue;
  readonly place: Place;
}

/** One use of a marker, with its options checked. */
export class Marker {
  constructor(
    readonly name: string,
    /** The decorator, or the call. */
    readonly node: Node,
    private readonly options: ReadonlyMap<string, Option>,
    /** The marker that stands for this one, such as `@Data`. */
    readonly impliedBy?: Marker,
  ) {}

  /** The marker as the user wrote it, for messages. */
  get label(): string {
    return this.impliedBy?.label ?? (this.node.type === "Decorator" ? `@${this.name}` : `${this.name}()`);
  }

  /** Whether it puts decorators on generated code. */
  get takesDecorators(): boolean {
    return this.has("onMethod") || this.has("onParam");
  }

  has(option: string): boolean {
    return this.options.has(option);
  }

  placeOf(option: string): Place {
    return this.options.get(option)?.place ?? this.node;
  }

  flag(option: string): boolean | undefined {
    return this.options.get(option)?.value as boolean | undefined;
  }

  number(option: string): number | undefined {
    return this.options.get(option)?.value as number | undefined;
  }

  text(option: string): string | undefined {
    return this.options.get(option)?.value as string | undefined;
  }

  list(option: string): readonly string[] | undefined {
    return this.options.get(option)?.value as readonly string[] | undefined;
  }

  decorators(option: string): readonly Node[] {
    return (this.options.get(option)?.value as readonly Node[] | undefined) ?? [];
  }

  expression(option: string): Node | undefined {
    return this.decorators(option)[0];
  }

  /** The option `access`, which Lombok calls `value` where it is the main one. */
  access(fallback: Access = "public"): Access {
    return ((this.text("access") ?? this.text("value")) as Access | undefined) ?? fallback;
  }
}

/** Something that markers can stand on. */
export abstract class Marked {
  constructor(readonly markers: readonly Marker[]) {}

  marker(name: string): Marker | undefined {
    return this.markers.find((marker) => marker.name === name);
  }
}
