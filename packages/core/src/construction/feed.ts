// How a constructor takes the values that reach it beside its arguments.
import { endOf, walkOwnCode } from "@lombok-ts/syntax";
import type { Fragment } from "../code/code";
import { code, listed, source as sourceOf, unchecked } from "../code/code";
import { memberAccess, memberKey } from "../code/spelling";
import type { ClassModel } from "../model/class";
import type { Field } from "../model/field";
import type { Method } from "../model/method";
import { readsOf } from "../model/reads";
import type { Feed } from "../model/signature";
import { forced } from "./force";
import { superCallOf } from "./written";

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

function setting(owner: ClassModel, feed: Feed, fields: readonly Field[], inherited: readonly string[] = []): Fragment {
  const missing = owner.file.names.global("undefined");
  const statements = [
    ...inherited
      .map(memberAccess)
      .map((name) => `if (${feed.name}${name} !== ${missing}) this${name} = ${feed.name}${name};`),
    ...fields.map((field) => {
      const value = fedValue(feed, field);
      return code`if (${value} !== ${missing}) ${field.on()} = ${value}${field.thisAssertion};`;
    }),
  ];
  const block = code`
    if (${feed.name}) {
      ${statements}
    }
  `;
  return statements.length > 0 && block;
}

function amendSuperCalls({ owner, node }: Method, amend: (written: Fragment) => Fragment): void {
  const { edits, source, tree } = owner.file;
  const excuse = unchecked("fromJSON has arguments of its own");
  walkOwnCode(node.body, (call) => {
    if (call.type !== "CallExpression" || call.callee.type !== "Super") return;
    const inside = { start: source.findToken("(", endOf(call.callee)) + 1, end: endOf(call) - 1 };
    const spread = code`...${amend(code`[${sourceOf(inside)}]`)}`;
    const statement = node.body.body.find((each) => each === tree.parentOf(call));
    const nested = code`
      super(
        ${excuse}
        ${spread}
      )
    `;
    edits.replace(call, statement ? code`super(${spread})` : nested);
    if (statement) edits.wrap(statement, (inner) => [excuse, inner]);
  });
}

/**
 * A hand-written constructor gets arguments for the fields that it has parameters for. The others are set before its
 * code runs, so that its checks see them, and after it if that code could overwrite them.
 *
 * @returns What must stand first in it, and wherever it ends.
 */
export function feedWritten(written: Method, feed: Feed): { readonly first: Fragment; readonly last: Fragment } {
  const { owner, node } = written;
  const { edits, tree } = owner.file;
  const call = superCallOf(written);
  const statement = call && node.body.body.find((each) => each === tree.parentOf(call));
  const reads = node.body.body.filter((each) => each !== statement).map((each) => readsOf(owner, each));
  const early = call && !statement ? [] : feed.fields.filter((field) => !reads.some((each) => each.written.has(field)));
  const late = feed.fields.filter((field) => reads.some(({ isOpen }) => isOpen) || !early.includes(field));
  if (feed.amendSuper) amendSuperCalls(written, feed.amendSuper);
  if (statement) edits.wrap(statement, (inner) => [inner, setting(owner, feed, early)]);
  return {
    first: [feed.declaration, !statement && setting(owner, feed, early)],
    last: setting(owner, feed, late, feed.restored),
  };
}
