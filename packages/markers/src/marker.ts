// The types that all markers share. Each decorator has one signature for standard decorators and one for
// `experimentalDecorators`.

export type AccessLevel = "public" | "protected" | "private" | "none";

// A class with a private constructor fits no constructor type, and one with a static `name()` is no `Function`.
export type OnClass = (target: { readonly prototype: unknown }, context?: { readonly kind: "class" }) => void;

export type OnField = ((target: unknown, context: { readonly kind: "field" | "accessor" }) => void) &
  ((target: object, key: string | symbol, descriptor?: PropertyDescriptor) => void);

export type OnMethod = ((target: unknown, context: { readonly kind: "method" | "getter" | "setter" }) => void) &
  ((target: object, key: string | symbol, descriptor: PropertyDescriptor) => void);

export type OnParameter = (target: object, key: string | symbol | undefined, index: number) => void;

/** A marker that can be written `@X`, `@X()`, or with the given arguments. */
export type Marker<On, Arguments extends readonly unknown[] = [options?: Record<string, never>]> = On &
  ((...options: Arguments) => On);

/** Options, or the main option alone or before the others. */
export type WithMain<Main, Options> = [options?: Main | Options] | [main: Main, options: Options];

/** One name or several. */
export type Names = string | readonly string[];

/** One decorator or several, to be put on generated code. */
export type Decorators = ((...args: never) => unknown) | readonly ((...args: never) => unknown)[];

export function notCompiled(name: string): Error {
  return new Error(
    `${name} reached run time, so the lombok-ts preset did not run on this file. Run "npx lombok-ts init", or ` +
      `add "lombok-ts/preset" to the presets in your Babel config, or lombok() from "lombok-ts/vite" to your Vite plugins.`,
  );
}

/** What a marker is if the build leaves it in: a function that says so. */
export function marker(name: string, ...members: string[]): never {
  const fail = (): never => {
    throw notCompiled(`@${name}`);
  };
  return Object.assign(
    fail,
    Object.fromEntries(members.map((member) => [member, marker(`${name}.${member}`)])),
  ) as never;
}
