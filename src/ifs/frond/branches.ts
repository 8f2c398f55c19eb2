// Treats any system as a plant, whose slender maps draw trunks and whose others draw branches.
import {
  apply,
  areaOf,
  compose,
  distance,
  fixedPoint,
  largestScale,
  meanOf,
  normalise,
  shapeOf,
  similarity,
  type Affine,
  type IfsMap,
  type Point,
  type System,
} from "../affine.ts";
import { sampleOf } from "../geometry/sample.ts";
import { clamp, sum } from "../numbers.ts";
import type { Random } from "../random.ts";
import { hasAttractor } from "../stability.ts";

/** A map this many times as long as it is wide draws a trunk or a stalk. */
const TRUNK_ELONGATION = 3.5;
/** The size of a mutation, in degrees and as a logarithm of scale. More is bolder, less alike. */
const TURN_SIZE = 13;
const GROWTH_SIZE = 0.22;
/** A branch that is turned well over this many degrees counts as pointing fully outward. */
const OUTWARD_ANGLE = 40;
/** Each branch's own noise, beside a change that all share. More loses symmetry sooner. */
const BRANCH_NOISE = 0.17;
/** More points measure a trunk more exactly, and take longer. */
const SAMPLES = 4000;

/** A turn, and a factor of scale. */
interface Mutation {
  degrees: number;
  growth: number;
}

export function isTrunk(map: Affine): boolean {
  const [maxScale, minScale] = shapeOf(map).scale;
  return maxScale > TRUNK_ELONGATION * minScale;
}

/** Where the plant is rooted: a trunk's far end if it has one, and otherwise its middle. */
export function rootOf(system: System): Point {
  const middle = meanOf(system) ?? [0, 0];
  const ends = system.filter(isTrunk).map((map) => fixedPoint(map) ?? middle);
  const [farthest] = ends.sort((x, y) => distance(y, middle) - distance(x, middle));
  return farthest ?? middle;
}

/** The row turned and scaled about the point where it joins the plant, so that it stays joined. */
function pivot<Row extends IfsMap>(row: Row, root: Point, degrees: number, scale: number): Row {
  const joint = apply(row, root);
  return { ...row, ...compose(similarity(degrees, scale, joint, joint), row) };
}

/** How far each row's piece reaches from its joint. */
function lengthsOf(system: System, root: Point): number[] {
  const points = sampleOf(system, SAMPLES);
  return system.map((map) => {
    const joint = apply(map, root);
    return Math.max(...points.map((point) => distance(joint, apply(map, point))));
  });
}

/** From 0.05 to 1. A map that shrinks little is repeated often, which multiplies any change. */
function freedomOf(map: Affine): number {
  return clamp(2.5 * (1 - largestScale(map)), 0.05, 1);
}

/** A number of either sign, whose size is in [0.5, 1), so that it always makes a difference. */
function nonZeroNoise(random: Random): number {
  return (random.below(2) - 0.5) * (1 + random.next());
}

/**
 * A mutation for each row. Branches open or close, and gain on the middle, in step with how far out
 * they point. That keeps a symmetrical plant nearly so.
 */
function chooseMutations(system: System, isBranch: readonly boolean[], random: Random): Mutation[] {
  const direction = 2 * Math.PI * random.next();
  const sharedTurn = Math.cos(direction);
  const sharedGrowth = Math.sin(direction);
  // From -1, for a map that points far to the right, to 1.
  const outward = system.map((map) => Math.tanh(shapeOf(map).rotation / OUTWARD_ANGLE));
  // Where none points outward, the shared change does nothing, and noise must do it all.
  const anyPointsOutward = outward.some((share, i) => isBranch[i] && Math.abs(share) > 0.3);
  const noiseSize = anyPointsOutward ? BRANCH_NOISE : 1;
  const turnNoise = system.map(() => noiseSize * nonZeroNoise(random));
  const growthNoise = system.map(() => noiseSize * nonZeroNoise(random));

  return system.map((map, i) => {
    const freedom = freedomOf(map);
    const turn = sharedTurn * outward[i] + turnNoise[i];
    const growth = sharedGrowth * Math.abs(outward[i]) + growthNoise[i];
    return {
      degrees: TURN_SIZE * freedom * turn,
      growth: Math.exp(GROWTH_SIZE * freedom * growth),
    };
  });
}

/**
 * A near relative of any system. Branches turn on their joints and trade size, so the plant gets
 * neither denser nor thinner, and trunks are then cut to their old length.
 */
export function mutateBranches<Row extends IfsMap>(rows: readonly Row[], random: Random): Row[] {
  const system = normalise(rows);
  const root = rootOf(system);
  const isAllTrunk = system.every(isTrunk);
  const isBranch = system.map((map) => isAllTrunk || !isTrunk(map));
  const mutations = chooseMutations(system, isBranch, random);
  const oldAreas = system.map((map, i) => (isBranch[i] ? areaOf(map) : 0));
  const newAreas = oldAreas.map((area, i) => area * mutations[i].growth ** 2);
  const areaKeepingScale = Math.sqrt(sum(oldAreas) / sum(newAreas)) || 1;

  const mutant = normalise(
    system.map((row, i) => {
      if (!isBranch[i]) return row;
      const scale = mutations[i].growth * areaKeepingScale;
      return { ...pivot(row, root, mutations[i].degrees, scale), p: row.p * scale ** 2 };
    }),
  );
  if (!hasAttractor(mutant)) return system;

  const oldLengths = lengthsOf(system, root);
  const newLengths = lengthsOf(mutant, root);
  const trimmed = mutant.map((row, i) => {
    if (isBranch[i]) return row;
    return pivot(row, root, 0, oldLengths[i] / newLengths[i] || 1);
  });
  return hasAttractor(trimmed) ? trimmed : mutant;
}
