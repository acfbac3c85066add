import type { Place, Range } from "@lombok-ts/syntax";
import { rangeOf } from "@lombok-ts/syntax";

/**
 * Who reads the result.
 *
 * - `build`: a bundler or Babel, which runs the code and never checks it.
 * - `delombok`: a person and stock `tsc`; the code both runs and is checked.
 * - `check`: the type checker or an editor, which never runs it. The markers stay in place.
 */
export type Target = "build" | "delombok" | "check";

/** A piece of generated code. An array is one piece a line; `false` and `undefined` are nothing. */
export type Fragment = Code | string | number | false | undefined | readonly Fragment[];

export type Code =
  | { readonly kind: "template"; readonly strings: TemplateStringsArray; readonly values: readonly Fragment[] }
  | { readonly kind: "join"; readonly items: readonly Fragment[]; readonly separator: Fragment }
  | { readonly kind: "source"; readonly range: Range; readonly belowLayer: number }
  | { readonly kind: "copy"; readonly range: Range }
  | { readonly kind: "origin"; readonly range: Range; readonly content: Fragment; readonly isName: boolean }
  | { readonly kind: "only"; readonly targets: readonly Target[]; readonly content: Fragment }
  | { readonly kind: "types"; readonly content: Fragment }
  | { readonly kind: "needs"; readonly provide: () => void; readonly content: Fragment };

/**
 * Generated TypeScript, written as it should read, with two spaces a level.
 *
 * What stands between `«` and `»` is for the type checker alone: builds and JavaScript files leave it out. A line that
 * comes out empty is dropped, unless it is empty in the template.
 */
export function code(strings: TemplateStringsArray, ...values: Fragment[]): Code {
  return { kind: "template", strings, values };
}

export function joined(items: readonly Fragment[], separator: Fragment): Code {
  return { kind: "join", items, separator };
}

export function commas(items: readonly Fragment[]): Code {
  return joined(items, ", ");
}

/** Items between brackets: on one line if they fit, and else one a line. */
export function listed(opening: string, items: readonly Fragment[], closing: string, fits: boolean): Code {
  if (fits) return code`${opening}${commas(items)}${closing}`;
  return code`
    ${opening.trimEnd()}
      ${items.map((item) => code`${item},`)}
    ${closing.trimStart()}
  `;
}

const BLANK_LINE = code`\n\n`;

/** The pieces with an empty line between them. */
export function paragraphs(items: readonly Fragment[]): Code {
  return joined(items, BLANK_LINE);
}

/** `<A, B>` for the type checker, or nothing for an empty list. */
export function angled(items: readonly Fragment[]): Fragment {
  return items.length > 0 && code`«<${commas(items)}>»`;
}

/** The user's code, moved here with every edit inside it. */
export function source(place: Place): Code {
  return { kind: "source", range: rangeOf(place), belowLayer: Infinity };
}

/** The text of `expression`, fit to be one argument or initializer. A node's range leaves out its parentheses. */
export function operand(expression: { readonly type: string }, text: Fragment): Fragment {
  return expression.type === "SequenceExpression" ? code`(${text})` : text;
}

/** A second copy of the user's text, such as a type. The original stays the one that editors and errors point at. */
export function copy(place: Place): Code {
  return { kind: "copy", range: rangeOf(place) };
}

/** Ties generated code to the field or marker that caused it. */
export function causedBy(origin: Place, content: Fragment): Code {
  return { kind: "origin", range: rangeOf(origin), content, isName: false };
}

/** The declared name of something generated, tied to the name or marker that it comes from. */
export function namedAfter(origin: Place, name: string): Code {
  return { kind: "origin", range: rangeOf(origin), content: name, isName: true };
}

export function only(targets: readonly Target[], content: Fragment): Code {
  return { kind: "only", targets, content };
}

/** The outputs that run. Behaviour that changes no type is kept out of the checker's view of the user's code. */
export const RUNNING: readonly Target[] = ["build", "delombok"];

/** The same as `«…»` around the content. */
export function types(content: Fragment): Code {
  return { kind: "types", content };
}

/** Code that needs something declared elsewhere. `provide` runs once, and only if the code reaches the output. */
export function needs(provide: () => void, content: Fragment): Code {
  return { kind: "needs", provide, content };
}

/** A string literal. Names and topics go through this, so that they stay text whatever they hold. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (end) => `\\u${end.charCodeAt(0).toString(16)}`);
}

/** Text that is safe between the backticks of a template literal. */
export function templateText(text: string): string {
  return quote(text)
    .slice(1, -1)
    .replace(/`|\$(?=\{|$)/g, "\\$&");
}

/** Stands on the line above a statement that is right but that TypeScript has no way to type. */
export function unchecked(reason: string): Fragment {
  return code`«// @ts-ignore: ${reason}»`;
}

/** Lets a bundler drop the call that follows when nothing uses its result. */
export const PURE: Fragment = only(RUNNING, "/* @__PURE__ */ ");

/** Stands on the line above a generated declaration. */
export const NOT_COVERED: Fragment = only(["build"], "/* istanbul ignore next */");
