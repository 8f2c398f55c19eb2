import type { System } from "../../ifs/affine.ts";
import { mapField, multiplyFields, sumField, type Field } from "../image/field.ts";
import { boxBlur } from "../image/filters.ts";
import { binarise } from "../image/threshold.ts";
import type { Specimen } from "../specimen.ts";
import { chaosGameCover } from "./cover.ts";
import { compareMasks, silhouetteForScoring, type Scores } from "./scores.ts";

type Verdict = "close" | "fair" | "poor";

export interface Likeness extends Scores {
  verdict: Verdict;
}

/** The evidence of a stem comes to about 1 in a frond, and by chance to about 0.7 in anything. */
const CLEAR_STEM_EVIDENCE = 0.88;

/** Keeps detail of about a leaflet's size, and drops both grain and overall shape. */
function bandPass(field: Field): Field {
  const surroundings = boxBlur(field, 8).values;
  return mapField(boxBlur(field, 2), (value, at) => value - surroundings[at]);
}

/** The normalised cross-correlation: 1 if the two agree, and about 0 by chance. */
function correlation(first: Field, second: Field): number {
  const dot = (p: Field, q: Field): number => sumField(multiplyFields(p, q));
  return dot(first, second) / Math.sqrt(dot(first, first) * dot(second, second) || 1);
}

function verdictOf(
  { overlap, outline, edges }: Scores,
  detailCorrelation: number,
  hasClearStem: boolean,
): Verdict {
  const edgesWithin = (factor: number): boolean => edges > 1 / factor && edges < factor;
  if (overlap >= 0.72 && detailCorrelation >= 0.8 && edgesWithin(1.6)) return "close";
  // Overlap and outline alone can agree by chance, with a face as well as with a fern.
  const isBeyondChance = detailCorrelation >= 0.65 || (detailCorrelation >= 0.06 && hasClearStem);
  if (isBeyondChance && overlap >= 0.33 && outline >= 0.72 && edgesWithin(2)) return "fair";
  return "poor";
}

/** Compares a system, as it lies in the picture, with the frond that was found there. */
export function measureLikeness(specimen: Specimen, system: System): Likeness {
  const real = binarise(silhouetteForScoring(specimen));
  const drawn = binarise(chaosGameCover(system, specimen.view, real));
  const scores = compareMasks(real, drawn);
  const detailCorrelation = correlation(bandPass(real), bandPass(drawn));
  const hasClearStem = specimen.stem.evidence >= CLEAR_STEM_EVIDENCE;
  return { ...scores, verdict: verdictOf(scores, detailCorrelation, hasClearStem) };
}
