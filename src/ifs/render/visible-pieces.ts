// Finds the pieces that a picture shows, of which a close-up can have a crowd.
import { sum } from "../numbers.ts";
import { Random } from "../random.ts";
import { childOf, type Piece, type Viewport } from "./pieces.ts";
import type { TintedMap } from "./tint.ts";

/** Pieces closer than this many pixels are one and the same. */
const SAME_PLACE = 0.01;

/** Joins pieces that coincide, as a repeated row or a plain mirror makes them do by the thousand. */
function merged(pieces: Piece[], viewport: Viewport): Piece[] {
  const byPlace = new Map<number, Piece>();
  return pieces.filter((piece) => {
    const { a, b, c, d, e, f, p } = piece;
    const place = Math.fround(a + 1.37 * b + 2.11 * c + 3.59 * d + 0.73 * e + 5.03 * f);
    const twin = byPlace.get(place);
    if (!twin || !(p > 0) || viewport.gap(piece, twin) > SAME_PLACE) {
      return byPlace.set(place, piece);
    }
    twin.p += p;
    twin.gain += (p / twin.p) * (piece.gain - twin.gain);
    twin.lift += (p / twin.p) * (piece.lift - twin.lift);
    return false;
  });
}

/** Keeps about `count` pieces, at random, and gives them the weight of those that are dropped. */
function thinned(pieces: Piece[], count: number, viewport: Viewport, random: Random): Piece[] {
  const importances = pieces.map((piece) => viewport.importance(piece));
  const threshold = sum(importances) / count;
  let credit = random.next();
  return pieces.filter((piece, i) => {
    const survival = importances[i] / threshold;
    if (survival >= 1) return true;
    credit += survival;
    if (!(credit >= 1)) return false;
    credit -= 1;
    piece.p /= survival;
    return true;
  });
}

const MAX_VISITS = 1_500_000;

/**
 * Splits pieces that are longer than the image, and drops those that miss it. Where pieces pile up
 * without limit, as along a stem or in an overlap, an unbiased sample stands in for the crowd.
 * `boost` multiplies the size of that sample.
 */
export function piecesInView(
  maps: readonly TintedMap[],
  roots: Piece[],
  viewport: Viewport,
  boost: number,
): { found: Piece[]; isSample: boolean } {
  const crowd = boost * 600 + 8 * maps.length;
  const random = new Random(boost);
  const found: Piece[] = [];
  let isSample = false;
  let pending = roots.filter((piece) => viewport.touches(piece));
  for (let visits = 0; pending.length > 0 && visits < boost * MAX_VISITS;) {
    const overhangs = pending.map((piece) => viewport.overhang(piece));
    // Splitting only the longest keeps the pieces alike in size, so their weights compare fairly.
    const long = overhangs.reduce((x, y) => Math.max(x, y)) / 2;
    const next: Piece[] = [];
    pending.forEach((piece, i) => {
      if (viewport.holds(piece)) found.push(piece);
      else if (overhangs[i] < long) next.push(piece);
      else {
        for (const map of maps) {
          const child = childOf(piece, map);
          if (viewport.touches(child)) next.push(child);
        }
        visits += maps.length;
      }
    });
    visits += pending.length / 4;
    isSample ||= next.length > crowd;
    pending =
      next.length > crowd ? thinned(merged(next, viewport), 0.75 * crowd, viewport, random) : next;
  }
  return { found: found.concat(pending), isSample };
}
