// The sliders of the Shape tool. To add one, name it in `SliderKind` and define it below. Its
// markup, its events and its highlights in the table all follow from the definition, and its words
// are the strings `slider.KIND` and `lesson.KIND`. Six sliders and the table just fill a small
// phone's screen, so a seventh needs room made for it.
import { describeArrangement, describeSpacing } from "../../../formats/trait-words.ts";
import { SIDES, type Side, type Traits } from "../../../ifs/frond/traits.ts";
import { sum } from "../../../ifs/numbers.ts";
import type { Locale } from "../../../language/locale.ts";

export type SliderKind = "curl" | "closeness" | "angle" | "length" | "width" | "stagger";

interface TraitChange {
  value: number;
  sides: readonly Side[];
  /** The traits on show before the change. */
  before: Traits;
}

interface SliderDefinition {
  /** The value at a share of the way along the track. It only ever rises, or only falls. */
  valueAt: (share: number) => number;
  /** The value that a frond has; for leaflets, the mean over `sides`. */
  read: (traits: Traits, sides: readonly Side[]) => number;
  /** Changes `traits` in place, to have the new value. */
  write: (traits: Traits, change: TraitChange) => void;
  /** The value as it is shown beside the slider. */
  format: (value: number, locale: Locale, traits: Traits) => string;
  /** Whether each side can have a slider of its own. */
  hasSides?: boolean;
  /** Whether it changes how crowded the leaflets are, so that they may have to shrink. */
  affectsCrowding?: boolean;
}

/** A slider's positions are the whole numbers from 0 to this. */
export const MAX_POSITION = 100;

/** In degrees at each node, to either side. */
const MAX_CURL = 16;
/** A curl of less than this would be shown as 0.0°. */
const STRAIGHT_CURL = 0.05;
/** The lowest leaflet leaves at least this much of the first section of stem bare. */
const LOWEST_JOINT = 0.1;

const linearScale = (min: number, max: number) => (share: number) => min + share * (max - min);
const logScale = (min: number, max: number) => (share: number) => min * (max / min) ** share;

/** Part linear and part quadratic, so that it is finest near straight, where a small turn shows most. */
function curlAt(share: number): number {
  const leftward = 1 - 2 * share;
  return MAX_CURL * leftward * (0.35 + 0.65 * Math.abs(leftward));
}

function formatCurl(curl: number, { t, decimal }: Locale): string {
  if (Math.abs(curl) < STRAIGHT_CURL) return t("slider.straight");
  const degrees = decimal(Math.abs(curl).toFixed(1));
  return t(curl > 0 ? "slider.curled-left" : "slider.curled-right", { degrees });
}

function formatPercent(share: number, { t }: Locale): string {
  return t("setting.percent", { percent: Math.round(100 * share) });
}

function meanOver(
  sides: readonly Side[],
  traits: Traits,
  trait: "angle" | "length" | "width",
): number {
  return sum(sides.map((side) => traits[side][trait])) / sides.length;
}

/** Turns the leaflets by the same amount, so that sides that differ go on differing. */
function turnLeaflets(traits: Traits, { value, sides, before }: TraitChange): void {
  const mean = meanOver(sides, before, "angle");
  for (const side of sides) traits[side].angle = before[side].angle + value - mean;
}

/** Scales the leaflets by the same factor, so that sides that differ go on differing. */
function scaleLeaflets(
  traits: Traits,
  trait: "length" | "width",
  { value, sides, before }: TraitChange,
): void {
  const mean = meanOver(sides, before, trait);
  for (const side of sides) traits[side][trait] = (before[side][trait] * value) / mean;
}

/** Slides the lower leaflet along the stem, and the upper one only if the lower has no more room. */
function staggerLeaflets(traits: Traits, { value }: TraitChange): void {
  const [upper, lower] = traits.left.at >= traits.right.at ? SIDES : SIDES.toReversed();
  traits[upper].at = Math.max(traits[upper].at, value + LOWEST_JOINT);
  // The tiny gap remembers which side is the upper one when the two are level.
  traits[lower].at = traits[upper].at - value - 1e-9;
}

/** In the order in which the page shows them. */
export const SLIDERS: Record<SliderKind, SliderDefinition> = {
  curl: {
    valueAt: curlAt,
    read: ({ curl }) => curl,
    write(traits, { value }) {
      traits.curl = value;
    },
    format: formatCurl,
  },
  closeness: {
    valueAt: (share) => 1 - logScale(0.3, 0.045)(share),
    read: ({ step }) => step,
    write(traits, { value, before }) {
      // Narrowing compounds at every node. A closer frond has more nodes, so each must narrow less
      // for the outline to stay the same.
      traits.narrowing **= Math.log(value) / Math.log(before.step);
      traits.step = value;
    },
    format: (_, locale, traits) => describeSpacing(traits, locale),
    affectsCrowding: true,
  },
  angle: {
    valueAt: linearScale(20, 100),
    read: (traits, sides) => meanOver(sides, traits, "angle"),
    write: turnLeaflets,
    format: (angle) => `${Math.round(angle)}°`,
    hasSides: true,
  },
  length: {
    valueAt: logScale(0.1, 0.56),
    read: (traits, sides) => meanOver(sides, traits, "length"),
    write: (traits, change) => scaleLeaflets(traits, "length", change),
    format: formatPercent,
    hasSides: true,
    affectsCrowding: true,
  },
  width: {
    valueAt: logScale(0.08, 0.46),
    read: (traits, sides) => meanOver(sides, traits, "width"),
    write: (traits, change) => scaleLeaflets(traits, "width", change),
    format: formatPercent,
    hasSides: true,
    affectsCrowding: true,
  },
  stagger: {
    valueAt: linearScale(0, 0.75),
    read: ({ left, right }) => Math.abs(left.at - right.at),
    write: staggerLeaflets,
    format: describeArrangement,
  },
};

/** The position on the track whose value is nearest to `value`. */
export function nearestPosition({ valueAt }: SliderDefinition, value: number): number {
  const errors = Array.from({ length: MAX_POSITION + 1 }, (_, position) =>
    Math.abs(valueAt(position / MAX_POSITION) - value),
  );
  return errors.indexOf(Math.min(...errors));
}
