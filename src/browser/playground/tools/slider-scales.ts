import { arrangementOf, spacingOf } from "../../../formats/trait-words.ts";
import type { Side, Traits } from "../../../ifs/frond/traits.ts";

export const POSITIONS = 100;

export type SliderKind = "curl" | "closeness" | "angle" | "length" | "width" | "stagger";

/** What a slider measures, and how that is laid along its track. */
export interface SliderScale {
  label: string;
  /** The measure at a share of the way along the track. It only ever rises, or only falls. */
  valueAt: (share: number) => number;
  /** The measure of a frond; for leaflets, the mean over `sides`. */
  read: (traits: Traits, sides: readonly Side[]) => number;
  words: (value: number) => string;
  /** What it does to the table. */
  lesson: string;
}

const evenly = (least: number, most: number) => (share: number) => least + share * (most - least);
const byFactors = (least: number, most: number) => (share: number) =>
  least * (most / least) ** share;
const percent = (value: number): string => `${Math.round(100 * value)}%`;
const meanOf =
  (trait: "angle" | "length" | "width"): SliderScale["read"] =>
  (traits, sides) =>
    sides.reduce((total, side) => total + traits[side][trait], 0) / sides.length;

export const SCALES: Record<SliderKind, SliderScale> = {
  curl: {
    label: "Curl",
    // Finest near straight, where a small turn shows most.
    valueAt: (share) => 16 * (1 - 2 * share) * (0.35 + 0.65 * Math.abs(1 - 2 * share)),
    read: ({ curl }) => curl,
    words: (curl) =>
      Math.abs(curl) < 0.05
        ? "straight"
        : `${Math.abs(curl).toFixed(1)}° ${curl > 0 ? "left" : "right"}`,
    lesson:
      "One map draws the rest of the frond. Its b and c turn it a little at each leaflet, and the turns add up.",
  },
  closeness: {
    label: "Closeness",
    valueAt: (share) => 1 - byFactors(0.3, 0.045)(share),
    read: ({ step }) => step,
    words: spacingOf,
    lesson: "The nearer a and d are to 1, the less each leaflet shrinks, and the more there are.",
  },
  angle: {
    label: "Angle",
    valueAt: evenly(20, 100),
    read: meanOf("angle"),
    words: (angle) => `${Math.round(angle)}°`,
    lesson: "A leaflet is the whole frond, shrunk and turned. Turning trades a for c, and d for b.",
  },
  length: {
    label: "Length",
    valueAt: byFactors(0.1, 0.56),
    read: meanOf("length"),
    words: percent,
    lesson: "A leaflet’s b and d say where the frond’s upright line goes, and so how long it is.",
  },
  width: {
    label: "Width",
    valueAt: byFactors(0.08, 0.46),
    read: meanOf("width"),
    words: percent,
    lesson: "A leaflet’s a and c say where the frond’s level line goes, and so how wide it is.",
  },
  stagger: {
    label: "Pairing",
    valueAt: evenly(0, 0.75),
    read: ({ left, right }) => Math.abs(left.at - right.at),
    words: arrangementOf,
    lesson: "A leaflet’s e and f slide it along the stem, and change nothing else.",
  },
};

/** The position on the track whose measure is nearest to `value`. */
export function positionOf({ valueAt }: SliderScale, value: number): number {
  const misses = Array.from({ length: POSITIONS + 1 }, (_, i) =>
    Math.abs(valueAt(i / POSITIONS) - value),
  );
  return misses.indexOf(Math.min(...misses));
}
