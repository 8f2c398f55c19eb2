import { apply, compose, invert, type Affine, type Point } from "../../ifs/affine.ts";
import { extendBounds, type Bounds } from "../../ifs/geometry/bounds.ts";
import type { Field } from "./field.ts";

/**
 * A silhouette in the coordinates of its principal axes, in which all fitting is done. The ink is
 * centred on the origin with its long way upright and about 1 long, so that neither the frond's
 * size nor its turn in the picture matters.
 */
export interface PrincipalFrame {
  silhouette: Field;
  /** From the silhouette's pixels to the frame. */
  fromPixels: Affine;
  /** From the frame to the picture's plane, where the longer side is 1 and y is upward. */
  toPicture: Affine;
  bounds: Bounds;
  /** The ink's standard deviation in x and in y. */
  spread: Point;
  /** The inked pixels, packed as x, y, cover. */
  ink: Float32Array;
}

interface PrincipalAxes {
  centroid: Point;
  /** The direction of the major axis, in radians. */
  angle: number;
  /** The standard deviation along the major axis. */
  major: number;
  /** The standard deviation across it. */
  minor: number;
}

/** The numbers for each pixel in `PrincipalFrame.ink`. */
export const INK_STRIDE = 3;
/** A frond is about this many standard deviations long. */
const DEVIATIONS_PER_UNIT = 4.4;

export function inkCount({ ink }: PrincipalFrame): number {
  return ink.length / INK_STRIDE;
}

export function inkPoint({ ink }: PrincipalFrame, index: number): Point {
  return [ink[INK_STRIDE * index], ink[INK_STRIDE * index + 1]];
}

function packInk({ width, values }: Field): Float32Array {
  let count = 0;
  for (let at = 0; at < values.length; at++) if (values[at] > 0) count++;
  const ink = new Float32Array(INK_STRIDE * count);
  for (let at = 0, to = 0; at < values.length; at++) {
    if (values[at] <= 0) continue;
    ink[to++] = (at % width) + 0.5;
    ink[to++] = Math.floor(at / width) + 0.5;
    ink[to++] = values[at];
  }
  return ink;
}

/** The eigenvectors and eigenvalues of the ink's covariance, from its image moments. */
function principalAxes(ink: Float32Array): PrincipalAxes {
  let mass = 0;
  let sumX = 0;
  let sumY = 0;
  let sumXX = 0;
  let sumXY = 0;
  let sumYY = 0;
  for (let at = 0; at < ink.length; at += INK_STRIDE) {
    const x = ink[at];
    const y = ink[at + 1];
    const cover = ink[at + 2];
    mass += cover;
    sumX += cover * x;
    sumY += cover * y;
    sumXX += cover * x * x;
    sumXY += cover * x * y;
    sumYY += cover * y * y;
  }
  const meanX = sumX / mass;
  const meanY = sumY / mass;
  const xx = sumXX / mass - meanX * meanX;
  const xy = sumXY / mass - meanX * meanY;
  const yy = sumYY / mass - meanY * meanY;
  const eigenvalueGap = Math.hypot(xx - yy, 2 * xy);
  return {
    centroid: [meanX, meanY],
    angle: Math.atan2(2 * xy, xx - yy) / 2,
    major: Math.sqrt(Math.max(1, xx + yy + eigenvalueGap) / 2),
    minor: Math.sqrt(Math.max(1, xx + yy - eigenvalueGap) / 2),
  };
}

/** Moves the ink in place, and returns its new bounds. */
function transformInk(ink: Float32Array, { a, b, c, d, e, f }: Affine): Bounds {
  const bounds: Bounds = [0, 0, 0, 0];
  for (let at = 0; at < ink.length; at += INK_STRIDE) {
    const x = a * ink[at] + b * ink[at + 1] + e;
    const y = c * ink[at] + d * ink[at + 1] + f;
    ink[at] = x;
    ink[at + 1] = y;
    extendBounds(bounds, x, y);
  }
  return bounds;
}

export function principalFrameOf(silhouette: Field): PrincipalFrame {
  const ink = packInk(silhouette);
  const { centroid, angle, major, minor } = principalAxes(ink);
  const unit = DEVIATIONS_PER_UNIT * major;
  const cos = Math.cos(angle) / unit;
  const sin = Math.sin(angle) / unit;
  const turn = { a: -sin, b: cos, c: cos, d: sin, e: 0, f: 0 };
  const [e, f] = apply(turn, [-centroid[0], -centroid[1]]);
  const fromPixels = { ...turn, e, f };
  const bounds = transformInk(ink, fromPixels);

  const { width, height } = silhouette;
  const side = Math.max(width, height);
  const pixelsToPicture = { a: 1 / side, b: 0, c: 0, d: -1 / side, e: 0, f: height / side };
  const toPicture = compose(pixelsToPicture, invert(fromPixels));
  return { silhouette, fromPixels, toPicture, bounds, spread: [minor / unit, major / unit], ink };
}
