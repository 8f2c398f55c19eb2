import { COLUMNS, normalise, type IfsMap } from "./affine.ts";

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
  const matchedCount = Math.min(from.length, to.length);
  return normalise(rows.filter((row, i) => row.p > 0 || i < matchedCount));
}
