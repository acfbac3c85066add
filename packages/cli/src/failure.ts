/** Wrong input to a command. The message gives the cause, then the fix. */
export class Failure extends Error {}

/** The text for an error that the user can mend. Any other is a fault of ours, and is thrown on with its stack. */
export function describe(error: unknown): string {
  if (error instanceof Error && error.name === "LombokError") return error.message;
  if (error instanceof Failure || (error instanceof Error && "syscall" in error)) return `error: ${error.message}`;
  throw error;
}
