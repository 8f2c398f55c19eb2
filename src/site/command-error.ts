import { DrawingError } from "../plates/files/pool.ts";

/** An expected way for a command to end badly: 1 for a problem in the input, 2 for a wrong call. */
export class CommandError extends Error {
  readonly exitCode: 1 | 2;

  constructor(message: string, exitCode: 1 | 2 = 1) {
    super(message);
    this.exitCode = exitCode;
  }
}

/** Runs a command. Only a bug in fern-gallery itself gets a stack trace. */
export async function reportingErrors(command: () => Promise<unknown>): Promise<void> {
  try {
    await command();
  } catch (cause) {
    const isSystemError = cause instanceof Error && "syscall" in cause;
    if (!(cause instanceof CommandError || cause instanceof DrawingError || isSystemError)) {
      throw cause;
    }
    if (cause.message) console.error(cause.message);
    process.exitCode = cause instanceof CommandError ? cause.exitCode : 1;
  }
}
