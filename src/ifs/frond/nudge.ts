import {
  apply,
  areaOf,
  compose,
  distance,
  fixedPoint,
  IDENTITY,
  largestScale,
  normalise,
  rotation,
  shapeOf,
  type Affine,
  type IfsMap,
  type Point,
  type System,
} from "../affine.ts";
import { sampleOf } from "../geometry/sample.ts";
import { sum } from "../numbers.ts";
import type { Random } from "../random.ts";
import { hasAttractor, meanOf } from "../stability.ts";

/** The most that a bough turns, in degrees, and the logarithm of the most that it grows. */
const TURN = 13;
const GROWTH = 0.22;
/** A map this much longer than it is wide draws a trunk or a stalk. */
const SLENDER = 3.5;
const SAMPLES = 4000;

export function isTrunk(map: Affine): boolean {
  const [most, least] = shapeOf(map).scale;
  return most > SLENDER * least;
}

/** Where the plant is rooted: a trunk's far end if it has one, and otherwise its middle. */
export function rootOf(system: System): Point {
  const middle = meanOf(system) ?? [0, 0];
  const ends = system.filter(isTrunk).map((map) => fixedPoint(map) ?? middle);
  return ends.sort((x, y) => distance(y, middle) - distance(x, middle))[0] ?? middle;
}

/** The row turned and scaled about the point where it joins the plant, so that it stays joined. */
function pivoted<Row extends IfsMap>(row: Row, root: Point, degrees: number, size: number): Row {
  const change = compose(rotation(degrees), { ...IDENTITY, a: size, d: size });
  const joint = apply(row, root);
  const [x, y] = apply(change, joint);
  return { ...row, ...compose({ ...change, e: joint[0] - x, f: joint[1] - y }, row) };
}

/** How far each row's copy reaches from its joint. */
function lengthsOf(system: System, root: Point): number[] {
  const points = sampleOf(system, SAMPLES);
  return system.map((map) => {
    const joint = apply(map, root);
    return Math.max(...points.map((point) => distance(joint, apply(map, point))));
  });
}

/**
 * A near relative of any system. Boughs swing about their joints and trade size, so the plant gets
 * neither denser nor thinner, and trunks are then cut to their old length.
 */
export function nudged<Row extends IfsMap>(rows: readonly Row[], random: Random): Row[] {
  const system = normalise(rows);
  const root = rootOf(system);
  const isBough = system.map((map) => !isTrunk(map) || system.every(isTrunk));
  const swing = (): number => (random.below(2) - 0.5) * (1 + random.next());
  const heading = 2 * Math.PI * random.next();
  // Boughs open or close, and gain on the middle, in step with how far out they point. That keeps a
  // symmetrical plant nearly so. Where none points outward, each must go its own way.
  const outward = system.map((map) => Math.tanh(shapeOf(map).rotation / 40));
  const whim = outward.some((share, i) => isBough[i] && Math.abs(share) > 0.3) ? 0.17 : 1;
  // A map that shrinks little is repeated often, which multiplies any change.
  const freedom = system.map((map) => Math.max(0.05, Math.min(1, 2.5 * (1 - largestScale(map)))));
  const turns = outward.map(
    (share, i) => TURN * freedom[i] * (Math.cos(heading) * share + whim * swing()),
  );
  const growths = outward.map((share, i) =>
    Math.exp(GROWTH * freedom[i] * (Math.sin(heading) * Math.abs(share) + whim * swing())),
  );
  const areas = system.map((map, i) => (isBough[i] ? areaOf(map) : 0));
  const even = Math.sqrt(sum(areas) / sum(areas.map((area, i) => area * growths[i] ** 2))) || 1;

  const swung = normalise(
    system.map((row, i) => {
      if (!isBough[i]) return row;
      const size = growths[i] * even;
      return { ...pivoted(row, root, turns[i], size), p: row.p * size ** 2 };
    }),
  );
  if (!hasAttractor(swung)) return system;
  const before = lengthsOf(system, root);
  const after = lengthsOf(swung, root);
  const child = swung.map((row, i) =>
    isBough[i] ? row : pivoted(row, root, 0, before[i] / after[i] || 1),
  );
  return hasAttractor(child) ? child : swung;
}
