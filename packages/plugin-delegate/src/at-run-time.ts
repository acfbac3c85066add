// What only the running program can tell: the methods of an imported type, and those of an imported superclass.
import type { ClassModel, FileModel, Fragment, Marker } from "@lombok-ts/core";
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
      ${target.isStored && ["true,", only(["build"], code`${quickGetter(owner, target)},`)]}
    );
  `;
}

function quickGetter({ file: { names } }: ClassModel, target: Target): Fragment {
  const [name, method, getter] = [names.local("name"), names.local("method"), names.local("getter")];
  const has = (access: string): Fragment => code`typeof ${target.valueIn("this")}${access}[${name}] === "function"`;
  // A target that is not there yet is rare, and `try` costs nothing until then, which `?.` does. A prototype must not
  // wake a lazy one.
  const usual = target.member.marker("Lazy")
    ? code`if (this.constructor.prototype !== this && ${has("?.")}) return ${method};`
    : code`try { if (${has("")}) return ${method}; } catch {}`;
  return repeated(names, code`function () { ${usual} return ${getter}.call(this); }`, method, getter);
}

function repeated(names: FileModel["names"], site: Fragment, ...parameters: string[]): Fragment {
  const [name, count] = [names.local("name"), names.local("count")];
  return code`
    (${[name, count, ...parameters].join(", ")}) => [
      ${Array.from({ length: CALL_SITES + 1 }, () => code`${site},`)}
    ][${names.global("Math")}.min(${count}, ${CALL_SITES})]
  `;
}

function forwarder(owner: ClassModel, target: Target): Fragment {
  const { names } = owner.file;
  const [name, args] = [names.local("name"), names.local("args")];
  const call = code`return ${target.valueIn("this")}[${name}]${!target.isStored && "?."}(...${args});`;
  const readable = code`
    (${name}) => function («this: ${owner.self}${angled(owner.typeParameters.map(() => "never"))}, »...${args}«: unknown[]») {
      ${unchecked("callers are checked against the interface")}
      ${call}
    }
  `;
  const quick = repeated(names, code`function (...${args}) { ${call} }`);
  return code`${only(["delombok"], readable)}${only(["build"], quick)}`;
}
