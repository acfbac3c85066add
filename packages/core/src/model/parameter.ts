import type { Identifier, Node, TSType } from "@babel/types";
import { annotationOf } from "@lombok-ts/syntax";
import { Marked } from "../markers/marker";
import type { FileModel } from "./file";
import type { Shape } from "./shape";
import { shapeOfType, shapeOfValue } from "./shape";

/** A parameter of a method or of a hand-written constructor. */
export class Parameter extends Marked {
  /** Nothing for a destructuring pattern. */
  readonly id: Identifier | undefined;
  readonly annotation: TSType | undefined;
  readonly defaultValue: Node | undefined;
  readonly isOptional: boolean;
  readonly isRest: boolean;
  readonly shape: Shape;

  constructor(
    file: FileModel,
    readonly node: Node,
  ) {
    super(file.markersOn(node));
    const declared = node.type === "TSParameterProperty" ? node.parameter : node;
    const pattern = declared.type === "AssignmentPattern" ? declared.left : declared;
    const target = pattern.type === "RestElement" ? pattern.argument : pattern;
    this.id = target.type === "Identifier" ? target : undefined;
    this.annotation = annotationOf(pattern) ?? annotationOf(target);
    this.defaultValue = declared.type === "AssignmentPattern" ? declared.right : undefined;
    this.isOptional = (pattern as { optional?: boolean | null }).optional === true;
    this.isRest = pattern.type === "RestElement";
    this.shape =
      !this.annotation && this.defaultValue
        ? shapeOfValue(this.defaultValue, file.tree)
        : shapeOfType(this.annotation, file.tree);
  }
}

/** The parameters that take arguments, so without TypeScript's `this`. */
export function parametersOf(file: FileModel, owner: { readonly params: readonly Node[] }): Parameter[] {
  return owner.params.map((node) => new Parameter(file, node)).filter(({ id }) => id?.name !== "this");
}
