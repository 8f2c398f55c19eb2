type Severity = "error" | "warning" | "note";

/** Something a reader has to say about one line of its input. */
export interface Problem {
  severity: Severity;
  line: number;
  /** What is wrong. */
  message: string;
  /** What to do about it. */
  fix: string;
}

const problemOf =
  (severity: Severity) =>
  (line: number, message: string, fix: string): Problem => ({ severity, line, message, fix });

export const error = problemOf("error");
export const warning = problemOf("warning");
export const note = problemOf("note");

const isError = ({ severity }: Problem): boolean => severity === "error";

export function errorsIn<Each extends Problem>(problems: readonly Each[]): Each[] {
  return problems.filter(isError);
}

export function hasErrors(problems: readonly Problem[]): boolean {
  return problems.some(isError);
}

/** Whether something that was read has no error. It may still have warnings. */
export function isSound({ problems }: { problems: readonly Problem[] }): boolean {
  return !hasErrors(problems);
}
