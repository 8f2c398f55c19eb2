// The loss draws a frond with the picture's ink, however little area its attractor has. So on an
// open frond it settles for narrow leaflets in the right places, which truly drawn are a skeleton.
import { areaOf } from "../../ifs/affine.ts";
import {
  ASPECT_LIMITS,
  FILL,
  frondMaps,
  LEFT,
  MAX_ASPECT,
  RIGHT,
} from "../models/frond-parameters.ts";
import { unpackSystem } from "../models/weights.ts";
import type { Specimen } from "../specimen.ts";
import { frondScorer } from "./frond-scores.ts";

/** Above 1, as a table spends area on many small leaflets near its tip. More closes the gaps. */
const TARGET_FULLNESS = 1.15;
/** The most fill for an open frond. More overlaps solid leaflets more, but closes the gaps. */
const MAX_OPEN_FILL = 0.4;
/** Each fill tried is this many times the last. Less overshoots less, and takes more drawings. */
const FILL_GROWTH = 1.08;
/**
 * With this many times the real edge, a drawing is lace where the real leaflets are solid. Lower
 * would take in finely cut fronds, which `tuneLeaflets` brings to a better overlap.
 */
const LACY_EDGE_RATIO = 1.45;

/** The fill that the leaflets have, which the limit on their aspect may hold below their FILL. */
function meanFill(frond: Float64Array): number {
  const [, main, left, right] = unpackSystem(frondMaps(frond)).map(areaOf);
  return (left + right) / 2 / (1 - main);
}

/** The fill that would give a skeleton the picture's area. Null if the frond is no skeleton. */
export function fillForSkeleton(specimen: Specimen, frond: Float64Array): number | null {
  let fill = meanFill(frond);
  if (fill >= MAX_OPEN_FILL) return null;

  const scoresOf = frondScorer(specimen);
  const widened = frond.with(MAX_ASPECT, ASPECT_LIMITS.open);
  let scores = scoresOf(frond);
  while (scores.fullness < TARGET_FULLNESS && fill < MAX_OPEN_FILL) {
    fill = Math.min(MAX_OPEN_FILL, FILL_GROWTH * fill);
    widened[LEFT + FILL] = fill;
    widened[RIGHT + FILL] = fill;
    scores = scoresOf(widened);
  }
  return scores.edges > LACY_EDGE_RATIO ? fill : null;
}
