import { rounded } from "../../../formats/numbers.ts";
import type { Row } from "../../../formats/table.ts";
import { apply, COEFFICIENTS, normalise, type Point } from "../../../ifs/affine.ts";
import { rootOf } from "../../../ifs/frond/nudge.ts";
import { sum } from "../../../ifs/numbers.ts";

export const STEP = 1e-3;

/** A small but visible change in e or f, for a fern `size` across. */
export function shiftStep(size: number): number {
  return 10 ** Math.round(Math.log10(size) - 3);
}

const toNearest = (value: number, step: number): number =>
  rounded(Math.round(value / step) * step, 15) + 0;

/**
 * Rounds the coefficients that differ from those of `was`. Far from the origin, rounding a, b, c
 * and d would move the copy a long way, so e and f make up for it at `anchor`.
 */
export function roundedRow(row: Row, was: Row | undefined, size: number, anchor: Point): Row {
  const result = { ...row };
  const [x, y] = apply(row, anchor);
  for (const key of COEFFICIENTS) {
    const step = key === "e" || key === "f" ? shiftStep(size) / 10 : STEP;
    if (key === "e") result.e = x - result.a * anchor[0] - result.b * anchor[1];
    if (key === "f") result.f = y - result.c * anchor[0] - result.d * anchor[1];
    const isKept = was && Math.abs(result[key] - was[key]) < step / 2;
    result[key] = isKept ? was[key] : toNearest(result[key], step);
  }
  return result;
}

/** Probabilities in thousandths that add up to 1. None that was above 0 falls to it. */
function roundedWeights(rows: readonly Row[]): number[] {
  const step = rows.length > 20 ? STEP / 100 : STEP;
  const weights = rows.map(({ p }) => p && Math.max(step, toNearest(p, step)));
  const largest = weights.indexOf(Math.max(...weights));
  return weights.with(largest, toNearest(weights[largest] + 1 - sum(weights), step));
}

/** A computed table, with no more digits than a person would type. */
export function roundedRows(rows: readonly Row[], were: readonly Row[], size: number): Row[] {
  const system = normalise(rows);
  const old = normalise(were);
  const anchor = rootOf(system);
  const keepsWeights = system.every(({ p }, i) => Math.abs(p - old[i]?.p) < 1e-9);
  const weights = keepsWeights ? were.map(({ p }) => p) : roundedWeights(system);
  return system.map((row, i) => ({ ...roundedRow(row, were[i], size, anchor), p: weights[i] }));
}
