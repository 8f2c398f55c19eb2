import { apply, compose, invert, type Affine, type Point } from "../../ifs/affine.ts";
import type { Bounds } from "../../ifs/geometry/bounds.ts";
import type { Field } from "./field.ts";

/**
 * The plane in which fitting is done. The ink is centred on the origin with its long way upright
 * and about 1 long, so that neither the frond's size nor its turn in the picture matters.
 */
export interface Frame {
  silhouette: Field;
  fromPixels: Affine;
  toPicture: Affine;
  bounds: Bounds;
  /** The ink's standard deviation in x and in y. */
  spread: Point;
  /** The inked pixels, packed as x, y, cover. */
  ink: Float32Array;
}

/** The rectangle that a picture covers in its own plane, where y is upward. */
export function viewOf({ width, height }: { width: number; height: number }): Bounds {
  const side = Math.max(width, height);
  return [0, 0, width / side, height / side];
}

export function frameOf(silhouette: Field): Frame {
  const { width, height, values } = silhouette;
  let count = 0;
  for (let at = 0; at < values.length; at++) if (values[at] > 0) count++;
  const ink = new Float32Array(3 * count);
  let mass = 0;
  let sumX = 0;
  let sumY = 0;
  let sumXX = 0;
  let sumXY = 0;
  let sumYY = 0;
  for (let at = 0, to = 0; at < values.length; at++) {
    const cover = values[at];
    if (cover <= 0) continue;
    const x = (ink[to++] = (at % width) + 0.5);
    const y = (ink[to++] = Math.floor(at / width) + 0.5);
    mass += ink[to++] = cover;
    sumX += cover * x;
    sumY += cover * y;
    sumXX += cover * x * x;
    sumXY += cover * x * y;
    sumYY += cover * y * y;
  }
  const x0 = sumX / mass;
  const y0 = sumY / mass;
  const xx = sumXX / mass - x0 * x0;
  const xy = sumXY / mass - x0 * y0;
  const yy = sumYY / mass - y0 * y0;
  const gap = Math.hypot(xx - yy, 2 * xy);
  const [narrow, long] = [-gap, gap].map((each) => Math.sqrt(Math.max(1, xx + yy + each) / 2));
  const angle = Math.atan2(2 * xy, xx - yy) / 2;
  const unit = 4.4 * long;
  const cos = Math.cos(angle) / unit;
  const sin = Math.sin(angle) / unit;
  const turn = { a: -sin, b: cos, c: cos, d: sin, e: 0, f: 0 };
  const [e, f] = apply(turn, [-x0, -y0]);
  const fromPixels = { ...turn, e, f };

  const bounds: Bounds = [0, 0, 0, 0];
  for (let at = 0; at < ink.length; at += 3) {
    const x = -sin * ink[at] + cos * ink[at + 1] + e;
    const y = cos * ink[at] + sin * ink[at + 1] + f;
    ink[at] = x;
    ink[at + 1] = y;
    bounds[0] = Math.min(bounds[0], x);
    bounds[1] = Math.min(bounds[1], y);
    bounds[2] = Math.max(bounds[2], x);
    bounds[3] = Math.max(bounds[3], y);
  }
  const side = Math.max(width, height);
  const pixelsToPicture = { a: 1 / side, b: 0, c: 0, d: -1 / side, e: 0, f: height / side };
  const toPicture = compose(pixelsToPicture, invert(fromPixels));
  return { silhouette, fromPixels, toPicture, bounds, spread: [narrow / unit, long / unit], ink };
}
