import { clamp } from "../../ifs/numbers.ts";
import { sumField } from "../image/field.ts";
import { binarise } from "../image/threshold.ts";
import { frondMaps } from "../models/frond-parameters.ts";
import { chaosGameCover } from "../result/cover.ts";
import { compareMasks, silhouetteForScoring, type Scores } from "../result/scores.ts";
import { systemInPicture, type Specimen } from "../specimen.ts";

export interface FrondScores extends Scores {
  /** The attractor's area over the picture's. It is far below 1 for a skeleton. */
  fullness: number;
}

/** Scores a frond's parameters by a true drawing, which is far slower than the loss's. */
export function frondScorer(specimen: Specimen): (parameters: Float64Array) => FrondScores {
  const real = binarise(silhouetteForScoring(specimen));
  const realArea = sumField(real);
  // Too few points would leave holes, and holes count as edge.
  const points = clamp(130 * realArea, 5e5, 3e6);
  return (parameters) => {
    const system = systemInPicture(specimen, frondMaps(parameters));
    const drawn = binarise(chaosGameCover(system, specimen.view, real, points));
    return { ...compareMasks(real, drawn), fullness: sumField(drawn) / realArea };
  };
}
