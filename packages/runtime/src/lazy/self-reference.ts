export function selfReference(name: string | undefined): Error {
  return new ReferenceError(`The lazy value ${name} needs itself to be computed`);
}
