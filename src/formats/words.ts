export function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).toWellFormed()}…` : text;
}

/** Each run of white space or control characters becomes one space. */
export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ");
}

/** A message quotes no more of what was typed than this. */
export const MAX_QUOTED_LENGTH = 60;

export function quoted(text: string): string {
  return `"${shortened(text, MAX_QUOTED_LENGTH)}"`;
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
