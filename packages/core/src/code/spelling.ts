// How names are spelled in code, and how one is made from another.
import { quote } from "./code";

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public
  return static super switch this throw true try typeof var void while with yield`.split(/\s+/),
);

/** The globals that generated code uses, which its own variables must therefore not hide. */
const GLOBALS = new Set(
  `Array DataView ArrayBuffer Date Error Map Math Object Promise RangeError Reflect Set String Symbol TypeError
  globalThis require undefined`.split(/\s+/),
);

export function isIdentifierName(name: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*$/u.test(name);
}

/** Whether the name can be given to a variable or class without breaking the language or generated code. */
export function isBindable(name: string): boolean {
  return isIdentifierName(name) && !RESERVED.has(name) && !GLOBALS.has(name);
}

/** A member's name as it is written where the member is declared. */
export function memberKey(name: string): string {
  return isIdentifierName(name) ? name : quote(name);
}

/** What follows an object to reach the member: `.name` or `["other name"]`. */
export function memberAccess(name: string): string {
  return isIdentifierName(name) ? `.${name}` : `[${quote(name)}]`;
}

/** An identifier made from any name: `first-name` gives `firstName`. */
export function camelCase(name: string): string {
  if (isIdentifierName(name)) return name;
  const joined = name
    .replace(/^[^\p{ID_Continue}$]+/u, "")
    .replace(/[^\p{ID_Continue}$]+(.?)/gu, (_, next: string) => next.toUpperCase());
  return isIdentifierName(joined) ? joined : `_${joined}`;
}

export function capitalize(name: string): string {
  return name.replace(/^./u, (first) => first.toUpperCase());
}

export function decapitalize(name: string): string {
  return name.replace(/^./u, (first) => first.toLowerCase());
}

/** The name without the first prefix that it has. One that ends in a letter must be followed by a new word. */
export function withoutPrefix(name: string, prefixes: readonly string[]): string {
  for (const prefix of prefixes) {
    const rest = name.slice(prefix.length);
    const splitsWord = /\p{L}$/u.test(prefix) && /^\p{Ll}/u.test(rest);
    if (prefix === "" || rest === "" || !name.startsWith(prefix) || splitsWord) continue;
    return decapitalize(rest);
  }
  return name;
}
