import type { Fragment } from "../code/code";
import { RUNNING, angled, code, commas, joined, only, unchecked } from "../code/code";
import { Misuse } from "../diagnostics";
import type { ClassModel } from "../model/class";
import { UNRELATED_OVERLOAD } from "../model/members";
import { declareTypeParameter } from "../model/type-text";
import { assignments } from "./assignments";
import { addCopyFinisher, finishing, freezeInWrittenConstructor } from "./finish";
import type { Intake } from "./intake";
import { intakeOf } from "./intake";
import { parameterList } from "./parameters";
import type { Signature } from "./signature";

/** Writes the constructor that the features settled on, and what goes with it. */
export function generateConstruction(owner: ClassModel): void {
  const { construction, writtenConstructor } = owner;
  if (construction.isGenerated) addConstructor(owner);
  for (const signature of construction.factories) addFactory(owner, signature);
  freezeInWrittenConstructor(owner);
  if (writtenConstructor && construction.shortcut) {
    owner.file.bodies.wrap(writtenConstructor.node, (body) => [shortcut(owner), body]);
  }
  addCopyFinisher(owner);
}

function shortcut({ construction }: ClassModel): Fragment {
  if (!construction.shortcut?.isNeeded()) return undefined;
  const { test, statements } = construction.shortcut;
  return only(
    RUNNING,
    code`
      if (${test}) {
        ${statements}
        return;
      }
    `,
  );
}

function superCall(owner: ClassModel, { passesUp, superArguments }: Intake): Fragment {
  if (!owner.hasSuperclass) return undefined;
  const special = owner.construction.shortcut;
  const choices = [
    special?.superArguments && only(RUNNING, code`${special.test} ? [${special.superArguments}] : `),
    passesUp && code`${passesUp.when} ? [${passesUp.argument}] : `,
  ];
  if (owner.file.selection.isEmpty(choices)) return code`super(${superArguments});`;
  return [
    unchecked("the arguments depend on how this constructor is called"),
    code`super(...(${joined(choices, "")}[${superArguments}]));`,
  ];
}

function addConstructor(owner: ClassModel): void {
  const { signatures, objectSignature, access } = owner.construction;
  const { marker } = (signatures.at(-1) ?? objectSignature) as Signature;
  const intake = intakeOf(owner);
  owner.members.add(
    { name: "constructor", marker, access, overloads: intake.overloads },
    code`
      (${intake.parameters}) {
        ${superCall(owner, intake)}
        ${shortcut(owner)}
        ${intake.statements}
        ${assignments(owner, intake)}
        ${finishing(owner)}
      }
    `,
  );
}

function addFactory(owner: ClassModel, signature: Signature): void {
  const { marker, staticName: name = "", access, parameters, callSuper } = signature;
  if (owner.isAbstract) {
    throw new Misuse(
      marker.node,
      `${name}() cannot create an instance of ${owner.name}, which is abstract. Remove the static name.`,
    );
  }
  const generics = angled(
    owner.typeParameters.map((each) => code`${each.isConst && "const "}${declareTypeParameter(each)}`),
  );
  const head = code`${generics}(${parameterList(owner, signature)})«: ${owner.type}»`;
  const args = [
    ...parameters.map(({ variable }) => variable),
    callSuper && `...${owner.file.names.local("superArgs")}`,
  ];
  const overloads = owner.hasSuperclass ? [UNRELATED_OVERLOAD, head] : [];
  owner.members.add(
    { name, marker, access, isStatic: true, overloads },
    code`
      ${head} {
        return new ${owner.type}(${commas(args)});
      }
    `,
  );
}
