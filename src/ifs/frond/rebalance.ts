// Changes a frond's traits, and adjusts its stem and its p column to suit.
import { areaOf, normalise, type IfsMap, type System } from "../affine.ts";
import { fromUpright, frondOf } from "./frond.ts";
import { exactStem } from "./stem.ts";
import { reshape, traitsOf, type TraitChanges, type Traits } from "./traits.ts";

/** Of the ink that the main map does not take. More shows a stem better, and its leaflets worse. */
const MAX_STEM_SHARE = 0.4;
/** A stem that need not grow by more than this factor is left alone, so that fewer cells change. */
const STEM_TOLERANCE = 1.02;

/** The share of the frond's area that the main map leaves to the two leaflets. */
export function roomForLeaflets({ step, narrowing }: Traits): number {
  return 1 - step * step * narrowing;
}

/** How much of their room the leaflets take. Past 1 they must overlap, and the frond blurs. */
export function fullnessOf(traits: Traits): number {
  const { left, right } = traits;
  return (left.length * left.width + right.length * right.width) / roomForLeaflets(traits);
}

/** The p column for `after` that spreads the ink as it was in `before`. */
function probabilitiesFor(before: System, after: System): number[] {
  const { stem, main, left, right } = frondOf(before)!.rows;
  const oldP = normalise(before).map((map) => map.p);
  const oldAreas = before.map(areaOf);
  const newAreas = after.map(areaOf);
  // At the nth node the main map's p and area are both raised to the nth power, so what is kept is
  // the ratio of their logarithms.
  const mainP = oldP[main] ** (Math.log(newAreas[main]) / Math.log(oldAreas[main]));

  const growthOf = (row: number): number =>
    oldAreas[row] === 0 ? 1 : newAreas[row] / oldAreas[row];
  const leftWeight = oldP[left] * growthOf(left);
  const rightWeight = oldP[right] * growthOf(right);
  // Sparse leaflets are dense with ink, and the stem needs a larger share to show beside them.
  const stemWeight = (oldP[stem] * (1 - newAreas[main])) / (1 - oldAreas[main]);
  const maxStemShare = Math.max(MAX_STEM_SHARE, oldP[stem] / (1 - oldP[main]));
  const stemShare = Math.min(maxStemShare, stemWeight / (stemWeight + leftWeight + rightWeight));
  const pPerLeafletWeight = ((1 - mainP) * (1 - stemShare)) / (leftWeight + rightWeight);

  const newP: number[] = [];
  newP[stem] = (1 - mainP) * stemShare;
  newP[main] = mainP;
  newP[left] = leftWeight * pPerLeafletWeight;
  newP[right] = rightWeight * pPerLeafletWeight;
  return newP;
}

/**
 * The frond with these traits changed. Its p follows the areas. If the stalk has moved, the stem
 * is cut off at the highest joint, so that it does not stick out of a curve.
 */
export function reshapeAndRebalance<Row extends IfsMap>(
  rows: readonly Row[],
  changes: TraitChanges,
): Row[] {
  const old = traitsOf(rows)!;
  const { curl = old.curl, step = old.step } = changes;
  // Shear adds up from node to node, so a stalk with more nodes can bear less at each.
  const shearFactor = (1 - step) / (1 - old.step);
  const result = reshape(rows, changes, shearFactor);
  const frond = frondOf(result);
  if (!frond) return result;

  const { upright } = frond;
  const highestJoint = Math.max(1, upright.left.f, upright.right.f);
  const stem = exactStem(upright, highestJoint);
  const hasStalkMoved = curl !== old.curl || step !== old.step;
  const isStemShort = stem.d > STEM_TOLERANCE * upright.stem.d;
  if (hasStalkMoved || isStemShort) {
    Object.assign(result[frond.rows.stem], fromUpright(frond, stem));
  }

  const probabilities = probabilitiesFor(rows, result);
  return result.map((row, i) => ({ ...row, p: probabilities[i] }));
}
