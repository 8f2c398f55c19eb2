// Rounds what the tools compute to no more digits than a person would type.
import { rounded } from "../../../formats/numbers.ts";
import type { Row } from "../../../formats/table.ts";
import { apply, normalise, type Column, type Point } from "../../../ifs/affine.ts";
import { rootOf } from "../../../ifs/frond/branches.ts";
import { sum } from "../../../ifs/numbers.ts";

/** The step for a, b, c, d and p, which do not depend on the fern's size. */
export const UNITLESS_STEP = 1e-3;

/** In a table with more rows than this, each p is small and gets two more decimal places. */
const MAX_ROWS_FOR_COARSE_P = 20;

/** A small but visible change in e or f: the power of ten nearest a thousandth of the fern's size. */
export function translationStep(fernSize: number): number {
  return 10 ** Math.round(Math.log10(fernSize) - 3);
}

function toNearest(value: number, step: number): number {
  const multiple = Math.round(value / step) * step;
  // 15 digits turn 0.30000000000000004 into 0.3, and adding 0 turns −0 into 0.
  return rounded(multiple, 15) + 0;
}

/**
 * Rounds the coefficients that differ from those of `previous`. Far from the origin, rounding a, b,
 * c and d would move the copy a long way, so e and f make up for it at `anchor`.
 */
export function roundedRow(
  row: Row,
  previous: Row | undefined,
  fernSize: number,
  anchor: Point,
): Row {
  const round = (column: Column, value: number, step: number): number => {
    const isUnchanged = previous && Math.abs(value - previous[column]) < step / 2;
    return isUnchanged ? previous[column] : toNearest(value, step);
  };
  const a = round("a", row.a, UNITLESS_STEP);
  const b = round("b", row.b, UNITLESS_STEP);
  const c = round("c", row.c, UNITLESS_STEP);
  const d = round("d", row.d, UNITLESS_STEP);

  const [x, y] = anchor;
  const [targetX, targetY] = apply(row, anchor);
  const fineStep = translationStep(fernSize) / 10;
  const e = round("e", targetX - a * x - b * y, fineStep);
  const f = round("f", targetY - c * x - d * y, fineStep);
  return { ...row, a, b, c, d, e, f };
}

/** Rounded probabilities that add up to 1. None that was above 0 falls to it. */
function roundedProbabilities(system: readonly Row[]): number[] {
  const step = system.length > MAX_ROWS_FOR_COARSE_P ? UNITLESS_STEP / 100 : UNITLESS_STEP;
  const column = system.map(({ p }) => (p === 0 ? 0 : Math.max(step, toNearest(p, step))));
  // The largest takes up the rounding errors of all.
  const largest = column.indexOf(Math.max(...column));
  return column.with(largest, toNearest(column[largest] + 1 - sum(column), step));
}

/** Rounds a table that was computed from `previous`. Unchanged cells keep all their digits. */
export function roundedRows(
  rows: readonly Row[],
  previous: readonly Row[],
  fernSize: number,
): Row[] {
  const system = normalise(rows);
  const previousSystem = normalise(previous);
  const anchor = rootOf(system);
  const isSameP = system.every(({ p }, i) => Math.abs(p - previousSystem[i]?.p) < 1e-9);
  const weights = isSameP ? previous.map(({ p }) => p) : roundedProbabilities(system);
  return system.map((row, i) => ({
    ...roundedRow(row, previous[i], fernSize, anchor),
    p: weights[i],
  }));
}
