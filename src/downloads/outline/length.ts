// A length in the real world, which a cutter needs.
import { parseNumber } from "../../formats/numbers.ts";

export const MM_PER_UNIT = { mm: 1, cm: 10, in: 25.4 };
export type Unit = keyof typeof MM_PER_UNIT;
/** From a speck to more than any cutter's bed. */
export const LENGTH_RANGE_MM = [1, 10_000] as const;

export interface Length {
  value: number;
  unit: Unit;
}

/** "300mm", "30,5 cm" or "12in". Null for anything else, and for a length that is out of range. */
export function parseLength(typed: string): Length | null {
  const [, digits = "", name] = /^(.*?)\s*(mm|cm|in)$/.exec(typed.trim().toLowerCase()) ?? [];
  // "1,000" is one to some people, and a thousand to others.
  const value = /,\d{3}$/.test(digits) ? null : parseNumber(digits);
  if (value === null) return null;
  const unit = name as Unit;
  const [min, max] = LENGTH_RANGE_MM;
  const mm = value * MM_PER_UNIT[unit];
  return mm >= min && mm <= max ? { value, unit } : null;
}
