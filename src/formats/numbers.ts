import { sizeOf, type Bounds } from "../ifs/geometry/bounds.ts";

const UNSIGNED = String.raw`(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?`;
const NUMBER = new RegExp(`^([+-]?${UNSIGNED})(?:/(${UNSIGNED}))?(%|f)?$`, "i");
const DASHES = /[\u2010-\u2015\u2212\ufe63]/g;

/** Reads `.85`, `−0.04`, `1/3`, `1e-2`, `85%`, `0,85` and C's `0.85f`. Null for anything else. */
export function parseNumber(text: string): number | null {
  if (text.length > 64) return null;
  const plain = text
    .replace(/[\uff05-\uff19\u00bc-\u00be\u2150-\u215e]/g, (wide) => wide.normalize("NFKC"))
    .replace(DASHES, "-")
    .replace("\u2044", "/")
    .trim()
    .replace(/\s*([/%])\s*/g, "$1");
  const match = NUMBER.exec(plain);
  if (!match || plain.includes(",") !== /,\d/.test(plain)) return null;
  const [numerator, denominator] = [match[1], match[2] ?? "1"].map((digits) =>
    Number(digits.replace(",", ".")),
  );
  const value = numerator / denominator;
  // Adding 0 turns −0 into 0, and the rounding makes 7% exactly 0.07.
  const scaled = (match[3] === "%" ? rounded(value / 100, 15) : value) + 0;
  return Number.isFinite(scaled) ? scaled : null;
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
  const toPlaces = (edge: number): number =>
    Number(`${Math.round(edge * 10 ** places)}e${-places}`) + 0;
  return bounds.map((edge) => (Math.abs(edge) * 10 ** places < 1e15 ? toPlaces(edge) : edge));
}
