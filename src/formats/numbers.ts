import { sizeOf, type Bounds } from "../ifs/geometry/bounds.ts";

const MAX_NUMBER_LENGTH = 64;
const UNSIGNED = String.raw`(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?`;
/** "-1/3%" gives the numerator "-1", the denominator "3" and the suffix "%". */
const NUMBER = new RegExp(`^([+-]?${UNSIGNED})(?:/(${UNSIGNED}))?(%|f)?$`, "i");
/** Full-width digits and signs, and fractions such as ½. */
const COMPATIBILITY_FORMS = /[\uff05-\uff19\u00bc-\u00be\u2150-\u215e]/g;
const DASHES = /[\u2010-\u2015\u2212\ufe63]/g;
const FRACTION_SLASH = "\u2044";

/** "−½" gives "-1/2", and " ８５ % " gives "85%". */
function toAscii(text: string): string {
  return text
    .replace(COMPATIBILITY_FORMS, (character) => character.normalize("NFKC"))
    .replace(DASHES, "-")
    .replace(FRACTION_SLASH, "/")
    .trim()
    .replace(/\s*([/%])\s*/g, "$1");
}

const parseDecimal = (digits: string): number => Number(digits.replace(",", "."));

/** Reads `.85`, `−0.04`, `1/3`, `1e-2`, `85%`, `0,85` and C's `0.85f`. Null for anything else. */
export function parseNumber(text: string): number | null {
  if (text.length > MAX_NUMBER_LENGTH) return null;
  const plain = toAscii(text);
  const match = NUMBER.exec(plain);
  // "1." is a number, but the comma of "1," is a separator.
  const hasStrayComma = plain.includes(",") && !/,\d/.test(plain);
  if (!match || hasStrayComma) return null;
  const [, numerator, denominator = "1", suffix] = match;
  const quotient = parseDecimal(numerator) / parseDecimal(denominator);
  // The rounding makes 7% exactly 0.07.
  const value = suffix === "%" ? rounded(quotient / 100, 15) : quotient;
  // Adding 0 turns −0 into 0.
  return Number.isFinite(value) ? value + 0 : null;
}

export function rounded(value: number, significantDigits: number): number {
  return Number(value.toPrecision(significantDigits));
}

/** A number as a book would print it, with a real minus sign. */
export function typeset(value: number, significantDigits = 6): string {
  return String(rounded(value, significantDigits)).replaceAll("-", "−");
}

/** Bounds to the same decimal place, chosen to give their size five digits or so. */
export function roundedBounds(bounds: Bounds): number[] {
  const places = 4 - Math.floor(Math.log10(sizeOf(bounds) || 1));
  return bounds.map((edge) => {
    const scaled = edge * 10 ** places;
    // A double has no more digits than this to round away.
    const hasDigitsToSpare = Math.abs(scaled) < 1e15;
    return hasDigitsToSpare ? Number(`${Math.round(scaled)}e${-places}`) + 0 : edge;
  });
}
