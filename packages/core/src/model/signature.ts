// What a feature can ask of a constructor.
import type { Node } from "@babel/types";
import type { Fragment } from "../code/code";
import type { Access, Marker } from "../markers/marker";
import type { Field } from "./field";

/** One way to call the generated constructor. */
export interface Signature {
  readonly marker: Marker;
  readonly parameters: readonly Field[];
  /**
   * A `written` one has a marker of its own. A `builder`'s takes the place of an `implied` one, as a written one does.
   */
  readonly standing: "written" | "builder" | "implied";
  readonly access?: Access;
  readonly staticName?: string;
  readonly force?: boolean;
  readonly callSuper?: boolean;
  readonly onParam?: readonly Node[];
}

/** A way to call the constructor with one object that holds the values of all settable fields. */
export interface ObjectSignature {
  readonly marker: Marker;
  readonly name: string;
  readonly type: Fragment;
  /** The class that the argument is an instance of. */
  readonly class: Fragment;
  /** Whether the superclass takes the same argument: known now, or an expression that tells at run time. */
  readonly passesUp: Fragment | true;
  read(field: Field, argument: Fragment): Fragment;
}

/** Values that can reach a constructor beside its arguments, and then take their place. */
export interface Feed {
  /** The variable that holds them, or `undefined` in a usual call. */
  readonly name: string;
  /** The first statement of the constructor, which declares that. */
  readonly declaration: Fragment;
  readonly fields: readonly Field[];
  /** What `super` then gets, as an array. Nothing if it does not matter. */
  readonly superArguments: Fragment;
  /** Turns the arguments of a hand-written `super` call, as an array, into those that it gets. */
  readonly amendSuper: ((written: Fragment) => Fragment) | undefined;
  /** The inherited properties that a hand-written constructor overwrites, and so must set again. */
  readonly restored: readonly string[];
  /** The property that has a field's value. */
  keyOf(field: Field): string;
}
