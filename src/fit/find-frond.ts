import { apply, distance } from "../ifs/affine.ts";
import type { Bounds } from "../ifs/geometry/bounds.ts";
import type { RgbaImage } from "./image/contrast.ts";
import { findForeground, type Foreground } from "./image/foreground.ts";
import { principalFrameOf, type PrincipalFrame } from "./image/principal-frame.ts";
import { frondEnds, frondMaps, MAIN_MAP } from "./models/frond-parameters.ts";
import type { Candidate } from "./models/model.ts";
import { unpackMap } from "./models/packed-maps.ts";
import { roughFitsInEveryDirection, roughLossOnStem } from "./optimise/rough-fit.ts";
import type { Specimen } from "./specimen.ts";
import { findLeafletPatterns } from "./stem/leaflets.ts";
import {
  pointOnStem,
  sliceStem,
  stemThrough,
  trimStem,
  type StemCurve,
} from "./stem/stem-curve.ts";
import { traceStem } from "./stem/trace-stem.ts";

/** Two fronds lie along one line if the cosine of their angle is this or more: within about 14°. */
const PARALLEL_COSINE = 0.97;

function viewOf({ width, height }: RgbaImage): Bounds {
  const side = Math.max(width, height);
  return [0, 0, width / side, height / side];
}

/** The curve through a fitted frond's base, its tip, and a node about half way between. */
function stemOfFit({ parameters }: Candidate): StemCurve {
  const { base, tip } = frondEnds(parameters);
  const main = unpackMap(frondMaps(parameters), MAIN_MAP);
  let node = base;
  for (let count = 0; count < 30 && distance(node, base) < 0.8 * distance(node, tip); count++) {
    node = apply(main, node);
  }
  return stemThrough(base, node, tip);
}

/** The fronds that are not parallel to any earlier one. */
function withoutParallels(fits: Candidate[]): Candidate[] {
  const headings = fits.map(({ parameters }) => {
    const { base, tip } = frondEnds(parameters);
    return Math.atan2(tip[1] - base[1], tip[0] - base[0]);
  });
  return fits.filter((_, at) => {
    const earlier = headings.slice(0, at);
    return earlier.every((other) => Math.abs(Math.cos(headings[at] - other)) < PARALLEL_COSINE);
  });
}

/** A triangular frond can be roughly fitted toward any corner, but has a stem toward only one. */
function likeliestStem(
  foreground: Foreground,
  frame: PrincipalFrame,
  roughFits: Candidate[],
): StemCurve {
  const [, bottom, , top] = frame.bounds;
  const majorAxis = stemThrough([0, bottom], [0, 0], [0, top]);
  const guesses = [majorAxis, ...withoutParallels(roughFits).slice(0, 3).map(stemOfFit)];

  const refine = (guess: StemCurve): StemCurve =>
    trimStem(traceStem(foreground, frame, guess), frame);
  const stems = guesses.map((guess) => refine(refine(guess)));
  const [best] = stems.sort((p, q) => q.evidence - p.evidence);
  return refine(best);
}

/** The stem, reversed if a frond fits it better, and its leaflets show more strongly, that way. */
function orientStem(frame: PrincipalFrame, stem: StemCurve): StemCurve {
  const costOf = (direction: StemCurve): number => {
    const patterns = findLeafletPatterns(frame, direction).slice(0, 3);
    return roughLossOnStem(frame, direction, patterns) / patterns[0].strength ** 0.3;
  };
  const reversed = trimStem(sliceStem(stem, 1, 0), frame);
  return costOf(stem) <= costOf(reversed) ? stem : reversed;
}

/** Finds the frond in a picture, with its stem, base and tip. Null if there is nothing like one. */
export function findFrond(picture: RgbaImage): Specimen | null {
  const foreground = findForeground(picture);
  if (!foreground) return null;

  const frame = principalFrameOf(foreground.silhouette);
  const roughFits = roughFitsInEveryDirection(frame);
  const stem = orientStem(frame, likeliestStem(foreground, frame, roughFits));
  const base = apply(frame.toPicture, pointOnStem(stem, 0));
  const tip = apply(frame.toPicture, pointOnStem(stem, 1));
  return { ...foreground, view: viewOf(picture), base, tip, frame, stem, roughFits };
}
