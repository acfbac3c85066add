/** What a copy passes for a constructor's parameter that is named after no field of the class's own file. */
export function inheritedValue(original: object, name: string): never {
  if (name in original) return (original as Record<string, never>)[name] as never;
  const cause = `A copy of ${original.constructor.name} has no value for its constructor's parameter "${name}"`;
  throw new TypeError(`${cause}. Give the parameter the name of the field that holds it`);
}
