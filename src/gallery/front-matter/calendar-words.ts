// How a language writes its dates. `Intl` knows them all, so no list of months is kept here.

export interface CalendarWords {
  /** Each spelling of a month's name, as `foldDate` gives it, and that month's number. */
  months: Map<string, number>;
  /** What a date holds besides its day, month and year: "montag", "de", "年". */
  fillers: Set<string>;
  /** How it writes a date in digits, such as "d.m.y". */
  numericPattern: string;
  /** If not, as in Persian and Thai, a date in digits may count other years. */
  isGregorian: boolean;
}

const MONTH_FORMATS: Intl.DateTimeFormatOptions[] = [
  { month: "long" },
  // Russian and others spell a month differently after its day.
  { month: "long", day: "numeric" },
  { month: "short", day: "numeric" },
];

/** Unicode keeps each script's digits together and in order, from its zero. */
function asciiDigit(digit: string): string {
  const code = digit.codePointAt(0)!;
  let zero = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}

/** "٣ Décembre" → "3 decembre" */
export function foldDate(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\p{M}\p{Cf}]/gu, "")
    .normalize()
    .replace(/\p{Nd}/gu, asciiDigit)
    .toLowerCase();
}

/** "3. dez. 2026" → ["3", "dez", "2026"], and "12月" → ["12", "月"] */
export function wordsAndNumbers(folded: string): string[] {
  return folded.match(/\d+|\p{L}+/gu) ?? [];
}

function partsOf(
  lang: string,
  options: Intl.DateTimeFormatOptions,
  days: readonly number[],
): Intl.DateTimeFormatPart[][] {
  const format = new Intl.DateTimeFormat(lang, {
    ...options,
    calendar: "gregory",
    timeZone: "UTC",
  });
  return days.map((day) => format.formatToParts(day));
}

function readCalendarWords(lang: string): CalendarWords {
  const wordsIn = ({ value }: Intl.DateTimeFormatPart): string[] =>
    wordsAndNumbers(foldDate(value));
  const year = Array.from({ length: 12 }, (_, month) => Date.UTC(2026, month));
  const week = Array.from({ length: 7 }, (_, day) => Date.UTC(2026, 0, day + 1));

  const months = new Map<string, number>();
  for (const options of MONTH_FORMATS) {
    for (const [i, parts] of partsOf(lang, options, year).entries()) {
      const name = parts
        .filter(({ type }) => type === "month")
        .flatMap(wordsIn)
        .join(" ");
      if (/^\D+$/.test(name)) months.set(name, i + 1);
    }
  }
  const fullDates = partsOf(lang, { dateStyle: "full", timeStyle: "short" }, week).flat();
  // In Korean, a month is a number and a word.
  const fillers = fullDates.filter(
    ({ type, value }) => type === "literal" || type === "weekday" || /\d/.test(value),
  );
  const [numeric] = partsOf(lang, {}, week);
  const pattern = numeric.map(({ type, value }) => (type === "literal" ? value : type[0])).join("");
  return {
    months,
    fillers: new Set(fillers.flatMap(wordsIn).filter((word) => !/\d/.test(word))),
    numericPattern: foldDate(pattern).replace(/\s/g, ""),
    isGregorian: new Intl.DateTimeFormat(lang).resolvedOptions().calendar === "gregory",
  };
}

const byLanguage = new Map<string, CalendarWords>();

export function calendarWordsOf(lang: string): CalendarWords {
  if (!byLanguage.has(lang)) byLanguage.set(lang, readCalendarWords(lang));
  return byLanguage.get(lang)!;
}
