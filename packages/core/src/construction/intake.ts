// How the body of a generated constructor tells its parameter lists apart.
import { Misuse } from "@lombok-ts/syntax";
import type { Fragment } from "../code/code";
import { code, commas, joined } from "../code/code";
import type { ClassModel } from "../model/class";
import type { Field } from "../model/field";
import { fieldNullCheck } from "../model/null-check";
import { parameterDeclaration } from "../model/parameter-text";
import type { Feed, Signature } from "../model/signature";
import { besideFeed, declaringFed, fedValue, takingFed } from "./feed";
import { forcing } from "./force";
import { isReflected } from "./inherited";
import { argumentType, lastNeededOf, parameterList, superArguments, superParameter, typing } from "./parameters";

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
  /** Those of `fields` that no parameter is for. */
  readonly onlyFed?: ReadonlySet<Field>;
}

/** Whether each signature only adds parameters to the one before it. */
function isNested(owner: ClassModel): boolean {
  const { signatures, objectSignature } = owner.construction;
  const longest = signatures.at(-1)?.parameters ?? [];
  return (
    !objectSignature && signatures.every(({ parameters }) => parameters.every((field, at) => field === longest[at]))
  );
}

export function intakeOf(owner: ClassModel, feed: Feed | undefined): Intake {
  const { signatures } = owner.construction;
  const intake = (isNested(owner) ? nestedIntake : signatures.length === 0 ? objectIntake : dispatchingIntake)(
    owner,
    feed,
  );
  const others = feed?.fields.filter((field) => !intake.fields.has(field)) ?? [];
  if (!feed || others.length === 0) return intake;
  return {
    ...intake,
    statements: [intake.statements, others.map((field) => declaringFed(feed, field))],
    fields: new Set([...intake.fields, ...others]),
    onlyFed: new Set(others),
  };
}

function check(field: Field, when?: Fragment): Fragment {
  return fieldNullCheck(field, { hasDefault: field.hasDefault, when });
}

/** The longest signature's parameters serve them all, and keep their types for decorator metadata. */
function nestedIntake(owner: ClassModel, feed: Feed | undefined): Intake {
  const { signatures } = owner.construction;
  const [shortest, longest] = [signatures[0], signatures.at(-1)] as [Signature, Signature];
  const fields = longest.parameters;
  const isOverloaded = signatures.length > 1;
  const lastNeeded = lastNeededOf(shortest.parameters);
  const onParam = signatures.find((signature) => signature.onParam?.length)?.onParam ?? [];
  const keepsTypes = isReflected(owner, longest);
  const parameters = fields.map((field, index) =>
    parameterDeclaration(field, onParam, typing(field, !longest.callSuper && index > lastNeeded), keepsTypes),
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
    parameters: commas([...parameters, superParameter(owner, longest, true)]),
    superArguments: superArguments(owner, longest),
    statements: feed ? besideFeed(feed, fields, [checks, forcedStatements], isOverloaded) : [checks, forcedStatements],
    fields: new Set(fields),
    mayLack: isOverloaded,
  };
}

function objectIntake(owner: ClassModel, feed: Feed | undefined): Intake {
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
      fields.map(
        (field) =>
          code`const ${field.variable} = ${feed && code`${feed.name} ? ${fedValue(feed, field)} : `}${signature.read(field, name)};`,
      ),
      fields.map((field) => check(field)),
    ],
    fields: new Set(fields),
    mayLack: false,
  };
}

/** The signatures differ in what comes where, so the body sorts the arguments by their kind and number. */
function dispatchingIntake(owner: ClassModel, feed: Feed | undefined): Intake {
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
  if (feed && fields.length > 0) branches.unshift({ test: feed.name, body: takingFed(feed, fields) });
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
      fields.map((field) => code`let ${field.variable}«: ${field.typeWithoutThis()} | undefined»;`),
      joined(chain, " else "),
    ],
    fields: new Set(fields),
    mayLack: true,
  };
}
