import { apply, invert, type Affine, type Point } from "../../ifs/affine.ts";
import { similarityOnto } from "../../ifs/frond/frond.ts";
import { INK_STRIDE, type PrincipalFrame } from "../image/principal-frame.ts";

/** The coefficients of x = x₀ + x₁·y + x₂·y². */
export type Parabola = [x0: number, x1: number, x2: number];

/** The line of a frond's stem, in a principal frame. */
export interface StemCurve {
  /** From the frame to the stem's own plane, where y runs from 0 at the base to 1 at the tip. */
  toLocal: Affine;
  parabola: Parabola;
  /** The mean evidence that the picture gives for a stem along it, or 0 if it was not traced. */
  evidence: number;
}

/** Ink further from the stem than this, as a share of its length, says nothing of where it ends. */
const NEAR_STEM = 0.12;
/** Ink within this of the stem may be the stem itself, and any further out is a leaflet. */
const STEM_RADIUS = 0.025;

/** How far up the stem a point lies: 0 at the base and 1 at the tip. */
export function alongStem({ toLocal }: StemCurve, x: number, y: number): number {
  return toLocal.c * x + toLocal.d * y + toLocal.f;
}

/** How far a point lies to the right of the stem, as a share of the stem's length. */
export function offsetFromStem(stem: StemCurve, x: number, y: number): number {
  const { toLocal, parabola } = stem;
  const along = alongStem(stem, x, y);
  const localX = toLocal.a * x + toLocal.b * y + toLocal.e;
  return localX - parabola[0] - along * (parabola[1] + along * parabola[2]);
}

/** The point that is `along` the way from the base to the tip. */
export function pointOnStem({ toLocal, parabola: [x0, x1, x2] }: StemCurve, along: number): Point {
  return apply(invert(toLocal), [x0 + along * (x1 + along * x2), along]);
}

/** The parabola that has these values of x at y = 0, ½ and 1. */
export function parabolaThrough(base: number, middle: number, tip: number): Parabola {
  return [base, 4 * middle - 3 * base - tip, 2 * (base + tip) - 4 * middle];
}

/** The stem from `base` to `tip` that bows out toward `via`. */
export function stemThrough(base: Point, via: Point, tip: Point): StemCurve {
  const toLocal = invert(similarityOnto(base, tip));
  const [x, y] = apply(toLocal, via);
  // The floor keeps a point that is near either end from bending the stem wildly.
  const bow = x / Math.max(0.5, 4 * y * (1 - y));
  return { toLocal, parabola: parabolaThrough(0, bow, 0), evidence: 0 };
}

/** The part of the stem between two places along it. It is reversed if `from` is the greater. */
export function sliceStem(stem: StemCurve, from: number, to: number): StemCurve {
  const [base, middle, tip] = [from, (from + to) / 2, to].map((along) => pointOnStem(stem, along));
  return { ...stemThrough(base, middle, tip), evidence: stem.evidence };
}

/** The same curve, from the lowest leaflets to the last of the ink. A bare stalk is left off. */
export function trimStem(stem: StemCurve, { ink }: PrincipalFrame): StemCurve {
  const leafletHeights: number[] = [];
  let tip = 0.5;
  for (let at = 0; at < ink.length; at += INK_STRIDE) {
    const along = alongStem(stem, ink[at], ink[at + 1]);
    const offset = Math.abs(offsetFromStem(stem, ink[at], ink[at + 1]));
    const cover = ink[at + 2];
    if (cover < 0.5 || offset > NEAR_STEM) continue;
    tip = Math.max(tip, along - 0.3 * offset);
    if (offset > STEM_RADIUS) leafletHeights.push(along);
  }
  // A low quantile, in place of the minimum, passes over specks.
  const sorted = Float32Array.from(leafletHeights).sort();
  const lowestLeaflet = sorted[Math.floor(sorted.length / 64)] ?? 0;
  const base = Math.min(tip - 0.3, lowestLeaflet) - 0.03;
  return sliceStem(stem, base, tip);
}
