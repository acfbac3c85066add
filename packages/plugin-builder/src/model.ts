import type { Node } from "@babel/types";
import type {
  Access,
  ClassModel,
  Field,
  Fragment,
  Marker,
  Method,
  Origin,
  Shape,
  TypeParameter,
} from "@lombok-ts/core";
import type { Singular } from "./singular";

/** One value that a builder collects: a field, or a parameter of a constructor or method. */
export interface Slot extends Origin {
  /** The builder's own field for it. */
  readonly storage: string;
  readonly variable: string;
  readonly shape: Shape;
  /** Where type parameters are mentioned: the written type, or else the default value. */
  readonly typeSource: Node | undefined;
  readonly isRequired: boolean;
  /** Whether leaving it out asks for an initializer or a default argument. */
  readonly hasDefault: boolean;
  readonly isRest: boolean;
  /** The field that it sets, or for a parameter the field that holds its value afterwards. */
  readonly field: Field | undefined;
  /** For a parameter, the field whose initializer the builder passes if it is not set. */
  readonly defaultField?: Field | undefined;
  readonly singular: Singular | undefined;
  readonly obtainVia: Marker | undefined;
  /** Every field that its value ends up in. Not before `generate`. */
  receivers(): Field[];
  /** Not before `generate`. */
  type(): Fragment;
}

export interface BuilderModel {
  readonly owner: ClassModel;
  readonly marker: Marker;
  /** What `build()` calls, unless that is a generated constructor. */
  readonly target: Method | undefined;
  readonly slots: readonly Slot[];
  readonly typeParameters: readonly TypeParameter[];
  readonly className: string;
  /** A class of that name that the user wrote, to be filled in. */
  readonly written: ClassModel | undefined;
  /** Empty for none. */
  readonly builderMethodName: string;
  readonly buildMethodName: string;
  readonly setterPrefix: string;
  readonly access: Access;
  readonly hasToBuilder: boolean;
  readonly isChecked: boolean;
}
