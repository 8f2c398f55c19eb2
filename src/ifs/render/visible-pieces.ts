// Finds the pieces that an image shows. A close-up can have too many, and gets a sample of them.
import { sum } from "../numbers.ts";
import { Random } from "../random.ts";
import { childOf, type Piece, type Viewport } from "./pieces.ts";
import type { TintedMap } from "./tint.ts";

/** Pieces closer than this many pixels are one and the same. */
const SAME_PLACE = 0.01;
/** How many pieces are followed at once. More leave less grain in an overlap, and take longer. */
const MAX_PENDING = 600;
/** Each map allows this many more, since one split makes a piece for every map. */
const MAX_PENDING_PER_MAP = 8;
/** A sample is this share of the limit. Smaller is taken less often, but drops more each time. */
const SAMPLE_SHARE = 0.75;
/** The search stops after this many looks at a piece, and gives the pieces as they are. */
const MAX_VISITS = 1_500_000;
/** Keeping a piece through a round counts as this much of a look. */
const PENDING_COST = 0.25;

/** The same for pieces that coincide, and seldom for others. The factors are arbitrary. */
function hashOf({ a, b, c, d, e, f }: Piece): number {
  return Math.fround(a + 1.37 * b + 2.11 * c + 3.59 * d + 0.73 * e + 5.03 * f);
}

/** Adds the weight of `piece` to `twin`, whose tint becomes their weighted mean. */
function absorb(twin: Piece, piece: Piece): void {
  twin.p += piece.p;
  const share = piece.p / twin.p;
  twin.tintScale += share * (piece.tintScale - twin.tintScale);
  twin.tintOffset += share * (piece.tintOffset - twin.tintOffset);
}

/** Joins pieces that coincide, as a repeated row or a mirror makes them do by the thousand. */
function mergeDuplicates(pieces: Piece[], viewport: Viewport): Piece[] {
  const byHash = new Map<number, Piece>();
  const distinct: Piece[] = [];
  for (const piece of pieces) {
    const hash = hashOf(piece);
    const twin = byHash.get(hash);
    if (!twin || !(piece.p > 0) || viewport.gap(piece, twin) > SAME_PLACE) {
      byHash.set(hash, piece);
      distinct.push(piece);
    } else {
      absorb(twin, piece);
    }
  }
  return distinct;
}

/**
 * Systematic resampling: keeps about `count` pieces, the more important more often, and gives them
 * the weight of those that are dropped.
 */
function resample(pieces: Piece[], count: number, viewport: Viewport, random: Random): Piece[] {
  const importances = pieces.map((piece) => viewport.importance(piece));
  const threshold = sum(importances) / count;
  const kept: Piece[] = [];
  let cumulative = random.next();
  for (const [i, piece] of pieces.entries()) {
    const keepChance = importances[i] / threshold;
    if (keepChance >= 1) {
      kept.push(piece);
      continue;
    }
    cumulative += keepChance;
    if (cumulative >= 1) {
      cumulative -= 1;
      piece.p /= keepChance;
      kept.push(piece);
    }
  }
  return kept;
}

/**
 * Splits pieces that are longer than the image, and drops those that miss it. Where pieces pile up
 * without limit, as along a stem or in an overlap, an unbiased sample stands in for them all.
 * `boost` multiplies the size of that sample.
 */
export function piecesInView(
  maps: readonly TintedMap[],
  roots: Piece[],
  viewport: Viewport,
  boost: number,
): { found: Piece[]; isSample: boolean } {
  const maxPending = boost * MAX_PENDING + MAX_PENDING_PER_MAP * maps.length;
  const random = new Random(boost);
  const found: Piece[] = [];
  let isSample = false;
  let visits = 0;
  let pending = roots.filter((piece) => viewport.touches(piece));
  while (pending.length > 0 && visits < boost * MAX_VISITS) {
    const lengths = pending.map((piece) => viewport.relativeLength(piece));
    // Splitting only the longest keeps the pieces alike in size, so their weights compare fairly.
    const splitLength = lengths.reduce((x, y) => Math.max(x, y)) / 2;
    const next: Piece[] = [];
    pending.forEach((piece, i) => {
      if (viewport.fits(piece)) found.push(piece);
      else if (lengths[i] < splitLength) next.push(piece);
      else {
        for (const map of maps) {
          const child = childOf(piece, map);
          if (viewport.touches(child)) next.push(child);
        }
        visits += maps.length;
      }
    });
    visits += PENDING_COST * pending.length;

    pending = next;
    if (pending.length > maxPending) {
      const distinct = mergeDuplicates(pending, viewport);
      pending = resample(distinct, SAMPLE_SHARE * maxPending, viewport, random);
      isSample = true;
    }
  }
  return { found: found.concat(pending), isSample };
}
