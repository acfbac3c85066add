// How far a walk over a graph of values goes.

/** Low enough that the default stack does not overflow first. */
export const MAX_DEPTH = 2000;

/** Keeping track of visited objects is slow, so it starts only where a graph looks cyclic or heavily shared. */
export const TRACK_FROM_DEPTH = 24;
export const TRACK_FROM_VISITS = 100_000;

export function tooDeep(extent: string = `more than ${MAX_DEPTH}`): RangeError {
  return new RangeError(`Objects are nested ${extent} deep. Exclude the field that links them`);
}

export function isOverflow(error: unknown): boolean {
  const message = (error as Error | undefined)?.message;
  // No regular expression: compiling one takes more stack than may be left.
  return typeof message === "string" && (message.includes("call stack") || message.includes("much recursion"));
}

/** Sets and maps take several frames a level, so the stack can end before `MAX_DEPTH` does. */
export function explainOverflow(error: unknown): unknown {
  return isOverflow(error) ? tooDeep("too") : error;
}
