import type { Fragment } from "../code/code";
import { RUNNING, code, joined, listed, only, quote, unchecked } from "../code/code";
import type { ClassModel } from "../model/class";
import { errorClass } from "../model/null-check";
import type { Feed, Signature } from "../model/signature";
import { assignments } from "./assignments";
import { addFactory } from "./factories";
import { feedWritten } from "./feed";
import { addCopyFinisher, finishWrittenConstructor, finishing } from "./finish";
import { addTurns, checkForcedHooks } from "./hooks";
import type { Intake } from "./intake";
import { intakeOf } from "./intake";

/** Writes the constructor that the features settled on, and what goes with it. */
export function generateConstruction(owner: ClassModel): void {
  const { construction } = owner;
  const feed = construction.feed?.();
  if (construction.isGenerated) addConstructor(owner, feed);
  for (const signature of construction.factories) addFactory(owner, signature);
  const written = owner.writtenConstructor;
  const fed = written && feed && feedWritten(written, feed);
  finishWrittenConstructor(owner, fed?.last);
  if (fed) owner.file.bodies.wrap(written.node, (body) => [fed.first, body]);
  addTurns(owner);
  addCopyFinisher(owner);
  checkForcedHooks(owner);
}

function superCall(owner: ClassModel, { passesUp, superArguments }: Intake, feed: Feed | undefined): Fragment {
  if (!owner.hasSuperclass) return undefined;
  const fed = feed?.superArguments && code`${feed.name} ? ${feed.superArguments} : `;
  const plain = code`super(${superArguments});`;
  if (!passesUp && !fed) return plain;
  const usual = code`${passesUp && code`${passesUp.when} ? [${passesUp.argument}] : `}[${superArguments}]`;
  const choosing = [
    unchecked("the arguments depend on how this constructor is called"),
    code`super(...(${fed}${usual}));`,
  ];
  return passesUp ? choosing : [only(RUNNING, choosing), only(["check"], plain)];
}

/** Libraries that fill an object afterwards call its constructor with nothing. Where that must fail, it says what to do. */
function refusingNothing(owner: ClassModel, feed: Feed | undefined): Fragment {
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
    if (${joined([isEmpty, isCopying && code`!${isCopying}`, feed && `!${feed.name}`], " && ")}) {
      throw new ${unset ? errorClass(file) : file.names.global("TypeError")}${message};
    }
  `;
  return only(RUNNING, refusal);
}

function addConstructor(owner: ClassModel, feed: Feed | undefined): void {
  const { signatures, objectSignature, access, isCopying } = owner.construction;
  const { marker } = (signatures.at(-1) ?? objectSignature) as Signature;
  if (isCopying) for (const field of owner.fields) field.assertDefinite(["delombok"]);
  const intake = intakeOf(owner, feed);
  owner.members.add(
    { name: "constructor", marker, access, overloads: intake.overloads },
    code`
      (${intake.parameters}) {
        ${feed?.declaration}
        ${refusingNothing(owner, feed)}
        ${superCall(owner, intake, feed)}
        ${isCopying && only(RUNNING, code`if (${isCopying}) return;`)}
        ${intake.statements}
        ${assignments(owner, intake)}
        ${finishing(owner, feed)}
      }
    `,
  );
}
