import { FILL, frondMaps, keepFrondLike, LEFT, LENGTH, RIGHT } from "../models/frond-parameters.ts";
import type { PackedMaps } from "../models/packed-maps.ts";
import type { Specimen } from "../specimen.ts";
import { frondScorer } from "./frond-scores.ts";
import type { SearchSteps } from "./search.ts";

/** Some parameters that are scaled together, and by what factor. */
interface Adjustment {
  indices: number[];
  factor: number;
}

interface ScoredFrond {
  parameters: Float64Array;
  score: number;
}

type Scorer = (parameters: Float64Array) => number;

/** Wider leaflets overlap the real ones more, but lose edge. This share of the real edge is kept. */
const MIN_EDGE_RATIO = 0.74;
const MAX_TOTAL_FILL = 1.12;
const MAX_REPEATS = 3;

const COARSE_ADJUSTMENTS: Adjustment[] = [
  { indices: [LEFT + FILL, RIGHT + FILL], factor: 1.14 },
  { indices: [LEFT + LENGTH], factor: 1.06 },
  { indices: [RIGHT + LENGTH], factor: 1.06 },
];
const ADJUSTMENTS = [
  ...COARSE_ADJUSTMENTS,
  ...COARSE_ADJUSTMENTS.map(({ indices, factor }) => ({ indices, factor: factor ** 0.5 })),
];

function scorerFor(specimen: Specimen): Scorer {
  const scoresOf = frondScorer(specimen);
  return (parameters) => {
    if (parameters[LEFT + FILL] + parameters[RIGHT + FILL] > MAX_TOTAL_FILL) return -Infinity;
    const { overlap, outline, edges } = scoresOf(parameters);
    const missingEdge = Math.max(0, MIN_EDGE_RATIO - edges);
    return overlap + outline - 2 * missingEdge;
  };
}

/** Repeats an adjustment for as long as it raises the score. Null if it does not even once. */
function climb(
  start: ScoredFrond,
  { indices, factor }: Adjustment,
  scoreOf: Scorer,
): ScoredFrond | null {
  let best = start;
  for (let repeat = 0; repeat < MAX_REPEATS; repeat++) {
    const parameters = best.parameters.slice();
    for (const at of indices) parameters[at] *= factor;
    keepFrondLike(parameters);
    const score = scoreOf(parameters);
    if (score <= best.score) break;
    best = { parameters, score };
  }
  return best === start ? null : best;
}

/** Settles the width and length of a living frond's leaflets, by hill climbing on the final scores. */
export function* tuneLeaflets(specimen: Specimen, start: Float64Array): SearchSteps<PackedMaps> {
  const scoreOf = scorerFor(specimen);
  let best = { parameters: start, score: scoreOf(start) };
  for (const [index, enlarge] of ADJUSTMENTS.entries()) {
    const reduce = { ...enlarge, factor: 1 / enlarge.factor };
    best = climb(best, enlarge, scoreOf) ?? climb(best, reduce, scoreOf) ?? best;
    yield { best: frondMaps(best.parameters), done: (index + 1) / ADJUSTMENTS.length };
  }
  return frondMaps(best.parameters);
}
