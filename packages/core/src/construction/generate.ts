import type { Fragment } from "../code/code";
import { RUNNING, code, joined, listed, only, quote, unchecked } from "../code/code";
import type { ClassModel } from "../model/class";
import { errorClass } from "../model/null-check";
import type { Signature } from "../model/signature";
import { assignments } from "./assignments";
import { addFactory } from "./factories";
import { addCopyFinisher, finishing, freezeInWrittenConstructor } from "./finish";
import { addTurns, checkForcedHooks } from "./hooks";
import type { Intake } from "./intake";
import { intakeOf } from "./intake";

/** Writes the constructor that the features settled on, and what goes with it. */
export function generateConstruction(owner: ClassModel): void {
  const { construction } = owner;
  if (construction.isGenerated) addConstructor(owner);
  for (const signature of construction.factories) addFactory(owner, signature);
  freezeInWrittenConstructor(owner);
  addTurns(owner);
  addCopyFinisher(owner);
  checkForcedHooks(owner);
}

function superCall(owner: ClassModel, { passesUp, superArguments }: Intake): Fragment {
  if (!owner.hasSuperclass) return undefined;
  if (!passesUp) return code`super(${superArguments});`;
  return [
    unchecked("the arguments depend on how this constructor is called"),
    code`super(...(${passesUp.when} ? [${passesUp.argument}] : [${superArguments}]));`,
  ];
}

/** Libraries that fill an object afterwards call its constructor with nothing. Where that must fail, it says what to do. */
function refusingNothing(owner: ClassModel): Fragment {
  const { file, construction, name } = owner;
  const { signatures, objectSignature, settableFields, isCopying } = construction;
  if (signatures[0]?.parameters.length === 0) return undefined;
  const unset = signatures.at(-1)?.parameters.find((field) => field.isNonNull && !field.hasDefault);
  const needsBuilder = objectSignature && signatures.length === 0 && settableFields.length > 0;
  if (!unset && !needsBuilder) return undefined;
  const cause = unset ? `${unset.name} is marked non-null but is undefined. ` : `${name} needs its builder. `;
  const fix = `To allow new ${name}(), add @NoArgsConstructor({ force: true })`;
  // A subclass hands on the builder that it did not get.
  const isEmpty = needsBuilder ? `!${objectSignature.name}` : "arguments.length === 0";
  const message = listed("(", [quote(cause + fix)], ")", (cause + fix).length < 90);
  const refusal = code`
    if (${joined([isEmpty, isCopying && code`!${isCopying}`], " && ")}) {
      throw new ${unset ? errorClass(file) : file.names.global("TypeError")}${message};
    }
  `;
  return only(RUNNING, refusal);
}

function addConstructor(owner: ClassModel): void {
  const { signatures, objectSignature, access, isCopying } = owner.construction;
  const { marker } = (signatures.at(-1) ?? objectSignature) as Signature;
  if (isCopying) for (const field of owner.fields) field.assertDefinite(["delombok"]);
  const intake = intakeOf(owner);
  owner.members.add(
    { name: "constructor", marker, access, overloads: intake.overloads },
    code`
      (${intake.parameters}) {
        ${refusingNothing(owner)}
        ${superCall(owner, intake)}
        ${isCopying && only(RUNNING, code`if (${isCopying}) return;`)}
        ${intake.statements}
        ${assignments(owner, intake)}
        ${finishing(owner)}
      }
    `,
  );
}
