// Words and numbers in the reader's language. The build and the browser both use this.
import type english from "../locales/en.json";
import type { Direction } from "./direction.ts";

export type StringKey = keyof typeof english;
/** A text for each of a language's plural categories, of which `count` chooses one. */
export type PluralForms = { other: string } & Partial<Record<Intl.LDMLPluralRule, string>>;
export type Strings = Record<StringKey, string | PluralForms>;
/** What stands for each {placeholder}. A number is formatted, so pass a name or an id as text. */
export type Values = Record<string, string | number>;

/** All that makes a locale, in a form that JSON can carry. */
export interface LocaleData {
  /** A BCP 47 tag. */
  lang: string;
  dir: Direction;
  strings: Strings;
}

export interface Locale extends LocaleData {
  /** The string with this key, with its placeholders filled in. */
  t: (key: StringKey, values?: Values) => string;
  /** "a, b and c" */
  list: (items: readonly string[]) => string;
  /** In Latin digits, like the tables beside it. */
  number: (value: number, options?: Intl.NumberFormatOptions) => string;
  /** A number that is already text, with the language's decimal mark: "1.6" → "1,6". */
  decimal: (digits: string) => string;
}

export const PLACEHOLDER = /\{(\w+)\}/g;
/** Words and whole numbers, which keep their order in a sentence of either direction. */
const NEEDS_NO_ISOLATION = /^[\p{L}\p{M}\d ]*$/u;

/** The tag to give `Intl`. Our English is British: "a, b and c", and "20 December 2026". */
export function intlTag(lang: string): string {
  return lang === "en" ? "en-GB" : lang;
}

export function createLocale({ lang, dir, strings }: LocaleData): Locale {
  const plurals = new Intl.PluralRules(lang);
  const conjunction = new Intl.ListFormat(intlTag(lang));
  const number: Locale["number"] = (value, options) =>
    value.toLocaleString(lang, { numberingSystem: "latn", ...options });
  const [, decimalMark] = number(1.5);

  function shown(value: string | number): string {
    if (typeof value === "number") return number(value);
    // Among right-to-left words, "[0, 0.5)" and "−2" would be turned round.
    return dir === "ltr" || NEEDS_NO_ISOLATION.test(value) ? value : `\u2068${value}\u2069`;
  }

  function t(key: StringKey, values: Values = {}): string {
    const forms = strings[key];
    const category = plurals.select(Number(values.count));
    const text = typeof forms === "string" ? forms : (forms[category] ?? forms.other);
    return text.replace(PLACEHOLDER, (typed, name) => shown(values[name] ?? typed));
  }

  return {
    lang,
    dir,
    strings,
    t,
    number,
    list: (items) => conjunction.format(items),
    decimal: (digits) => digits.replace(".", decimalMark),
  };
}
