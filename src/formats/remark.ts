export type Severity = "error" | "warning" | "note";

/** Something a reader has to say about one line of its input. */
export interface Remark {
  severity: Severity;
  line: number;
  /** What is wrong. */
  message: string;
  /** What to do about it. */
  fix: string;
}

const remarkOf =
  (severity: Severity) =>
  (line: number, message: string, fix: string): Remark => ({ severity, line, message, fix });

export const error = remarkOf("error");
export const warning = remarkOf("warning");
export const note = remarkOf("note");

export function hasErrors(remarks: readonly Remark[]): boolean {
  return remarks.some((remark) => remark.severity === "error");
}

export function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).toWellFormed()}…` : text;
}

export function quoted(text: string): string {
  return `"${shortened(text, 60)}"`;
}

const conjunction = new Intl.ListFormat("en-GB");

/** "a, b and c" */
export function listed(items: readonly (string | number)[]): string {
  return conjunction.format(items.map(String));
}

/** "1 row", "2 rows" */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? singular : plural}`;
}
