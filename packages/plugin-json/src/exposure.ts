// How a field shows outside its class: by itself, or through a getter.
import type { Node } from "@babel/types";
import type { Field, Method } from "@lombok-ts/core";
import { capitalize, functionLiteral, walkOwnCode, writtenAccessor } from "@lombok-ts/core";
import { isCopyOf, isUseOf } from "./same-value";

/** The accessor that the user wrote, also `get name()` and `getName()` for `_name` and `#name`. */
export function accessorOf(field: Field, kind: "get" | "set"): Method | undefined {
  const { owner, baseName } = field;
  const bare = baseName.replace(/^_/, "");
  const names = [kind, ...(kind === "get" ? ["is"] : [])].map((prefix) => prefix + capitalize(bare));
  const fits = (method: Method): boolean =>
    !method.isStatic && (method.kind === kind ? method.name === bare : names.includes(method.name));
  const hasRival = owner.fields.some((other) => other !== field && other.declaredName === bare);
  return writtenAccessor(field, kind) ?? (hasRival ? undefined : owner.methods.find(fits));
}

/** Whether all that a getter returns is the field, or a copy of it. */
export function returnsField({ node, owner }: Method, field: Field): boolean {
  const results: (Node | null | undefined)[] = [];
  walkOwnCode(node.body, (each) => each.type === "ReturnStatement" && results.push(each.argument));
  return (
    results.length > 0 && results.every((each) => each && isCopyOf(each, (part) => isUseOf(part, field), owner.file))
  );
}

/** The getter whose markers are the field's, since it only hands that out. */
export function markedGetterOf(field: Field): Method | undefined {
  if (field.access === "public" || !field.isStored || field.markers.some(({ name }) => name.startsWith("Json"))) {
    return undefined;
  }
  return field.owner.methods.find(
    (method) => (method.marker("Json.Property") ?? method.marker("Json.Using")) && returnsField(method, field),
  );
}

/** The name under which a field is public. */
export function publicName(field: Field): string | undefined {
  const { owner, baseName, isStored, isStatic, isComputed, initializer, node } = field;
  // A declared name such as `__brand` exists for the type checker alone.
  const isDeclared = "declare" in node && node.declare === true && !isStatic && !/^[_$]/.test(baseName);
  if (!(isStored || isDeclared) || isComputed || functionLiteral(initializer)) return undefined;
  if (field.access === "public") return baseName;
  const written = accessorOf(field, "get");
  if (written) {
    if (written.access !== "public") return undefined;
    return written === writtenAccessor(field, "get") ? baseName : baseName.replace(/^_/, "");
  }
  const generated = field.marker("Getter") ?? (field.isEligible ? owner.marker("Getter") : undefined);
  return generated?.access() === "public" ? baseName : undefined;
}
