// Finds an attractor's stems as line segments. A flat map presses the whole attractor onto a line,
// and the other maps repeat that line in every piece.
import {
  activeMaps,
  apply,
  compose,
  distance,
  IDENTITY,
  largestScale,
  meanScale,
  roundness,
  type Affine,
  type Point,
  type System,
} from "../../ifs/affine.ts";
import { traitsOf } from "../../ifs/frond/traits.ts";
import type { Bounds } from "../../ifs/geometry/bounds.ts";
import { sampleOf } from "../../ifs/geometry/sample.ts";

type Segment = [from: Point, to: Point];

interface StemSegment {
  from: Point;
  to: Point;
  /** The size of the piece that it belongs to, as a share of the whole attractor's. */
  scale: number;
}

/** A map that is less round than this is flat, and draws a stem. */
const FLAT_ROUNDNESS = 0.125;
/** More points find a stem's ends more exactly, and take longer. */
const SAMPLE_POINTS = 19_000;
/** The chaos game's first points, which may not be on the attractor yet. */
const BURN_IN_POINTS = 1000;
const MAX_SEGMENTS = 3000;
/** Maps that stretch can make ever longer pieces. Those this many times the whole are left out. */
const MAX_PIECE_STRETCH = 2;

/** A map that sends everything to one point draws no line, so it does not count. */
function isFlat(map: Affine): boolean {
  return largestScale(map) > 0 && roundness(map) < FLAT_ROUNDNESS;
}

/** The first item with the highest score. */
function maxBy<Item>(items: Item[], scoreOf: (item: Item) => number): Item {
  return items.reduce((best, item) => (scoreOf(item) > scoreOf(best) ? item : best));
}

/** Points of the attractor, without the rare ones that leap out of the view. */
function samplePoints(system: System, [left, bottom, right, top]: Bounds): Point[] {
  return sampleOf(system, SAMPLE_POINTS, BURN_IN_POINTS).filter(
    ([x, y]) => x >= left && x <= right && y >= bottom && y <= top,
  );
}

/** The segment that a flat map presses the points onto. */
function flattenedSegment(map: Affine, points: Point[]): Segment {
  // The rows of a flat map's matrix are nearly parallel, so the longer one measures along the line.
  const { a, b, c, d } = map;
  const [weightX, weightY] = Math.hypot(a, b) > Math.hypot(c, d) ? [a, b] : [c, d];
  const along = ([x, y]: Point): number => weightX * x + weightY * y;
  const first = maxBy(points, (point) => -along(point));
  const last = maxBy(points, along);
  return [apply(map, first), apply(map, last)];
}

/** The gap, if any, that a system leaves between a stalk and its copy next up the frond. */
function gapAbove(stalk: Segment, main: Affine): Segment {
  const links = stalk.flatMap((end) => stalk.map((other): Segment => [end, apply(main, other)]));
  return maxBy(links, ([from, to]) => -distance(from, to));
}

/** Compositions of the maps, breadth first, down to `minScale` or until they hold enough segments. */
function piecesOf(maps: Affine[], minScale: number, segmentsPerPiece: number): Affine[] {
  const isWanted = (piece: Affine): boolean =>
    meanScale(piece) >= minScale && largestScale(piece) < MAX_PIECE_STRETCH;
  const pieces = [IDENTITY];
  for (let next = 0; next < pieces.length; next++) {
    if (pieces.length * segmentsPerPiece >= MAX_SEGMENTS) break;
    const children = maps.map((map) => compose(pieces[next], map));
    pieces.push(...children.filter(isWanted));
  }
  return pieces;
}

/** The stems of the whole, and of its pieces down to `minScale`. None unless some maps, but not all, are flat. */
export function stemSegments(system: System, view: Bounds, minScale: number): StemSegment[] {
  const maps = activeMaps(system);
  const flatMaps = maps.filter(isFlat);
  const leafyMaps = maps.filter((map) => !isFlat(map));
  if (flatMaps.length === 0 || leafyMaps.length === 0) return [];
  const points = samplePoints(system, view);
  if (points.length === 0) return [];

  const segments = flatMaps.map((map) => flattenedSegment(map, points));
  const isFrond = segments.length === 1 && traitsOf(system) !== null;
  if (isFrond) {
    const main = maxBy(leafyMaps, meanScale);
    segments.push(gapAbove(segments[0], main));
  }
  return piecesOf(leafyMaps, minScale, segments.length).flatMap((piece) =>
    segments.map(([from, to]) => ({
      from: apply(piece, from),
      to: apply(piece, to),
      scale: Math.min(1, meanScale(piece)),
    })),
  );
}
