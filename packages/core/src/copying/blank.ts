// Copies of a class with #private members or arrow functions, which only its constructor can create. That constructor,
// and those above it, are taught to make a blank: they run none of the user's code while the runtime says `isCopying`.
import type { Node } from "@babel/types";
import type { Range } from "@lombok-ts/syntax";
import { Misuse, endOf, isFunction, rangeOf, walk } from "@lombok-ts/syntax";
import type { Fragment } from "../code/code";
import { NOT_COVERED, RUNNING, code, only, unchecked } from "../code/code";
import { superCallOf } from "../construction/written";
import type { Marker } from "../markers/marker";
import type { ClassModel } from "../model/class";
import type { Field } from "../model/field";
import { isInert } from "../model/inert";
import type { Method } from "../model/method";
import { constructedMember, isBoundArrow, isConstructed, isHidden } from "./model";

/** The method that makes an unfinished copy. */
const COPY = "$$copy";

/** Their constructors do nothing that could be noticed. */
const HARMLESS = /^(Object|(Eval|Range|Reference|Syntax|Type|URI)?Error)$/;

const prepared = new WeakSet<ClassModel>();

/** A decorator may keep a field's value anywhere, and set that up for each object. */
function hasDecoratorState({ written, hasSuperclass, writtenConstructor }: ClassModel): boolean {
  return !hasSuperclass && !writtenConstructor && written.some((member) => member.isDecorated && !member.isStatic);
}

export function needsBlank(owner: ClassModel): boolean {
  const hasState = constructedMember(owner) !== undefined || hasDecoratorState(owner);
  return owner.construction.copiedBy !== undefined && hasState && !isConstructed(owner);
}

function copyingTest({ file }: ClassModel, newTarget: string): Fragment {
  return code`${file.header.runtime("isCopying")}(${newTarget})`;
}

/** Before the constructors are generated. */
export function planBlank(owner: ClassModel): void {
  for (const each of owner.lineage) each.construction.isCopying = copyingTest(each, "new.target");
}

function checkBlank(owner: ClassModel, marker: Marker): void {
  const needs = `${marker.label} needs the constructor to copy ${constructedMember(owner)?.title ?? owner.name}`;
  const fix = `Write ${marker.label}({ construct: true }), or use TypeScript's private and plain methods here.`;
  const { hasSuperclass, superclass, file } = owner.lineage.at(-1) as ClassModel;
  if (hasSuperclass && !(superclass && HARMLESS.test(superclass.name) && !file.tree.declares(superclass.name))) {
    throw new Misuse(marker.node, `${needs}, but cannot tell what to pass to super(). ${fix}`);
  }
  for (const { writtenConstructor: written, hasSuperclass } of owner.lineage) {
    const pattern = written?.parameters.find(
      ({ id, defaultValue }) => !id && !(defaultValue && isInert(defaultValue, file)),
    );
    if (pattern) {
      throw new Misuse(
        pattern.node,
        `${needs}, and cannot call one that destructures a parameter. Destructure it in the body.`,
      );
    }
    const [first] = written?.node.body.body ?? [];
    if (
      written &&
      hasSuperclass &&
      (first?.type !== "ExpressionStatement" || first.expression !== superCallOf(written))
    ) {
      throw new Misuse(
        first ?? written.key,
        `${needs}, and cannot skip what comes before super(). Call super() first. Or: ${fix}`,
      );
    }
  }
}

function skipWhileCopying(owner: ClassModel, value: Node, range: Range, newTarget: string): void {
  const { edits, names } = owner.file;
  if (isInert(value, owner.file)) return;
  edits.wrap(
    range,
    (inner) => code`${copyingTest(owner, newTarget)} ? «(»${names.global("undefined")}« as never)» : ${inner}`,
  );
}

function prepareWritten(owner: ClassModel, written: Method): void {
  const { edits, bodies, source } = owner.file;
  const test = copyingTest(owner, "new.target");
  for (const parameter of written.parameters) {
    walk(parameter.node, (node) => {
      if (node.type === "AssignmentPattern") {
        skipWhileCopying(owner, node.right, source.lastOperand(node.right, node), "new.target");
      }
      return !isFunction(node) && node.type !== "Decorator";
    });
  }
  for (const field of owner.fields) field.assertDefinite(["delombok"]);
  const call = superCallOf(written);
  if (!call) return bodies.wrap(written.node, (body) => [code`if (${test}) return;`, body]);
  const opening = source.findToken("(", endOf(call.callee));
  if (call.arguments.length > 0) {
    const args = { start: opening + 1, end: endOf(call) - 1 };
    edits.wrap(args, (inner) => code`...(${test} ? [] : [${inner}])`);
  }
  const statement = rangeOf(written.node.body.body[0] as Node);
  edits.wrap(statement, (inner) => [
    call.arguments.length > 0 && unchecked("a blank needs no arguments"),
    code`${inner}${source.text[statement.end - 1] !== ";" && ";"}`,
    code`if (${test}) return;`,
  ]);
}

function prepare(owner: ClassModel): void {
  if (prepared.has(owner)) return;
  prepared.add(owner);
  for (const { isStored, initializer, initializerRange, initializerMoves } of owner.fields) {
    if (!isStored || !initializer || !initializerRange || initializerMoves) continue;
    skipWhileCopying(owner, initializer, initializerRange, "this.constructor");
  }
  if (owner.writtenConstructor) prepareWritten(owner, owner.writtenConstructor);
}

/** The statement that gives `copy` a value, in a field that the properties of the object do not hold. */
export function handOver(field: Field, copy: string, value: Fragment = field.on()): Fragment {
  return [
    field.isReadonly && unchecked("the copy is not finished yet"),
    code`${field.on(copy)} = ${value}${field.assertion};`,
  ];
}

/** The same for a function, of which the copy has its own unless the original's has been replaced. */
export function handOverFunction(field: Field, copy: string): Fragment {
  const isSame = code`${field.owner.file.header.runtime("isSameCode")}(${field.on(copy)}, ${field.on()})`;
  return [
    field.isReadonly && unchecked("the copy is not finished yet"),
    code`if (!${isSame}) ${field.on(copy)} = ${field.on()}${field.assertion};`,
  ];
}

export function addBlankCopy(owner: ClassModel, marker: Marker): void {
  const { file, self } = owner;
  checkBlank(owner, marker);
  owner.lineage.forEach(prepare);
  const copy = file.names.local("copy");
  const values = owner.fields
    .filter((field) => field.isStored && !field.isComputed && (isHidden(field) || field.isDecorated))
    .map((field) => (isBoundArrow(field) ? handOverFunction(field, copy) : handOver(field, copy)));
  const method = code`
    ${NOT_COVERED}
    ${owner.members.override(COPY)}${COPY}«?»(${copy}«: this» = ${file.header.runtime("blankCopy")}(this, ${self}))«: this» {
      ${owner.lineage.slice(1).some(needsBlank) && code`super.${COPY}«!»(${copy});`}
      ${values}
      return ${copy};
    }
  `;
  owner.members.addPlain(marker.node, only(RUNNING, method));
}
