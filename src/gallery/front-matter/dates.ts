import { intlTag } from "../../language/locale.ts";
import {
  calendarWordsOf,
  foldDate,
  wordsAndNumbers,
  type CalendarWords,
} from "./calendar-words.ts";

const ISO_DAY = /^(\d{4})-(\d\d)-(\d\d)$/;
/** The clock, "pm" and an offset, as in "T10:30:15.5+01:00" or ", 10:30 p.m. GMT-5". */
const TIME =
  /(?:t|,? )(\d{1,2}):(\d\d)(?::(\d\d))?(?:\.\d+)? *(?:([ap])\.?m\b\.?)? *(?:utc|gmt)?(?:([+-])(\d\d?):?(\d\d)?)?.*$/;
/** As in "20th", "1er" and "1º". */
const ORDINAL_ENDING = /(?<=\d)(st|nd|rd|th|er|o)\b/;
const MIN_ABBREVIATION = 3;

/** Null for a day that does not exist, such as 30 February. */
function isoDay(year: number, month: number, day: number): string | null {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1;
  return exists ? date.toISOString().slice(0, 10) : null;
}

/** 12 for "dec" or "december", and 0 for a word that names no month, or could name two. */
function monthNumber(word: string, { months }: CalendarWords): number {
  if (months.has(word)) return months.get(word)!;
  if (word.length < MIN_ABBREVIATION) return 0;
  const fitting = [...months].filter(([name]) => name.startsWith(word));
  const numbers = new Set(fitting.map(([, number]) => number));
  return numbers.size === 1 ? fitting[0][1] : 0;
}

/** "lunes, 21 de diciembre de 2026" → ["21", "diciembre", "2026"] */
function fieldsOfDate(folded: string, { fillers }: CalendarWords): string[] {
  const words = wordsAndNumbers(folded).filter((word) => !fillers.has(word));
  // A month's name may be of two words.
  return words.join(" ").split(/(?<=\d) | (?=\d)/);
}

const isYear = (field: string): boolean => /^\d{4}$/.test(field);

function daysIn(folded: string, lang: string): string[] {
  const calendar = calendarWordsOf(lang);
  const fields = fieldsOfDate(folded, calendar);
  if (fields.length !== 3) return [];
  const months = fields.map((field) => monthNumber(field, calendar));
  const [first, second, third] = fields.map((field, i) => months[i] || Number(field));
  if (isYear(fields[0])) return [isoDay(first, second, third)].filter((day) => day !== null);
  if (!isYear(fields[2])) return [];

  // The day may come first or second, but it is never the name of a month.
  const dayFirst = months[0] ? null : isoDay(third, second, first);
  const monthFirst = months[1] ? null : isoDay(third, first, second);
  // English is written both ways. Any other language's own pattern settles it.
  const pattern = folded.replace(/\s/g, "").replace(/^\d+(\D)\d+(\D)\d+/, "d$1m$2y");
  const isSettled = !/^en\b/.test(lang) && pattern === calendar.numericPattern;
  if (dayFirst && isSettled) return [dayFirst];
  return [...new Set([dayFirst, monthFirst].filter((day) => day !== null))];
}

/**
 * The days, as YYYY-MM-DD, that a date in a language or in English could mean: none if it is no
 * date, two if it is ambiguous. The day is the one written, whatever the time and its zone.
 */
export function possibleDays(text: string, lang: string): string[] {
  const folded = foldDate(text).trim().replace(TIME, "").replace(ORDINAL_ENDING, "");
  const hasOwnDigits = /(?![0-9])\p{Nd}/u.test(text);
  const mayCountOtherYears = hasOwnDigits && !/\p{L}/u.test(folded);
  if (mayCountOtherYears && !calendarWordsOf(lang).isGregorian) return [];
  // The usual form needs no month's name, and those are slow to look up.
  const [, year, month, day] = ISO_DAY.exec(folded)?.map(Number) ?? [];
  if (year) return [isoDay(year, month, day)].filter((each) => each !== null);
  const days = daysIn(folded, lang);
  return days.length > 0 ? days : daysIn(folded, "en");
}

/** The instant on a day at the time in `text`, if it has one. A time with no offset is in UTC. */
export function instantOn(day: string, text: string): string | undefined {
  const match = TIME.exec(foldDate(text));
  if (!match) return undefined;
  const [, typedHour, minute, second = 0, half, sign, offsetHours = 0, offsetMinutes = 0] = match;
  const hour = half ? (Number(typedHour) % 12) + (half === "p" ? 12 : 0) : Number(typedHour);
  const offset = (sign === "-" ? -1 : 1) * (60 * Number(offsetHours) + Number(offsetMinutes));
  const instant = new Date(day);
  instant.setUTCHours(hour, Number(minute) - offset, Number(second));
  return instant.toISOString();
}

/** "20 December 2026" */
export function longDate(day: string, lang = "en"): string {
  return new Date(day).toLocaleDateString(intlTag(lang), { dateStyle: "long", timeZone: "UTC" });
}
