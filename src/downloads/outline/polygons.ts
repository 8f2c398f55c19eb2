import type { Point } from "../../ifs/affine.ts";
import { clamp } from "../../ifs/numbers.ts";

/** A closed polygon, whose last point repeats its first. */
export type Ring = Point[];

/** The shoelace formula. */
export function ringArea(ring: Ring): number {
  let twiceArea = 0;
  for (let i = 1; i < ring.length; i++) {
    twiceArea += ring[i - 1][0] * ring[i][1] - ring[i][0] * ring[i - 1][1];
  }
  return Math.abs(twiceArea) / 2;
}

/** The index of the point that strays furthest from a chord. Null if all are within the tolerance. */
function furthestFromChord(
  ring: Ring,
  start: number,
  end: number,
  tolerance: number,
): number | null {
  const [startX, startY] = ring[start];
  const chordX = ring[end][0] - startX;
  const chordY = ring[end][1] - startY;
  const chordSquared = chordX * chordX + chordY * chordY;
  let furthest: number | null = null;
  let furthestSquared = tolerance ** 2;
  for (let i = start + 1; i < end; i++) {
    const x = ring[i][0] - startX;
    const y = ring[i][1] - startY;
    const along = chordSquared === 0 ? 0 : clamp((x * chordX + y * chordY) / chordSquared, 0, 1);
    const distanceSquared = (x - along * chordX) ** 2 + (y - along * chordY) ** 2;
    if (distanceSquared > furthestSquared) {
      furthest = i;
      furthestSquared = distanceSquared;
    }
  }
  return furthest;
}

/** The corners that the Douglas–Peucker algorithm keeps, each once. */
export function simplifyRing(ring: Ring, tolerance: number): Point[] {
  const corners: Point[] = [];
  // A chord from a ring's first point to its last has no length, so start with its two halves.
  const pendingEnds = [ring.length - 1, ring.length >> 1];
  let start = 0;
  while (pendingEnds.length > 0) {
    const furthest = furthestFromChord(ring, start, pendingEnds.at(-1)!, tolerance);
    if (furthest === null) {
      start = pendingEnds.pop()!;
      corners.push(ring[start]);
    } else {
      pendingEnds.push(furthest);
    }
  }
  return corners;
}
