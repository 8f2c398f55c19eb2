// Affine maps of the plane, and systems of them.
import { sum } from "./numbers.ts";

/** The map x′ = a·x + b·y + e, y′ = c·x + d·y + f. */
export interface Affine {
  a: number;
  b: number;
  c: number;
  d: number;
  e: number;
  f: number;
}

/** One row of a table: a map and the probability of choosing it. */
export interface IfsMap extends Affine {
  p: number;
}

/** An iterated function system. Its p column adds up to 1. */
export type System = readonly IfsMap[];

export type Point = [x: number, y: number];

export const COEFFICIENTS = ["a", "b", "c", "d", "e", "f"] as const;
export const COLUMNS = [...COEFFICIENTS, "p"] as const;
export type Column = (typeof COLUMNS)[number];

export const IDENTITY: Affine = { a: 1, b: 0, c: 0, d: 1, e: 0, f: 0 };

// #region apply
export function apply(map: Affine, [x, y]: Point): Point {
  const { a, b, c, d, e, f } = map;
  return [a * x + b * y + e, c * x + d * y + f];
}
// #endregion

/** The map that does `inner` first, then `outer`. */
export function compose(outer: Affine, inner: Affine): Affine {
  return {
    a: outer.a * inner.a + outer.b * inner.c,
    b: outer.a * inner.b + outer.b * inner.d,
    c: outer.c * inner.a + outer.d * inner.c,
    d: outer.c * inner.b + outer.d * inner.d,
    e: outer.a * inner.e + outer.b * inner.f + outer.e,
    f: outer.c * inner.e + outer.d * inner.f + outer.f,
  };
}

export function determinant({ a, b, c, d }: Affine): number {
  return a * d - b * c;
}

export function invert(map: Affine): Affine {
  const det = determinant(map);
  const a = map.d / det;
  const b = -map.b / det;
  const c = -map.c / det;
  const d = map.a / det;
  return { a, b, c, d, e: -a * map.e - b * map.f, f: -c * map.e - d * map.f };
}

/** The largest factor by which the map lengthens any segment: its first singular value. */
export function largestScale({ a, b, c, d }: Affine): number {
  // Any 2 × 2 matrix is a scaled rotation plus a scaled reflection, and at most their scales add.
  const rotationPart = Math.sqrt((a + d) ** 2 + (c - b) ** 2);
  const reflectionPart = Math.sqrt((a - d) ** 2 + (c + b) ** 2);
  return (rotationPart + reflectionPart) / 2;
}

/** The factor by which the map scales areas. */
export function areaOf(map: Affine): number {
  return Math.abs(determinant(map));
}

/** The factor by which a map scales lengths, as the geometric mean of its singular values. */
export function meanScale(map: Affine): number {
  return Math.sqrt(areaOf(map));
}

/** The lesser singular value over the greater: 1 if a circle stays round, 0 if it is flattened. */
export function roundness(map: Affine): number {
  return areaOf(map) / largestScale(map) ** 2 || 0;
}

/** The factor by which the map scales lengths in the long run, when it is repeated. */
export function spectralRadius(map: Affine): number {
  const halfTrace = Math.abs(map.a + map.d) / 2;
  const discriminant = halfTrace ** 2 - determinant(map);
  return discriminant < 0 ? Math.sqrt(determinant(map)) : halfTrace + Math.sqrt(discriminant);
}

/** The point that the map leaves in place, or null unless there is exactly one. */
export function fixedPoint({ a, b, c, d, e, f }: Affine): Point | null {
  const det = (1 - a) * (1 - d) - b * c;
  if (Math.abs(det) < 1e-14) return null;
  return [((1 - d) * e + b * f) / det, (c * e + (1 - a) * f) / det];
}

export interface MapShape {
  /** The singular values: the most and the least that the map scales a length. */
  scale: [max: number, min: number];
  /** Degrees anticlockwise, after the mirroring if there is one. */
  rotation: number;
  /** Whether left and right are exchanged. */
  mirrored: boolean;
}

/** The polar decomposition: the map is a mirroring, a squeeze and a rotation, in that order. */
export function shapeOf(map: Affine): MapShape {
  const maxScale = largestScale(map);
  const det = determinant(map);
  const mirrored = det < -1e-12 * maxScale ** 2;
  const minScale = maxScale === 0 ? 0 : Math.abs(det) / maxScale;
  const sign = mirrored ? -1 : 1;
  const radians = Math.atan2(sign * map.c - map.b, sign * map.a + map.d);
  return {
    scale: [maxScale, minScale],
    rotation: (radians * 180) / Math.PI,
    mirrored,
  };
}

export function rotation(degrees: number): Affine {
  const radians = (degrees * Math.PI) / 180;
  const cos = Math.cos(radians);
  const sin = Math.sin(radians);
  return { a: cos, b: -sin, c: sin, d: cos, e: 0, f: 0 };
}

export function uniformScaling(factor: number): Affine {
  return { ...IDENTITY, a: factor, d: factor };
}

/** The map that turns and scales the plane, and then shifts it so that `from` lands on `to`. */
export function similarity(degrees: number, scale: number, from: Point, to: Point): Affine {
  const linear = compose(rotation(degrees), uniformScaling(scale));
  const [x, y] = apply(linear, from);
  return { ...linear, e: to[0] - x, f: to[1] - y };
}

export function distance(from: Point, to: Point): number {
  return Math.hypot(to[0] - from[0], to[1] - from[1]);
}

/** The same maps, with p rescaled to add up to 1. */
export function normalise<Row extends IfsMap>(maps: readonly Row[]): Row[] {
  const total = sum(maps.map((map) => map.p));
  // A column that is right but for binary rounding keeps the digits it was typed with.
  const divisor = Math.abs(total - 1) < 1e-12 ? 1 : total;
  return maps.map((map) => ({ ...map, p: map.p / divisor }));
}

/** The maps that are ever chosen. */
export function activeMaps(system: System): IfsMap[] {
  return system.filter((map) => map.p > 0);
}

/** The system whose attractor is this one's, sent through `change`. */
export function conjugate(system: System, change: Affine): IfsMap[] {
  const inverse = invert(change);
  return system.map((map) => ({ ...compose(change, compose(map, inverse)), p: map.p }));
}

/** The attractor's centre of mass: the fixed point of the average map. Null if it has none. */
export function meanOf(system: System): Point | null {
  const average = { ...IDENTITY };
  for (const key of COEFFICIENTS) average[key] = sum(system.map((map) => map.p * map[key]));
  return spectralRadius(average) < 1 ? fixedPoint(average) : null;
}
