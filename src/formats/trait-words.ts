import { determinant, type System } from "../ifs/affine.ts";
import { frondOf } from "../ifs/frond/frond.ts";
import { traitsOf, type Traits } from "../ifs/frond/traits.ts";
import type { Locale, StringKey } from "../language/locale.ts";
import { joinSentences } from "../language/spacing.ts";

/** Grades of a measure, each with the value below which it applies. */
type Scale<Grade> = readonly (readonly [below: number, grade: Grade])[];

function gradeOn<Grade>(scale: Scale<Grade>, value: number): Grade {
  const [, grade] = scale.find(([below]) => value < below)!;
  return grade;
}

/** The turn from base to tip, in degrees, below which a frond has no side to bend to. */
const STRAIGHT_DEGREES = 5;
/** Leaflets whose angles differ by less than this are given one angle. */
const SAME_ANGLE_DEGREES = 6;

/** Leaflets touch their neighbours once they are this many sections of stalk broad. */
const TOUCHING_BREADTH = 1.3;

const BEND: Scale<"leans" | "arches" | "coils"> = [
  [30, "leans"],
  [100, "arches"],
  [Infinity, "coils"],
];
const ARRANGEMENT: Scale<StringKey> = [
  [0.05, "leaflets.opposite"],
  [0.2, "leaflets.nearly-opposite"],
  [Infinity, "leaflets.alternate"],
];
const SPACING: Scale<StringKey> = [
  [0.78, "leaflets.widely-spaced"],
  [0.89, "leaflets.well-spaced"],
  [Infinity, "leaflets.closely-set"],
];

/** Leaflets look close if there are many of them, or if they are so broad that they touch. */
export function describeSpacing({ step, left, right }: Traits, { t }: Locale): string {
  // A leaflet is a copy of the frond, which is as broad as its two lowest leaflets reach.
  const breadth = ((left.width + right.width) / 2) * (left.length + right.length);
  const doTouch = breadth / (1 - step) > TOUCHING_BREADTH;
  return t(doTouch ? "leaflets.closely-set" : gradeOn(SPACING, step));
}

/** `apart` is how far one side's joint is above the other's, where 1 is a whole node. */
export function describeArrangement(apart: number, { t }: Locale): string {
  return t(gradeOn(ARRANGEMENT, Math.abs(apart - Math.round(apart))));
}

/** `turn` is in degrees from base to tip, and is positive to the left. */
function describeBend(turn: number, { t }: Locale): string {
  if (Math.abs(turn) < STRAIGHT_DEGREES) return t("frond.stands-straight");
  return t(`frond.${gradeOn(BEND, Math.abs(turn))}-${turn > 0 ? "left" : "right"}`);
}

function describeLeaflets(traits: Traits, locale: Locale): string {
  const { left, right } = traits;
  const values = {
    arrangement: describeArrangement(left.at - right.at, locale),
    spacing: describeSpacing(traits, locale),
    percent: Math.round(50 * (left.length + right.length)),
  };
  const least = Math.round(Math.min(left.angle, right.angle));
  const most = Math.round(Math.max(left.angle, right.angle));
  if (most - least >= SAME_ANGLE_DEGREES) {
    return locale.t("frond.leaflets-two-angles", { ...values, least, most });
  }
  return locale.t("frond.leaflets", { ...values, angle: Math.round((least + most) / 2) });
}

/** A frond's traits in plain words, or null if the system is no frond. */
export function describeFrond(system: System, locale: Locale): string | null {
  const traits = traitsOf(system);
  if (!traits) return null;
  const { curl, step } = traits;
  // Turns add up over the nodes, unless the main map mirrors, when each undoes the last.
  const zigzags = determinant(frondOf(system)!.upright.main) < 0;
  const bend = describeBend(curl / (zigzags ? 1 + step : 1 - step), locale);
  return joinSentences(bend, describeLeaflets(traits, locale));
}
