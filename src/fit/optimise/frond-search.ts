import { apply, invert } from "../../ifs/affine.ts";
import type { Random } from "../../ifs/random.ts";
import { frondsOnStem, mutateFrond } from "../models/frond-guesses.ts";
import { drawnFrondModel, livingFrondModel } from "../models/frond-model.ts";
import type { Ends } from "../models/frond-parameters.ts";
import { newCandidate, type Candidate } from "../models/model.ts";
import type { Specimen } from "../specimen.ts";
import { findLeafletPatterns } from "../stem/leaflets.ts";
import { pointOnStem, stemThrough, type StemCurve } from "../stem/stem-curve.ts";
import { traceStem } from "../stem/trace-stem.ts";
import { EXACT_LOSS, LENIENT_LOSS } from "./loss.ts";
import { runSearch, type SearchRound, type SearchSteps } from "./search.ts";

const LIVING_ROUNDS: SearchRound[] = [
  { ...LENIENT_LOSS, gridSide: 64, steps: 40, learningRate: 0.015, survivors: 10, mutations: 30 },
  { ...LENIENT_LOSS, gridSide: 112, steps: 40, learningRate: 0.008, survivors: 3, mutations: 12 },
  { ...LENIENT_LOSS, gridSide: 200, steps: 50, learningRate: 0.004, survivors: 1, mutations: 0 },
];

const WITH_EDGES = { ...EXACT_LOSS, edgeWeight: 2 };
const DRAWN_ROUNDS: SearchRound[] = [
  { ...WITH_EDGES, gridSide: 64, steps: 40, learningRate: 0.015, survivors: 8, mutations: 30 },
  { ...EXACT_LOSS, gridSide: 112, steps: 50, learningRate: 0.006, survivors: 3, mutations: 16 },
];
const DRAWN_START_INK = 1.5;

/** The stem between ends that someone has pointed out in the picture. */
function stemBetweenEnds(specimen: Specimen, ends: Ends): StemCurve {
  const fromPicture = invert(specimen.frame.toPicture);
  const base = apply(fromPicture, ends.base);
  const tip = apply(fromPicture, ends.tip);
  const straight = stemThrough(base, base, tip);
  const traced = traceStem(specimen, specimen.frame, straight);
  return stemThrough(base, pointOnStem(traced, 0.5), tip);
}

/** The frond most like a living one. `ends` overrule the base and tip that were found. */
export function searchLivingFronds(
  specimen: Specimen,
  random: Random,
  { ends, minFill }: { ends?: Ends; minFill?: number } = {},
): SearchSteps<Candidate> {
  const { frame } = specimen;
  const fixedEnds = ends !== undefined;
  const stem = ends ? stemBetweenEnds(specimen, ends) : specimen.stem;
  const patterns = findLeafletPatterns(frame, stem).slice(0, 6);
  const starts = frondsOnStem(stem, patterns);
  if (!fixedEnds) starts.push(...specimen.roughFits.slice(0, 4));
  return runSearch({
    model: livingFrondModel({ stem, pattern: patterns[0], fixedEnds, minFill }),
    frame,
    random,
    rounds: LIVING_ROUNDS,
    starts,
    mutate: (parent) => mutateFrond(parent, random, fixedEnds),
  });
}

/** The frond that comes nearest to having drawn the picture. `hints` are more fronds to start from. */
export function searchDrawnFronds(
  { frame, stem, roughFits }: Specimen,
  random: Random,
  hints: Candidate[],
): SearchSteps<Candidate> {
  const patterns = findLeafletPatterns(frame, stem).slice(0, 3);
  const fronds = [...hints, ...frondsOnStem(stem, patterns), ...roughFits.slice(0, 3)];
  return runSearch({
    model: drawnFrondModel(),
    frame,
    random,
    rounds: DRAWN_ROUNDS,
    starts: fronds.map(({ parameters }) => newCandidate(parameters, DRAWN_START_INK)),
    mutate: (parent) => mutateFrond(parent, random),
  });
}
