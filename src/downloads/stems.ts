import {
  activeMaps,
  apply,
  compose,
  determinant,
  IDENTITY,
  largestScale,
  type Affine,
  type Point,
  type System,
} from "../ifs/affine.ts";
import { chaosGame } from "../ifs/chaos.ts";
import { traitsOf } from "../ifs/frond/traits.ts";
import type { Bounds } from "../ifs/geometry/bounds.ts";

type Segment = [Point, Point];

/** A straight piece of stem, in the copy of the whole that is `scale` times its size. */
export interface Stem {
  from: Point;
  to: Point;
  scale: number;
}

/** A map draws a stem if it leaves less than this much breadth for each unit of length. */
const FLATNESS = 0.125;
const SAMPLES = 20_000;
const MAX_STEMS = 3000;

function isFlat(map: Affine): boolean {
  return Math.abs(determinant(map)) < FLATNESS * largestScale(map) ** 2;
}

/** Points of the attractor, without the game's first steps or its rare leaps. */
function sampleOf(system: System, [left, bottom, right, top]: Bounds): Point[] {
  const game = chaosGame(system, 1);
  return Array.from({ length: SAMPLES }, () => game.next().value.point)
    .slice(SAMPLES / 20)
    .filter(([x, y]) => x >= left && x <= right && y >= bottom && y <= top);
}

/** The two ends of the line that a flat map presses the points onto. */
function endsOf(map: Affine, points: Point[]): Segment {
  const { a, b, c, d } = map;
  const [across, up] = Math.hypot(a, b) > Math.hypot(c, d) ? [a, b] : [c, d];
  const along = ([x, y]: Point): number => across * x + up * y;
  const first = points.reduce((best, point) => (along(point) < along(best) ? point : best));
  const last = points.reduce((best, point) => (along(point) > along(best) ? point : best));
  return [apply(map, first), apply(map, last)];
}

/** The gap, if any, that a table leaves between a stalk and its copy next up the frond. */
function jointOf(stalk: Segment, main: Affine): Segment {
  const gaps = stalk.flatMap((end) => stalk.map((other): Segment => [end, apply(main, other)]));
  const lengthOf = ([[x0, y0], [x1, y1]]: Segment): number => Math.hypot(x1 - x0, y1 - y0);
  return gaps.reduce((best, gap) => (lengthOf(gap) < lengthOf(best) ? gap : best));
}

/** The stems of the whole, and of its copies down to the scale `least`. None if no map is flat. */
export function stemsOf(system: System, view: Bounds, least: number): Stem[] {
  const maps = activeMaps(system);
  const flat = maps.filter(isFlat);
  const leafy = maps.filter((map) => !isFlat(map));
  const points = flat.length > 0 && leafy.length > 0 ? sampleOf(system, view) : [];
  if (points.length === 0) return [];
  const stalks = flat.map((map) => endsOf(map, points));
  const scaleOf = (copy: Affine): number => Math.sqrt(Math.abs(determinant(copy)));
  if (stalks.length === 1 && traitsOf(system)) {
    const main = leafy.reduce((best, map) => (scaleOf(map) > scaleOf(best) ? map : best));
    stalks.push(jointOf(stalks[0], main));
  }
  const copies = [IDENTITY];
  for (let next = 0; next < copies.length && copies.length * stalks.length < MAX_STEMS; next++) {
    const children = leafy.map((map) => compose(copies[next], map));
    copies.push(...children.filter((child) => scaleOf(child) >= least && largestScale(child) < 2));
  }
  return copies.flatMap((copy) =>
    stalks.map(([from, to]) => ({
      from: apply(copy, from),
      to: apply(copy, to),
      scale: Math.min(1, scaleOf(copy)),
    })),
  );
}
