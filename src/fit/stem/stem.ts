import { apply, invert, type Affine, type Point } from "../../ifs/affine.ts";
import { frameOn } from "../../ifs/frond/frond.ts";
import type { Frame } from "../image/frame.ts";

/** A parabola in a frame: x = x₀ + x₁·y + x₂·y² in its own plane, where y runs from 0 to 1. */
export interface Stem {
  toOwn: Affine;
  curve: [x0: number, x1: number, x2: number];
  /** How strong the signs of a stem are along it, on average. */
  clarity: number;
}

/** How far up the stem a point lies: 0 at its foot and 1 at its top. */
export function alongStem({ toOwn }: Stem, x: number, y: number): number {
  return toOwn.c * x + toOwn.d * y + toOwn.f;
}

/** How far a point lies to the right of the stem, as a share of the stem's length. */
export function offStem(stem: Stem, x: number, y: number): number {
  const { toOwn, curve } = stem;
  const along = alongStem(stem, x, y);
  return toOwn.a * x + toOwn.b * y + toOwn.e - curve[0] - along * (curve[1] + along * curve[2]);
}

/** The point of the stem that is `along` the way up it, moved `aside` to the right. */
export function onStem({ toOwn, curve }: Stem, along: number, aside = 0): Point {
  return apply(invert(toOwn), [curve[0] + along * (curve[1] + along * curve[2]) + aside, along]);
}

/** The parabola with these offsets at its foot, middle and top. */
export function through(foot: number, middle: number, top: number): Stem["curve"] {
  return [foot, 4 * middle - 3 * foot - top, 2 * (foot + top) - 4 * middle];
}

export function stemBetween(base: Point, middle: Point, tip: Point): Stem {
  const toOwn = invert(frameOn(base, tip));
  const [x, y] = apply(toOwn, middle);
  return { toOwn, curve: through(0, x / Math.max(0.5, 4 * y * (1 - y)), 0), clarity: 0 };
}

/** The same curve, from the lowest leaflets to the last of the ink. A bare stalk is left off. */
export function trimmed(stem: Stem, { ink }: Frame): Stem {
  const beside: number[] = [];
  let top = 0.5;
  for (let at = 0; at < ink.length; at += 3) {
    const along = alongStem(stem, ink[at], ink[at + 1]);
    const aside = Math.abs(offStem(stem, ink[at], ink[at + 1]));
    if (ink[at + 2] < 0.5 || aside > 0.12) continue;
    top = Math.max(top, along - 0.3 * aside);
    if (aside > 0.025) beside.push(along);
  }
  const foot =
    Math.min(top - 0.3, Float32Array.from(beside).sort()[beside.length >> 6] ?? 0) - 0.03;
  const [base, middle, tip] = [foot, (foot + top) / 2, top].map((along) => onStem(stem, along));
  return { ...stemBetween(base, middle, tip), clarity: stem.clarity };
}
