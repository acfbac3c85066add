// The parameter lists of a generated constructor, and how its body tells them apart.
import { decoratorsOf } from "../ast/syntax";
import type { Fragment } from "../code/code";
import { causedBy, code, commas, joined } from "../code/code";
import { Misuse } from "../diagnostics";
import type { ClassModel } from "../model/class";
import type { Field } from "../model/field";
import { fieldNullCheck } from "../model/null-check";
import { copiedDecorators, parameterDeclaration } from "../model/parameter-text";
import type { Signature } from "./plan";

/** How a constructor receives its values: after `statements`, each of `fields` has one in its variable. */
export interface Intake {
  readonly overloads: readonly Fragment[];
  readonly parameters: Fragment;
  readonly superArguments: Fragment;
  /** The condition under which the first argument goes to the superclass instead. */
  readonly passesUp?: { readonly when: Fragment; readonly argument: Fragment };
  readonly statements: Fragment;
  readonly fields: ReadonlySet<Field>;
  /** Whether a field without a default may be left without a value. */
  readonly mayLack: boolean;
}

/** Whether each signature only adds parameters to the one before it. */
function isNested(owner: ClassModel): boolean {
  const { signatures, objectSignature } = owner.construction;
  const longest = signatures.at(-1)?.parameters ?? [];
  return (
    !objectSignature && signatures.every(({ parameters }) => parameters.every((field, at) => field === longest[at]))
  );
}

function superParameter(owner: ClassModel, { callSuper, marker }: Signature): Fragment {
  if (!callSuper) return undefined;
  const { superclass, file } = owner;
  if (!superclass) {
    throw new Misuse(
      marker.placeOf("callSuper"),
      `callSuper needs a superclass that has a name. Assign it to a const, and extend that.`,
    );
  }
  const type = code`${file.names.global("ConstructorParameters")}<typeof ${superclass.name}${superclass.typeArguments}>`;
  return code`...${file.names.local("superArgs")}«: ${type}»`;
}

function argumentType(field: Field): Fragment {
  return code`${field.type}${field.hasDefault && !field.admitsUndefined && " | undefined"}`;
}

function typing(field: Field, isOptional: boolean): Fragment {
  return isOptional ? code`?: ${field.type}` : code`: ${argumentType(field)}`;
}

function lastNeededOf(parameters: readonly Field[]): number {
  return parameters.findLastIndex((field) => !field.hasDefault && !field.admitsUndefined);
}

/** A signature's parameters, as callers see them. Those at the end that can be left out are optional. */
export function parameterList(owner: ClassModel, signature: Signature, canOmit = true): Fragment {
  const { parameters, callSuper } = signature;
  const lastNeeded = canOmit && !callSuper ? lastNeededOf(parameters) : Infinity;
  const list = parameters.map((field, index) =>
    causedBy(field.key, code`${field.variable}«${typing(field, index > lastNeeded)}»`),
  );
  return commas([...list, superParameter(owner, signature)]);
}

export function intakeOf(owner: ClassModel): Intake {
  if (isNested(owner)) return nestedIntake(owner);
  return owner.construction.signatures.length === 0 ? objectIntake(owner) : dispatchingIntake(owner);
}

function forcedValue(field: Field): string | undefined {
  if (field.hasDefault || field.admitsUndefined) return undefined;
  const zeros: Partial<Record<string, string>> = { number: "0", boolean: "false", bigint: "0n" };
  return (field.shape.hasNull ? undefined : zeros[field.shape.kind]) ?? "null";
}

function nullValue(field: Field, value: string): Fragment {
  return code`${value}${value === "null" && !field.shape.hasNull && code`« as never»`}`;
}

/** What a constructor with `force` gives a field that it has no argument for. */
export function forced(field: Field): Fragment {
  const value = field.owner.construction.signatures.some(({ force }) => force) ? forcedValue(field) : undefined;
  return value && nullValue(field, value);
}

function forcing(fields: readonly Field[], { force, parameters }: Signature): Fragment[] {
  const missing = force ? fields.filter((field) => !parameters.includes(field)) : [];
  return missing.flatMap((field) => {
    const value = forced(field);
    return value ? code`${field.variable} = ${value};` : [];
  });
}

function check(field: Field, when?: Fragment): Fragment {
  return fieldNullCheck(field, { hasDefault: field.hasDefault, when });
}

/** The longest signature's parameters serve them all, and keep their types for decorator metadata. */
function nestedIntake(owner: ClassModel): Intake {
  const { file, construction } = owner;
  const { signatures } = construction;
  const [shortest, longest] = [signatures[0], signatures.at(-1)] as [Signature, Signature];
  const fields = longest.parameters;
  const isOverloaded = signatures.length > 1;
  const lastNeeded = lastNeededOf(shortest.parameters);
  const onParam = signatures.find((signature) => signature.onParam?.length)?.onParam ?? [];
  const isReflected =
    decoratorsOf(owner.node).some((node) => !file.isMarker(node)) ||
    fields.some((field) => copiedDecorators(field).length > 0);
  const parameters = fields.map((field, index) =>
    parameterDeclaration(field, onParam, typing(field, !longest.callSuper && index > lastNeeded), isReflected),
  );
  const checks = fields.map((field, index) => {
    const without = signatures.findLast((signature) => signature.parameters.length <= index);
    return check(field, without && !field.hasDefault && `arguments.length > ${without.parameters.length}`);
  });
  const forcedStatements = signatures.map((signature) => {
    const statements = forcing(fields, signature);
    return (
      statements.length > 0 &&
      code`
        if (arguments.length === ${signature.parameters.length}) {
          ${statements}
        }
      `
    );
  });
  return {
    overloads: isOverloaded ? signatures.map((signature) => code`(${parameterList(owner, signature)})`) : [],
    parameters: commas([...parameters, superParameter(owner, longest)]),
    superArguments: longest.callSuper && `...${file.names.local("superArgs")}`,
    statements: [checks, forcedStatements],
    fields: new Set(fields),
    mayLack: isOverloaded,
  };
}

function objectIntake(owner: ClassModel): Intake {
  const { construction } = owner;
  const signature = construction.objectSignature as NonNullable<typeof construction.objectSignature>;
  const { name, passesUp } = signature;
  const fields = construction.settableFields;
  return {
    overloads: [],
    parameters: code`${name}«: ${signature.type}»`,
    superArguments: passesUp === true && name,
    passesUp: passesUp !== true && passesUp ? { when: passesUp, argument: name } : undefined,
    statements: [
      fields.map((field) => code`const ${field.variable} = ${signature.read(field, name)};`),
      fields.map((field) => check(field)),
    ],
    fields: new Set(fields),
    mayLack: true,
  };
}

/** The signatures differ in what comes where, so the body sorts the arguments by their kind and number. */
function dispatchingIntake(owner: ClassModel): Intake {
  const { file, construction } = owner;
  const { signatures, objectSignature } = construction;
  const decorated = signatures.find(({ onParam }) => onParam?.length);
  if (decorated) {
    const cause = `The constructors of ${owner.name} have different parameters in the same places, so onParam has nothing to stand on.`;
    throw new Misuse(decorated.marker.placeOf("onParam"), `${cause} Keep one constructor marker.`);
  }
  const args = file.names.local("args");
  const fields = objectSignature ? construction.settableFields : (signatures.at(-1)?.parameters ?? []);
  const branches = signatures.map((signature): { test: Fragment; body: Fragment } => ({
    test: code`${args}.length === ${signature.parameters.length}`,
    body: [
      signature.parameters.map(
        (field, index) => code`${field.variable} = ${args}[${index}]« as ${argumentType(field)}»;`,
      ),
      signature.parameters.map((field) => check(field)),
      forcing(fields, signature),
    ],
  }));
  const isObject = objectSignature && code`${args}[0] instanceof ${objectSignature.class}`;
  if (objectSignature) {
    const { name, type } = objectSignature;
    const reads = fields.map((field) => code`${field.variable} = ${objectSignature.read(field, name)};`);
    const body = fields.length > 0 && [
      code`const ${name} = ${args}[0]« as ${type}»;`,
      reads,
      fields.map((field) => check(field)),
    ];
    branches.unshift({ test: isObject, body });
  }
  const chain = branches.map(({ test, body }, index) => {
    const isLast = index === branches.length - 1;
    return (
      !(isLast && file.selection.isEmpty(body)) &&
      code`
        ${!isLast && code`if (${test}) `}{
          ${body}
        }
      `
    );
  });
  const passesUp = objectSignature?.passesUp;
  const hasOneList = signatures.length === 1;
  return {
    overloads: [
      objectSignature && code`(${objectSignature.name}: ${objectSignature.type})`,
      ...signatures.map((signature) => code`(${parameterList(owner, signature, hasOneList)})`),
    ].filter(Boolean),
    parameters: code`...${args}«: unknown[]»`,
    superArguments: undefined,
    passesUp: passesUp
      ? { when: joined([isObject, passesUp !== true && passesUp], " && "), argument: `${args}[0]` }
      : undefined,
    statements: [
      fields.map((field) => code`let ${field.variable}«: ${field.type} | undefined»;`),
      joined(chain, " else "),
    ],
    fields: new Set(fields),
    mayLack: true,
  };
}
