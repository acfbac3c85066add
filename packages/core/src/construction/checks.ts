// What can be wrong with the constructor that the features have asked for.
import { Misuse } from "@lombok-ts/syntax";
import type { ClassModel } from "../model/class";
import type { Signature } from "../model/signature";

export function checkRequests(owner: ClassModel, requests: readonly Signature[]): void {
  const { construction } = owner;
  const [hook] = construction.hooks;
  if (hook && !construction.isGenerated) {
    const fix = owner.writtenConstructor
      ? `Call this.${hook.method.declaredName}() at the end of your constructor instead.`
      : "Add a marker that generates one, such as @NoArgsConstructor.";
    throw new Misuse(
      hook.marker.node,
      `${hook.marker.label} would never run, because ${owner.name} has no generated constructor. ${fix}`,
    );
  }
  const passing = requests.find(({ callSuper }) => callSuper);
  if (passing) return checkCallSuper(owner, passing, requests);
  const [first] = requests;
  const needy = first ?? (construction.objectSignature?.passesUp === false ? construction.objectSignature : undefined);
  if (needy && owner.parent?.construction.needsArguments) {
    const fix =
      needy.marker.name === "NoArgsConstructor" && !owner.parent.writtenConstructor
        ? `Put @NoArgsConstructor({ force: true }) on ${owner.parent.name} too.`
        : "Use callSuper: true on a constructor marker, @SuperBuilder on both classes, or write the constructor yourself.";
    throw new Misuse(
      needy.marker.node,
      `The constructor from ${needy.marker.label} calls super() without arguments, but ${owner.parent.name} needs some. ${fix}`,
    );
  }
}

export function checkFieldNames(owner: ClassModel): void {
  for (const { declaredName, isStatic, key } of owner.fields) {
    if (isStatic || (declaredName !== "__proto__" && declaredName !== "constructor")) continue;
    const harm = declaredName === "__proto__" ? "can replace the object's prototype" : "hides the object's class";
    throw new Misuse(key, `Assigning a field named ${declaredName} ${harm}. Rename it.`);
  }
}

function checkCallSuper(owner: ClassModel, { marker }: Signature, requests: readonly Signature[]): void {
  const { construction } = owner;
  const place = marker.placeOf("callSuper");
  if (!owner.hasSuperclass) {
    throw new Misuse(
      place,
      `${marker.label} cannot call super, because ${owner.name} extends nothing. Remove callSuper.`,
    );
  }
  const rival =
    construction.objectSignature ??
    requests.find(({ callSuper }) => !callSuper) ??
    construction.signatures.find((other) => other !== construction.signatures[0]);
  if (rival) {
    const cause = `With callSuper, the arguments after the fields go to the superclass, so ${owner.name} cannot also have the constructor from ${rival.marker.label}.`;
    throw new Misuse(place, `${cause} Keep one constructor marker, or use @SuperBuilder.`);
  }
}
