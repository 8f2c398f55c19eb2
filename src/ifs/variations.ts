import { COEFFICIENTS, COLUMNS, largestScale, normalise, type IfsMap } from "./affine.ts";
import type { Random } from "./random.ts";

/** The table a share `amount` of the way from one to another. An unmatched row fades in or out. */
export function blend<Row extends IfsMap>(
  from: readonly Row[],
  to: readonly Row[],
  amount: number,
): Row[] {
  const rows = Array.from({ length: Math.max(from.length, to.length) }, (_, i) => {
    const start = from[i] ?? { ...to[i], p: 0 };
    const end = to[i] ?? { ...from[i], p: 0 };
    const row = { ...(amount < 0.5 ? start : end) };
    for (const column of COLUMNS) row[column] = (1 - amount) * start[column] + amount * end[column];
    return row;
  });
  return normalise(rows.filter((row, i) => row.p > 0 || (i < from.length && i < to.length)));
}

/**
 * A near relative of an attractor `size` across. A map that already shrinks little moves little,
 * since its repetition multiplies any change, and a stem stays a stem.
 */
export function mutate<Row extends IfsMap>(
  rows: readonly Row[],
  size: number,
  random: Random,
): Row[] {
  return rows.map((row) => {
    const scale = largestScale(row);
    const reach = 0.2 * scale * Math.max(0, 1 - scale);
    const mutant = { ...row };
    for (const key of COEFFICIENTS.filter((key) => row[key] !== 0)) {
      const unit = key === "e" || key === "f" ? size / 4 : 1;
      mutant[key] += (2 * random.next() - 1) * reach * unit;
    }
    return mutant;
  });
}
