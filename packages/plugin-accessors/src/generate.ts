import type { Field, Fragment, MemberHead } from "@lombok-ts/core";
import { Misuse, code, fieldNullCheck, parameterDeclaration } from "@lombok-ts/core";
import type { Accessors } from "./read";

export function addAccessors(accessors: Accessors): void {
  const { field, style, getter, setter, isChained } = accessors;
  const { members } = field.owner;
  if (style === "fluent" && getter && setter) return addFluentPair(accessors, getter, setter);
  if (getter) {
    members.add(
      getter,
      code`
        ()${field.returnType} {
          return ${field.quickReader ? `this.${field.quickReader}()` : field.on()};
        }
      `,
    );
  }
  if (setter) {
    const returnType = style !== "property" && code`«: ${isChained ? "this" : "void"}»`;
    members.add(
      setter,
      code`
        (${parameter(field, setter)})${returnType} {
          ${assignment(field)}
          ${isChained && style !== "property" && "return this;"}
        }
      `,
    );
  }
}

function parameter(field: Field, setter: MemberHead): Fragment {
  return parameterDeclaration(
    field,
    setter.marker.decorators("onParam"),
    code`: ${field.type}`,
    (setter.decorators?.length ?? 0) > 0,
  );
}

function assignment(field: Field, cast?: Fragment): Fragment {
  // An annotation keeps its `this` in a setter, but an inferred type is named through the class.
  const thisAssertion = !field.annotation && field.thisAssertion;
  return [fieldNullCheck(field), code`${field.on()} = ${field.variable}${field.assertion || cast}${thisAssertion};`];
}

/** One method serves as both, told apart by whether it is given an argument. */
function addFluentPair({ field, isChained }: Accessors, getter: MemberHead, setter: MemberHead): void {
  if (getter.access !== setter.access) {
    const cause = `The fluent getter and setter of ${field.title} are one method, which cannot be both ${getter.access ?? ""} and ${setter.access ?? ""}.`;
    throw new Misuse(setter.marker.node, `${cause} Give them the same access level.`);
  }
  const overloads = [code`(): ${field.type}`, code`(${field.variable}: ${field.type}): ${isChained ? "this" : "void"}`];
  const decorators = [...(getter.decorators ?? []), ...(setter.decorators ?? [])];
  field.owner.members.add(
    { ...getter, overloads, decorators },
    code`
      (${parameterDeclaration(field, setter.marker.decorators("onParam"), code`?: ${field.type}`, false)})«: unknown» {
        if (arguments.length === 0) return ${field.on()};
        ${assignment(field, code`« as ${field.type}»`)}
        return ${isChained ? "this" : field.owner.file.names.global("undefined")};
      }
    `,
  );
}
