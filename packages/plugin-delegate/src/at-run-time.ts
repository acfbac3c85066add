// What only the running program can tell: the methods of an imported type, and those of an imported superclass.
import type { ClassModel, Fragment, Marker } from "@lombok-ts/core";
import { NOT_COVERED, RUNNING, angled, causedBy, code, only, quote, unchecked } from "@lombok-ts/core";
import type { Target } from "./target";

/**
 * An engine makes `target[name](…)` as quick as `target.name(…)` only at a place in the code that has seen one name. So
 * a build repeats the forwarding method: the first names to be used get a copy each, and the rest share the last.
 */
const CALL_SITES = 16;

/**
 * First in the class, so that static initializers can already call what is forwarded. Istanbul takes no hint on a static
 * block, so each statement has its own.
 */
export function addSetUp(owner: ClassModel, marker: Marker, statements: Fragment): void {
  const block = code`
    static {
      ${statements}
    }
  `;
  owner.edits.addFirst(causedBy(marker.node, block), RUNNING);
  owner.members.lookImpure = true;
}

/** Takes back the generated methods that the class turns out to inherit. */
export function givingWay({ file: { names } }: ClassModel, methods: readonly string[]): Fragment {
  const name = names.local("name");
  return code`
    ${NOT_COVERED}
    for (const ${name} of [${methods.map(quote).join(", ")}]) {
      if (${name} in ${names.global("Object")}.getPrototypeOf(this.prototype)) ${names.global("Reflect")}.deleteProperty(this.prototype, ${name});
    }
  `;
}

export function resolvingLater(owner: ClassModel, target: Target, taken: readonly string[]): Fragment {
  const { file } = owner;
  const self = file.names.local("self");
  const { member } = target;
  // A superclass's constructor may read a missing property before this class has added its private fields.
  const value = code`${member.isPrivateName && `${member.declaredName} in ${self} && `}${target.valueIn(self)}`;
  const excluded = [...taken, ...target.excludes].map(quote).join(", ");
  return code`
    ${NOT_COVERED}
    ${file.header.runtime("delegate")}(
      this.prototype,
      (${self}) => ${value},
      ${forwarder(owner, target)},
      [${excluded}],
    );
  `;
}

function forwarder(owner: ClassModel, target: Target): Fragment {
  const { names } = owner.file;
  const [name, args, count] = [names.local("name"), names.local("args"), names.local("count")];
  const call = code`return ${target.valueIn("this")}[${name}](...${args});`;
  const readable = code`
    (${name}) => function («this: ${owner.self}${angled(owner.typeParameters.map(() => "never"))}, »...${args}«: unknown[]») {
      ${unchecked("callers are checked against the interface")}
      ${call}
    }
  `;
  const repeated = code`
    (${name}, ${count}) => [
      ${Array.from({ length: CALL_SITES + 1 }, () => code`function (...${args}) { ${call} },`)}
    ][${names.global("Math")}.min(${count}, ${CALL_SITES})]
  `;
  return code`${only(["delombok"], readable)}${only(["build"], repeated)}`;
}
