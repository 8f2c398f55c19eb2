import type { System } from "../affine.ts";
import { sampleByWalkers } from "../render/walkers.ts";
import { attractorBounds } from "./attractor-bounds.ts";
import { boundsAround, centreOf, extentOf, padded, sizeOf, type Bounds } from "./bounds.ts";

/** More points find the bulk more exactly, and take longer. */
const SAMPLES = 20_000;
/** How many samples the bulk leaves out on each side, if the attractor is bounded and if not. */
const BOUNDED_OUTLIERS = 2;
const UNBOUNDED_OUTLIERS = SAMPLES / 250;
/** If the bulk is no more than this share of the bounds' size, the rest is too faint to show. */
const MIN_BULK_SHARE = 0.5;
/** On each side, as a share of the subject's size. */
const MARGIN = 0.03;
/** No view is more than this many times as long as it is wide. */
const MAX_ELONGATION = 5;

export interface Framing {
  /** The attractor's tight bounds, or null if it is unbounded. */
  bounds: Bounds | null;
  /** What there is to see: the bounds, or the bulk if the rest is too faint to show. */
  subject: Bounds;
  /** The subject with a margin: the default view. */
  view: Bounds;
  shape: "point" | "line" | "figure";
}

/** The least and the greatest of the values, without the farthest few at each end. */
function trimmedRange(values: Float64Array, outliers: number): [low: number, high: number] {
  // Both are in order. A sample's values are in none, so few are ever inserted.
  const lowest = new Float64Array(outliers + 1).fill(Infinity);
  const negatedHighest = lowest.slice();
  const insert = (kept: Float64Array, value: number): void => {
    let at = outliers;
    for (; at > 0 && kept[at - 1] > value; at--) kept[at] = kept[at - 1];
    kept[at] = value;
  };
  for (let i = 0; i < values.length; i++) {
    if (values[i] < lowest[outliers]) insert(lowest, values[i]);
    if (-values[i] < negatedHighest[outliers]) insert(negatedHighest, -values[i]);
  }
  return [lowest[outliers], -negatedHighest[outliers]];
}

/** The bounds of the points, without the farthest few on each side. */
function bulkOf(xs: Float64Array, ys: Float64Array, outliers: number): Bounds {
  const [left, right] = trimmedRange(xs, outliers);
  const [bottom, top] = trimmedRange(ys, outliers);
  return [left, bottom, right, top];
}

/** Whether the bounds are no larger than their rounding error. */
function isPoint(bounds: Bounds): boolean {
  return sizeOf(bounds) <= 1e-12 * Math.max(...bounds.map(Math.abs));
}

/** Points lie on one line when their covariance matrix is singular. */
function areCollinear(xs: Float64Array, ys: Float64Array): boolean {
  let xx = 0;
  let xy = 0;
  let yy = 0;
  for (let i = 1; i < xs.length; i++) {
    const x = xs[i] - xs[0];
    const y = ys[i] - ys[0];
    xx += x * x;
    xy += x * y;
    yy += y * y;
  }
  return xx * yy - xy * xy <= 1e-12 * (xx + yy) ** 2;
}

/** A view with a margin around `subject`, which may be as thin as a line. */
export function viewAround(subject: Bounds): Bounds {
  const view = padded(subject, MARGIN);
  const minSide = sizeOf(view) / MAX_ELONGATION || 2;
  const [width, height] = extentOf(view);
  return boundsAround(centreOf(view), Math.max(width, minSide), Math.max(height, minSide));
}

/** Finds where the attractor is. The system must have one. */
export function framingOf(system: System): Framing {
  const bounds = attractorBounds(system);
  const { xs, ys } = sampleByWalkers(system, SAMPLES);
  const bulk = bulkOf(xs, ys, bounds ? BOUNDED_OUTLIERS : UNBOUNDED_OUTLIERS);
  const showsWhole = bounds && (sizeOf(bulk) > MIN_BULK_SHARE * sizeOf(bounds) || isPoint(bulk));
  const subject = showsWhole ? bounds : bulk;

  if (isPoint(subject)) {
    const side = 2 * Math.max(1, ...subject.map(Math.abs));
    return { bounds, subject, view: boundsAround(centreOf(subject), side, side), shape: "point" };
  }
  const shape = areCollinear(xs, ys) ? "line" : "figure";
  return { bounds, subject, view: viewAround(subject), shape };
}
