import { determinant, type System } from "../ifs/affine.ts";
import { frondOf } from "../ifs/frond/frond.ts";
import { traitsOf } from "../ifs/frond/traits.ts";

/** Words for a measure, each with the value below which it applies. */
type Scale = readonly (readonly [below: number, words: string])[];

function wordsOn(scale: Scale, value: number): string {
  const [, words] = scale.find(([below]) => value < below)!;
  return words;
}

/** The turn from base to tip, in degrees, below which a frond has no side to bend to. */
const STRAIGHT_DEGREES = 5;
/** Leaflets whose angles differ by less than this are given one angle. */
const SAME_ANGLE_DEGREES = 6;

const BEND: Scale = [
  [30, "leans"],
  [100, "arches"],
  [Infinity, "coils"],
];
const ARRANGEMENT: Scale = [
  [0.05, "opposite"],
  [0.2, "nearly opposite"],
  [Infinity, "alternate"],
];
const SPACING: Scale = [
  [0.78, "widely spaced"],
  [0.89, "well spaced"],
  [Infinity, "closely set"],
];

export const describeSpacing = (step: number): string => wordsOn(SPACING, step);

/** `apart` is how far one side's joint is above the other's, where 1 is a whole node. */
export function describeArrangement(apart: number): string {
  return wordsOn(ARRANGEMENT, Math.abs(apart - Math.round(apart)));
}

/** `turn` is in degrees from base to tip, and is positive to the left. */
function describeBend(turn: number): string {
  if (Math.abs(turn) < STRAIGHT_DEGREES) return "stands straight";
  return `${wordsOn(BEND, Math.abs(turn))} to the ${turn > 0 ? "left" : "right"}`;
}

function describeAngles(left: number, right: number): string {
  const least = Math.round(Math.min(left, right));
  const most = Math.round(Math.max(left, right));
  if (most - least < SAME_ANGLE_DEGREES) return `${Math.round((least + most) / 2)}°`;
  return `${least}° and ${most}°`;
}

/** A frond's traits in plain words, or null if the system is no frond. */
export function describeFrond(system: System): string | null {
  const traits = traitsOf(system);
  if (!traits) return null;
  const { curl, step, left, right } = traits;
  // Turns add up over the nodes, unless the main map mirrors, when each undoes the last.
  const zigzags = determinant(frondOf(system)!.upright.main) < 0;
  const bend = describeBend(curl / (zigzags ? 1 + step : 1 - step));
  const angles = describeAngles(left.angle, right.angle);
  const meanPercent = Math.round(50 * (left.length + right.length));
  return (
    `The frond ${bend}. Its leaflets are ${describeArrangement(left.at - right.at)} and ` +
    `${describeSpacing(step)}, at ${angles} to the stem; the largest are about ${meanPercent}% of its length.`
  );
}
