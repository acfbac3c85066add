// How a constructor takes the values that reach it beside its arguments.
import type { Fragment } from "../code/code";
import { code, listed } from "../code/code";
import { memberAccess, memberKey } from "../code/spelling";
import type { Field } from "../model/field";
import type { Feed } from "../model/signature";
import { forced } from "./force";

export function fedValue(feed: Feed, field: Field): Fragment {
  if (feed.fields.includes(field)) return `${feed.name}${memberAccess(feed.keyOf(field))}`;
  return code`${field.owner.file.names.global("undefined")}${!field.admitsUndefined && !field.hasDefault && code`« as never»`}`;
}

/** Declares the variable of a field that has no parameter. */
export function declaringFed(feed: Feed, field: Field): Fragment {
  const access = memberAccess(feed.keyOf(field));
  const otherwise = field.isEligible && forced(field);
  const value = otherwise
    ? code`${feed.name} ? ${feed.name}${access} : ${otherwise}`
    : `${feed.name}?.${access.replace(/^\./, "")}`;
  return code`const ${field.variable} = ${value};`;
}

/** Gives the variables of some fields their values. */
export function takingFed(feed: Feed, fields: readonly Field[]): Fragment {
  const entries = fields
    .filter((field) => feed.fields.includes(field))
    .map((field) =>
      feed.keyOf(field) === field.variable ? field.variable : `${memberKey(feed.keyOf(field))}: ${field.variable}`,
    );
  return entries.length > 0 && code`(${listed("{ ", entries, " }", entries.join(", ").length < 80)} = ${feed.name});`;
}

/** @param countsArguments Whether `usual` goes by the number of arguments, which says nothing of fed values. */
export function besideFeed(feed: Feed, fields: readonly Field[], usual: Fragment, countsArguments: boolean): Fragment {
  const taking = takingFed(feed, fields);
  if (!countsArguments || (fields[0]?.owner.file.selection.isEmpty(usual) ?? true)) {
    return [taking && code`if (${feed.name}) ${taking}`, usual];
  }
  return code`
    if (${feed.name}) {
      ${taking}
    } else {
      ${usual}
    }
  `;
}

/** A hand-written constructor gets arguments for the fields that it has parameters for, and these others at its end. */
export function settingFed(feed: Feed): Fragment {
  const statements = feed.fields.map((field) => {
    const value = fedValue(feed, field);
    return code`if (${value} !== ${field.owner.file.names.global("undefined")}) ${field.on()} = ${value}${field.thisAssertion};`;
  });
  return code`
    if (${feed.name}) {
      ${statements}
    }
  `;
}
