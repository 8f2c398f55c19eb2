// Measures how tints are spread over a plant, so that a colour ramp can be fitted to it.
import type { System } from "../affine.ts";
import { sampleByWalkers } from "./walkers.ts";

/** More points give steadier quantiles, and take longer. */
const SAMPLES = 16_384;
/** Cells along a side of the grid that measures area. More are truer, but need more points. */
const GRID_SIDE = 48;
/** The histogram tells tints apart to one part in this many. */
const BINS = 1024;
/** The share of the area before the ramp starts. It is the larger, as a base is mostly faint. */
const BASE_TAIL = 0.06;
/** The share of the area that lies after the ramp ends. */
const TIP_TAIL = 0.015;
/** Keeps the ends this far from the middle where nearly all of a figure has one tint. */
const MIN_SPAN = 0.04;

export interface TintSpread {
  /** The tints at which the plant's area begins, is halved and ends. */
  base: number;
  middle: number;
  tip: number;
  /** Roughly the plant's longer side. */
  size: number;
}

/** Which of some equal slices of their range each number falls in, and the length of that range. */
function slicesOf(numbers: Float64Array): { slices: Uint16Array; extent: number } {
  let low = Infinity;
  let high = -Infinity;
  for (const number of numbers) {
    low = Math.min(low, number);
    high = Math.max(high, number);
  }
  const scale = (GRID_SIDE - 0.5) / (high - low);
  const slices = new Uint16Array(numbers.length).map((_, i) => scale * (numbers[i] - low));
  return { slices, extent: high - low };
}

/** For each bin of tints, the area whose tint is no greater. Point i lies in `cells[i]`. */
function cumulativeAreas(cells: Uint16Array, tints: Float64Array): Float64Array {
  const pointsInCell = new Uint16Array(GRID_SIDE ** 2);
  for (const cell of cells) pointsInCell[cell]++;
  // Each cell counts once, so that a dense tip counts for its area and not for its weight.
  const areas = new Float64Array(BINS + 1);
  for (let i = 0; i < cells.length; i++) {
    areas[Math.round(BINS * tints[i])] += 1 / pointsInCell[cells[i]];
  }
  for (let bin = 1; bin <= BINS; bin++) areas[bin] += areas[bin - 1];
  return areas;
}

/** Found from a short chaos game that is the same every time. */
export function surveyTints(system: System): TintSpread {
  const { xs, ys, tints } = sampleByWalkers(system, SAMPLES);
  const across = slicesOf(xs);
  const up = slicesOf(ys);
  const cells = across.slices.map((column, i) => column + GRID_SIDE * up.slices[i]);
  const areas = cumulativeAreas(cells, tints);
  const quantile = (share: number): number =>
    areas.findIndex((area) => area >= share * areas[BINS]) / BINS;

  const middle = quantile(0.5);
  return {
    base: Math.min(quantile(BASE_TAIL), middle - MIN_SPAN),
    middle,
    tip: Math.max(quantile(1 - TIP_TAIL), middle + MIN_SPAN),
    size: Math.max(across.extent, up.extent),
  };
}
