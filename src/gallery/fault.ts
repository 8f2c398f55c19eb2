import { error, warning, type Problem } from "../formats/problem.ts";

/** What is wrong and how to mend it. With a line and a severity, it becomes a problem. */
export interface Fault {
  message: string;
  fix: string;
}

export function errorAt(line: number, { message, fix }: Fault): Problem {
  return error(line, message, fix);
}

export function warningAt(line: number, { message, fix }: Fault): Problem {
  return warning(line, message, fix);
}
