import type { System } from "../affine.ts";
import { settledWalkers } from "../stability.ts";
import { POINT } from "./kernel.ts";

const SAMPLES = 16_384;
const CELLS = 48;
const BINS = 1024;
/** The shares of the area that lie beyond the ends. A base is mostly faint, so it is given more. */
const BASE_TAIL = 0.06;
const TIP_TAIL = 0.015;
/** Keeps the ends apart where nearly all of a figure has one tint. */
const LEAST_SPAN = 0.04;

export interface TintSurvey {
  /** The tints at which the plant's area begins, is halved and ends. */
  base: number;
  middle: number;
  tip: number;
  /** Roughly the plant's longer side. */
  size: number;
}

/** How tints are spread over an attractor, from a short chaos game that is the same every time. */
export function surveyTints(system: System): TintSurvey {
  const [xs, ys, tints] = [0, 1, 2].map(() => new Float64Array(SAMPLES));
  let count = 0;
  settledWalkers(system, 1).walk(SAMPLES, (batch) => {
    for (let at = 0; at < batch.length; at += POINT, count++) {
      xs[count] = batch[at];
      ys[count] = batch[at + 1];
      tints[count] = batch[at + 3];
    }
  });

  const [across, up] = [xs, ys].map(slicesOf);
  const cells = across.slices.map((column, i) => column + CELLS * up.slices[i]);
  const crowds = new Uint16Array(CELLS ** 2);
  for (const cell of cells) crowds[cell]++;
  // Each cell has one vote, so that a dense tip counts for its area and not for its weight.
  const votes = new Float64Array(BINS + 1);
  cells.forEach((cell, i) => (votes[Math.round(BINS * tints[i])] += 1 / crowds[cell]));
  for (let bin = 1; bin <= BINS; bin++) votes[bin] += votes[bin - 1];
  const quantile = (share: number): number =>
    votes.findIndex((below) => below >= share * votes[BINS]) / BINS;

  const middle = quantile(0.5);
  return {
    base: Math.min(quantile(BASE_TAIL), middle - LEAST_SPAN),
    middle,
    tip: Math.max(quantile(1 - TIP_TAIL), middle + LEAST_SPAN),
    size: Math.max(across.extent, up.extent),
  };
}

/** Which of some equal slices of their range each number falls in. */
function slicesOf(numbers: Float64Array): { slices: Uint16Array; extent: number } {
  let low = Infinity;
  let high = -Infinity;
  for (const number of numbers) {
    low = Math.min(low, number);
    high = Math.max(high, number);
  }
  const scale = (CELLS - 0.5) / (high - low);
  const slices = new Uint16Array(numbers.length).map((_, i) => scale * (numbers[i] - low));
  return { slices, extent: high - low };
}
