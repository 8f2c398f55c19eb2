const MONTHS =
  "january february march april may june july august september october november december".split(
    " ",
  );

function isoDay(year: number, month: number, day: number): string | null {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1;
  return exists ? date.toISOString().slice(0, 10) : null;
}

/**
 * The days, as YYYY-MM-DD, that a date could mean: none if it is no date, two if it is ambiguous.
 * A time of day is ignored, so the day is the one written, in every time zone.
 */
export function possibleDays(text: string): string[] {
  const date = text
    .trim()
    .toLowerCase()
    .replace(/(?:t|,? )\d{1,2}:\d\d.*$/, "");
  const words = date
    .replace(/(?<=\d)(st|nd|rd|th)\b/, "")
    .split(/[\s,./-]+/)
    .filter(Boolean);
  const monthIn = (word: string): number =>
    word.length < 3 ? 0 : 1 + MONTHS.findIndex((month) => month.startsWith(word));
  if (words.length !== 3) return [];

  const [first, second, third] = words.map((word) => monthIn(word) || Number(word));
  const readings = /^\d{4}$/.test(words[0])
    ? [isoDay(first, second, third)]
    : /^\d{4}$/.test(words[2])
      ? [
          monthIn(words[0]) ? null : isoDay(third, second, first),
          monthIn(words[1]) ? null : isoDay(third, first, second),
        ]
      : [];
  return [...new Set(readings.filter((day) => day !== null))];
}

/** "20 December 2026" */
export function longDate(day: string): string {
  return new Date(day).toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" });
}
