import type { System } from "../affine.ts";
import { POINT } from "../render/kernel.ts";
import { settledWalkers } from "../stability.ts";
import { attractorBounds } from "./attractor-bounds.ts";
import { boundsAround, centreOf, extentOf, padded, sizeOf, type Bounds } from "./bounds.ts";

const SAMPLES = 20_000;
const MARGIN = 0.03;
/** No picture is more than this many times as long as it is wide. */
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

function sample(system: System): { xs: Float64Array; ys: Float64Array } {
  const xs = new Float64Array(SAMPLES);
  const ys = new Float64Array(SAMPLES);
  let count = 0;
  settledWalkers(system, 1).walk(SAMPLES, (batch) => {
    for (let at = 0; at < batch.length; at += POINT, count++) {
      xs[count] = batch[at];
      ys[count] = batch[at + 1];
    }
  });
  return { xs, ys };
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
  const least = sizeOf(view) / MAX_ELONGATION || 2;
  const [width, height] = extentOf(view);
  return boundsAround(centreOf(view), Math.max(width, least), Math.max(height, least));
}

/** Finds where the attractor is. The system must have one. */
export function framingOf(system: System): Framing {
  const bounds = attractorBounds(system);
  const { xs, ys } = sample(system);
  const shape = areCollinear(xs, ys) ? "line" : "figure";
  const outliers = bounds ? 2 : SAMPLES / 250;
  xs.sort();
  ys.sort();
  const last = SAMPLES - 1 - outliers;
  const bulk: Bounds = [xs[outliers], ys[outliers], xs[last], ys[last]];
  const isNegligible = (box: Bounds): boolean =>
    sizeOf(box) <= 1e-12 * Math.max(...box.map(Math.abs));

  const showsWhole = bounds && (sizeOf(bulk) > 0.5 * sizeOf(bounds) || isNegligible(bulk));
  const subject = showsWhole ? bounds : bulk;
  if (!isNegligible(subject)) return { bounds, subject, view: viewAround(subject), shape };
  const side = 2 * Math.max(1, ...subject.map(Math.abs));
  return { bounds, subject, view: boundsAround(centreOf(subject), side, side), shape: "point" };
}
