// An interface that merges with the class gives forwarded methods their exact signatures, overloads included.
import type { ClassModel, FileModel, Fragment } from "@lombok-ts/core";
import { angled, causedBy, code, commas, declareTypeParameter, joined, memberKey, quote, types } from "@lombok-ts/core";
import type { Target } from "./target";
import { NEVER_IMPLIED } from "./target";

export interface Merged {
  readonly target: Target;
  /** Nothing for all the methods that the checker finds. */
  readonly names: readonly string[] | undefined;
  /** Those that may take the place of inherited ones. Only the interface's own members can. */
  readonly overriding: readonly string[];
}

/** Leaves out the same names as the runtime's `delegate`. */
function methodNames({ header, names }: FileModel): Fragment {
  const skipped = [...NEVER_IMPLIED, "$fill", "href", "asymmetricMatch", "nodeType", "tagName", "hasAttribute"]
    .map(quote)
    .join(" | ");
  return header.declare("MethodNames", (name) =>
    types(code`
      type ${name}<Target> = ${names.global("Exclude")}<
        { [Name in keyof Target & string]: [Target[Name]] extends [never] ? never : ${names.global("NonNullable")}<Target[Name]> extends (...args: never) => unknown ? Name : never }[keyof Target & string],
        \`\${"_" | "$$" | "@"}\${string}\` | ${skipped}
      >;
    `),
  );
}

export function declareMerged(
  owner: ClassModel,
  all: readonly Merged[],
  taken: readonly string[],
  mayInherit: boolean,
): void {
  const { file, typeParameters, statement } = owner;
  if (!file.isTypeScript) return;
  const typed = all.filter(({ target }) => {
    const fix =
      owner.node.type !== "ClassDeclaration"
        ? "Declare the class, or list the methods."
        : !target.type && `Give ${target.member.title} a type annotation.`;
    if (fix) {
      file.reporter.warn(
        target.marker.node,
        `The type checker will not know the methods that @Delegate forwards here. ${fix}`,
      );
    }
    return !fix;
  });
  if (typed.length === 0) return;
  const declared = angled(typeParameters.map((each) => declareTypeParameter(each)));
  const aliases: Fragment[] = [];
  // An interface needs members that do not depend on its type parameters, so the names come from one instantiation.
  const fixed = (type: Fragment): Fragment => {
    if (typeParameters.length === 0) return type;
    const alias = file.names.unique("Delegated");
    aliases.push(code`type ${alias}${declared} = ${type};`);
    return code`${alias}${angled(typeParameters.map(() => "never"))}`;
  };
  const { superclass } = owner;
  const picked = typed.filter(({ names }) => names?.length !== 0);
  const earlier: Fragment[] =
    mayInherit && superclass && picked.length > 0
      ? [code`keyof ${fixed(code`${superclass.name}${superclass.typeArguments}`)}`]
      : [];
  const parents = picked.map(({ target, names }) => {
    const chosen = names ? names.map(quote).join(" | ") : code`${methodNames(file)}<${fixed(target.type)}>`;
    const excluded = [...(names ? [] : [...taken, ...target.excludes].map(quote)), ...earlier];
    earlier.push(chosen);
    const keys =
      excluded.length > 0 ? code`${file.names.global("Exclude")}<${chosen}, ${joined(excluded, " | ")}>` : chosen;
    return causedBy(target.marker.node, code`${file.names.global("Pick")}<${target.type}, ${keys}>`);
  });
  const overrides = typed.flatMap(({ target, overriding }) =>
    overriding.map((name) => causedBy(target.marker.node, code`${memberKey(name)}: ${target.type}[${quote(name)}];`)),
  );
  const body = code`
    {
      ${overrides}
    }
  `;
  const exporting =
    statement.type === "ExportDefaultDeclaration"
      ? "export default "
      : statement.type === "ExportNamedDeclaration" && "export ";
  const [{ target: first }] = typed as [Merged];
  owner.edits.addBefore(
    types(
      causedBy(first.marker.node, [
        aliases,
        code`${exporting}interface ${owner.self}${declared}${parents.length > 0 && code` extends ${commas(parents)}`} ${overrides.length > 0 ? body : "{}"}`,
      ]),
    ),
  );
}
