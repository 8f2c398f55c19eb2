import { COEFFICIENTS, COLUMNS, type Column } from "../ifs/affine.ts";

/** The columns of a table that has no header, from left to right. */
export type Order = readonly Column[];

export const ORDER_FIX = 'Name a to f once each, and p if there is one, as in "a b e c d f p".';

/** Reads "a b e c d f p", with commas, spaces or nothing between. Null if it is no such order. */
export function parseOrder(typed: string): Order | null {
  const letters = [...typed.toLowerCase().replace(/[\s,]/g, "")];
  const order = letters.flatMap((letter) => COLUMNS.filter((column) => column === letter));
  const hasEveryCoefficient = COEFFICIENTS.every((column) => order.includes(column));
  const hasNoStrayOrRepeat = new Set(order).size === letters.length;
  return hasEveryCoefficient && hasNoStrayOrRepeat ? order : null;
}
