const MONTHS =
  "january february march april may june july august september october november december".split(
    " ",
  );

/** Null for a day that does not exist, such as 30 February. */
function isoDay(year: number, month: number, day: number): string | null {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1;
  return exists ? date.toISOString().slice(0, 10) : null;
}

/** 12 for "dec" or "december", and 0 for a word that names no month. */
function monthNumber(word: string): number {
  if (word.length < 3) return 0;
  return 1 + MONTHS.findIndex((month) => month.startsWith(word));
}

/** "Dec 20th, 2026 10:30" → ["dec", "20", "2026"] */
function wordsOfDate(text: string): string[] {
  return text
    .trim()
    .toLowerCase()
    .replace(/(?:t|,? )\d{1,2}:\d\d.*$/, "")
    .replace(/(?<=\d)(st|nd|rd|th)\b/, "")
    .split(/[\s,./-]+/)
    .filter(Boolean);
}

const isYear = (word: string): boolean => /^\d{4}$/.test(word);

/**
 * The days, as YYYY-MM-DD, that a date could mean: none if it is no date, two if it is ambiguous.
 * A time of day is ignored, so the day is the one written, in every time zone.
 */
export function possibleDays(text: string): string[] {
  const words = wordsOfDate(text);
  if (words.length !== 3) return [];

  const [first, second, third] = words.map((word) => monthNumber(word) || Number(word));
  const readings: (string | null)[] = [];
  if (isYear(words[0])) {
    readings.push(isoDay(first, second, third));
  } else if (isYear(words[2])) {
    // The day may come first or second, but it is never the name of a month.
    if (!monthNumber(words[0])) readings.push(isoDay(third, second, first));
    if (!monthNumber(words[1])) readings.push(isoDay(third, first, second));
  }
  return [...new Set(readings.filter((day) => day !== null))];
}

/** "20 December 2026" */
export function longDate(day: string): string {
  return new Date(day).toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" });
}
