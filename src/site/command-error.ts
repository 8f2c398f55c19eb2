import { DrawingError } from "../plates/files/pool.ts";

/**
 * An expected way for a command to end badly. The exit code is 1 for a problem in the input, and 2
 * for a wrong call. The message is empty if the reason has been printed already.
 */
export class CommandError extends Error {
  readonly exitCode: 1 | 2;

  constructor(message: string, exitCode: 1 | 2 = 1) {
    super(message);
    this.exitCode = exitCode;
    // Astro prints the stack of any error that has one.
    this.stack = "";
  }
}

export function wrongCall(message: string): CommandError {
  return new CommandError(message, 2);
}

export function isExpected(cause: unknown): cause is Error {
  if (cause instanceof CommandError || cause instanceof DrawingError) return true;
  // The system refused something, as when a disk is full.
  return cause instanceof Error && "syscall" in cause;
}

/** Runs a command. Only a bug in fern-gallery itself gets a stack trace. */
export async function reportingErrors(command: () => Promise<unknown>): Promise<void> {
  try {
    await command();
  } catch (cause) {
    if (!isExpected(cause)) throw cause;
    if (cause.message) console.error(cause.message);
    process.exitCode = cause instanceof CommandError ? cause.exitCode : 1;
  }
}
