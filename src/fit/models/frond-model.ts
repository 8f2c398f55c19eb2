import { clamp } from "../../ifs/numbers.ts";
import type { LeafletPattern } from "../stem/leaflets.ts";
import type { StemCurve } from "../stem/stem-curve.ts";
import {
  ASPECT_LIMITS,
  FILL,
  FROND_MAP_COUNT,
  frondMaps,
  keepFrondLike,
  LEFT,
  MAX_ASPECT,
  RIGHT,
} from "./frond-parameters.ts";
import {
  bareStalkPenalty,
  leafletPenalty,
  leafletShearPenalty,
  shapePenalty,
  stemPenalty,
} from "./frond-penalties.ts";
import type { FitModel } from "./model.ts";
import { MAP_STRIDE, type PackedMaps } from "./packed-maps.ts";

type Range = [min: number, max: number];

interface Limits {
  /** The parameter's factor on the learning rate. */
  rate: number;
  /** Its range in a living frond. */
  living: Range;
  /** Its range in any frond that a system can draw. */
  drawn: Range;
}

const COORDINATE: Limits = { rate: 0.6, living: [-2, 2], drawn: [-2, 2] };
const ENDS_LIMITS = [COORDINATE, COORDINATE, COORDINATE, COORDINATE];
const MAIN_LIMITS: Limits[] = [
  { rate: 1.5, living: [-3, -0.75], drawn: [-3.4, -0.7] }, // LOG_GAP
  { rate: 3, living: [0.65, 1.7], drawn: [0.4, 2.2] }, // TAPER
  { rate: 1.5, living: [-1.3, 1.3], drawn: [-6, 6] }, // BEND
  { rate: 1.5, living: [-0.6, 0.6], drawn: [-1, 1] }, // SKEW
];
const LEAFLET_LIMITS: Limits[] = [
  { rate: 2.5, living: [0.3, 2.1], drawn: [0.1, 2.6] }, // ANGLE
  { rate: 0.8, living: [0.08, 0.7], drawn: [0.05, 0.75] }, // LENGTH
  { rate: 1.5, living: [0.12, 0.68], drawn: [0.03, 0.95] }, // FILL
  { rate: 2.5, living: [-0.6, 0.6], drawn: [-1.5, 1.5] }, // SHEAR
  { rate: 5, living: [0.02, 1], drawn: [-0.2, 1.3] }, // JOIN
  { rate: 0, living: [-1, 1], drawn: [-1, 1] }, // MIRROR
];
const USUAL_ASPECT: Range = [ASPECT_LIMITS.usual, ASPECT_LIMITS.usual];
const FIXED_ASPECT: Limits = { rate: 0, living: USUAL_ASPECT, drawn: USUAL_ASPECT };
const LIMITS = [...ENDS_LIMITS, ...MAIN_LIMITS, ...LEAFLET_LIMITS, ...LEAFLET_LIMITS, FIXED_ASPECT];

/** The step for finite differences. */
const NUDGE = 1e-6;

interface FrondModelOptions {
  ranges: Range[];
  /** The most that the two leaflets' fills add up to. Above 1, their copies overlap. */
  maxTotalFill: number;
  minInk: number;
  penalty(parameters: Float64Array, maps: PackedMaps): number;
  fixedEnds?: boolean;
}

function frondModel(options: FrondModelOptions): FitModel {
  const { ranges, maxTotalFill, minInk, penalty, fixedEnds } = options;
  const rates = LIMITS.map(({ rate }) => rate);
  if (fixedEnds) rates.fill(0, 0, ENDS_LIMITS.length);
  const nudgedMaps = new Float64Array(FROND_MAP_COUNT * MAP_STRIDE);
  return {
    minInk,
    mapsOf: frondMaps,
    learningRateScales: () => rates,
    // Making the maps costs little beside drawing them, so this link is by finite differences.
    backpropagate(parameters, maps, mapGradient, gradient) {
      const unnudgedPenalty = penalty(parameters, maps);
      for (let at = 0; at < parameters.length; at++) {
        if (rates[at] === 0) continue;
        const original = parameters[at];
        parameters[at] += NUDGE;
        frondMaps(parameters, nudgedMaps);
        let change = penalty(parameters, nudgedMaps) - unnudgedPenalty;
        for (let cell = 0; cell < nudgedMaps.length; cell++) {
          change += mapGradient[cell] * (nudgedMaps[cell] - maps[cell]);
        }
        gradient[at] = change / NUDGE;
        parameters[at] = original;
      }
      return unnudgedPenalty;
    },
    constrain(parameters) {
      for (let at = 0; at < parameters.length; at++) {
        parameters[at] = clamp(parameters[at], ranges[at][0], ranges[at][1]);
      }
      const totalFill = parameters[LEFT + FILL] + parameters[RIGHT + FILL];
      const excess = Math.max(0, totalFill - maxTotalFill);
      parameters[LEFT + FILL] -= excess / 2;
      parameters[RIGHT + FILL] -= excess / 2;
      keepFrondLike(parameters);
    },
  };
}

/** Any frond at all, for a picture that a system may have drawn. */
export function drawnFrondModel(): FitModel {
  return frondModel({
    ranges: LIMITS.map(({ drawn }) => drawn),
    maxTotalFill: 1.5,
    minInk: 1.05,
    penalty: () => 0,
  });
}

interface Observations {
  stem?: StemCurve;
  pattern?: LeafletPattern;
  /** Whether the base and tip stay where they start. */
  fixedEnds?: boolean;
  /** For an open frond: the least fill of each leaflet, below which it is a skeleton. */
  minFill?: number;
}

/**
 * A frond like a living one, held to the stem and leaflets that were seen. Its copies may hardly
 * overlap: no system draws a photograph exactly, and without these ties the nearest is a blob.
 */
export function livingFrondModel({
  stem,
  pattern,
  fixedEnds,
  minFill,
}: Observations = {}): FitModel {
  const ranges = LIMITS.map(({ living }): Range => [...living]);
  if (minFill) {
    ranges[LEFT + FILL][0] = minFill;
    ranges[RIGHT + FILL][0] = minFill;
    ranges[MAX_ASPECT] = [ASPECT_LIMITS.open, ASPECT_LIMITS.open];
  }
  return frondModel({
    ranges,
    maxTotalFill: 1.03,
    minInk: 2,
    fixedEnds,
    penalty(parameters, maps) {
      let total = shapePenalty(parameters);
      if (stem) total += stemPenalty(parameters, maps, stem);
      if (pattern) total += leafletPenalty(parameters, pattern);
      if (minFill) total += leafletShearPenalty(parameters);
      // A base that cannot slide up to the leaflets would drag them down to it.
      if (minFill && !fixedEnds) total += bareStalkPenalty(parameters);
      return total;
    },
  });
}
