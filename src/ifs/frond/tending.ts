import { areaOf, compose, invert, normalise, type IfsMap, type System } from "../affine.ts";
import { frameOn, frondOf } from "./frond.ts";
import { exactStem } from "./stem.ts";
import { reshaped, SIDES, traitsOf, type TraitChanges, type Traits } from "./traits.ts";

/** Of the ink that the main map does not take. */
const MOST_FOR_STEM = 0.4;

/** The share of the frond's area that the main map leaves to the two leaflets. */
export const roomOf = ({ step, narrowing }: Traits): number => 1 - step * step * narrowing;

/** How much of that room the leaflets take. Past 1 they must overlap, and the frond turns to fog. */
export function fullnessOf(traits: Traits): number {
  const { left, right } = traits;
  return (left.length * left.width + right.length * right.width) / roomOf(traits);
}

/**
 * The p column for `after` that spreads the ink as it was in `before`. The main map's p and area
 * are both raised to the nth power at the nth node, so what is kept is the ratio of their logarithms.
 */
function weightsFor(before: System, after: System): number[] {
  const { stem, main, left, right } = frondOf(before)!.rows;
  const weights = normalise(before).map((map) => map.p);
  const mainWas = areaOf(before[main]);
  const mainIs = areaOf(after[main]);
  const onward = weights[main] ** (Math.log(mainIs) / Math.log(mainWas));

  const growthOf = (row: number): number =>
    areaOf(before[row]) === 0 ? 1 : areaOf(after[row]) / areaOf(before[row]);
  const [toLeft, toRight] = [left, right].map((row) => weights[row] * growthOf(row));
  // Sparse leaflets are dense with ink, and the stem needs a larger share to show beside them.
  const toStem = (weights[stem] * (1 - mainIs)) / (1 - mainWas);
  const most = Math.max(MOST_FOR_STEM, weights[stem] / (1 - weights[main]));
  const stemShare = Math.min(most, toStem / (toStem + toLeft + toRight));
  const toLeaflets = ((1 - onward) * (1 - stemShare)) / (toLeft + toRight);

  const result: number[] = [];
  [result[stem], result[main]] = [(1 - onward) * stemShare, onward];
  [result[left], result[right]] = [toLeft * toLeaflets, toRight * toLeaflets];
  return result;
}

/**
 * A frond reshaped and then made presentable: p follows the areas, and if the stalk has moved, the
 * stem is cut off at the highest joint, so that it does not stick out of a curve.
 */
export function tended<Row extends IfsMap>(rows: readonly Row[], changes: TraitChanges): Row[] {
  const was = traitsOf(rows)!;
  const { curl = was.curl, step = was.step } = changes;
  // Shear adds up from node to node, so a stalk with more nodes can bear less at each.
  const result = reshaped(rows, changes, (1 - step) / (1 - was.step));
  const frond = frondOf(result);
  if (!frond) return result;
  const { upright } = frond;
  const highest = Math.max(1, ...SIDES.map((side) => upright[side].f));
  const stem = exactStem(upright, highest);
  if (curl !== was.curl || step !== was.step || stem.d > 1.02 * upright.stem.d) {
    const frame = frameOn(frond.base, frond.node);
    Object.assign(result[frond.rows.stem], compose(frame, compose(stem, invert(frame))));
  }
  const weights = weightsFor(rows, result);
  return result.map((row, i) => ({ ...row, p: weights[i] }));
}
