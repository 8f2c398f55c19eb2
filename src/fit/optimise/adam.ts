import type { IfsMap } from "../../ifs/affine.ts";
import { clamp } from "../../ifs/numbers.ts";
import { weigh, type Table } from "../models/weights.ts";
import type { Target } from "./target.ts";

/** A family of tables, each made from a list of values. */
export interface Model {
  tableOf(values: Float64Array, table?: Table): Table;
  /** Turns the slope in the table into the slope in the values. Adds, and returns, any penalty. */
  pullBack(values: Float64Array, table: Table, byTable: Table, byValue: Float64Array): number;
  /** How far each value should move in a step, compared with the others. */
  strides(values: Float64Array): ArrayLike<number>;
  /** With less ink than this, a drawing could pass for a figure by being a grey smear over it. */
  leastInk: number;
  /** Brings the values back within their limits. */
  confine(values: Float64Array): void;
}

export interface Candidate {
  values: Float64Array;
  /** The ink that it is drawn with, as a multiple of the picture's. Overlapping copies need more. */
  ink: number;
  loss: number;
}

export function candidateOf(values: ArrayLike<number>, ink = 2): Candidate {
  return { values: Float64Array.from(values), ink, loss: Infinity };
}

export function byLoss(first: Candidate, second: Candidate): number {
  return first.loss - second.loss;
}

/** The best that Adam meets on its way down from `start`, in steps that shrink from `rate`. */
export function descend(
  model: Model,
  target: Target,
  start: Candidate,
  steps: number,
  rate: number,
): Candidate {
  const values = start.values.slice();
  model.confine(values);
  const count = values.length;
  const table = model.tableOf(values);
  const strides = model.strides(values);
  const slope = { table: new Float64Array(table.length), ink: 0 };
  const byValue = new Float64Array(count + 1);
  const mean = new Float64Array(count + 1);
  const square = new Float64Array(count + 1);
  const best = candidateOf(values, start.ink);
  let { ink } = start;

  for (let step = 0, meanBias = 1, squareBias = 1; ; step++) {
    model.tableOf(values, table);
    const loss =
      target.loss(table, ink, slope) + model.pullBack(values, table, slope.table, byValue);
    if (loss < best.loss) {
      best.values.set(values);
      best.ink = ink;
      best.loss = loss;
    }
    if (step === steps) return best;

    byValue[count] = slope.ink;
    meanBias *= 0.75;
    squareBias *= 0.92;
    const pace = (rate * (1.03 - step / steps) * Math.sqrt(1 - squareBias)) / (1 - meanBias);
    for (let at = 0; at <= count; at++) {
      mean[at] += 0.25 * (byValue[at] - mean[at]);
      square[at] += 0.08 * (byValue[at] ** 2 - square[at]);
      const move = (pace * mean[at]) / (Math.sqrt(square[at]) + 1e-9);
      if (at < count) values[at] -= move * strides[at];
      else ink = clamp(ink * (1 - 4 * move), model.leastInk, 3);
    }
    model.confine(values);
  }
}

/** The table as rows, with the p that spreads ink evenly. */
export function systemOf(table: Table): IfsMap[] {
  const weights = new Float64Array(table.length / 6);
  weigh(table, weights);
  return Array.from(weights, (p, map) => {
    const [a, b, c, d, e, f] = table.subarray(6 * map);
    return { a, b, c, d, e, f, p };
  });
}
