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
/** A table's leaflets are always lace, so it may have this many times the edge of solid ones. */
const MAX_FAIR_EDGES = 3.5;

/** How well two masks agree in detail of the size of narrow leaflets, and of broad ones. */
interface Agreement {
  fine: number;
  broad: number;
}

/** Keeps detail from `radius` to four times that, and drops both grain and overall shape. */
function bandPass(field: Field, radius: number): Field {
  const surroundings = boxBlur(field, 4 * radius).values;
  return mapField(boxBlur(field, radius), (value, at) => value - surroundings[at]);
}

/** The normalised cross-correlation: 1 if the two agree, and about 0 by chance. */
function correlation(first: Field, second: Field): number {
  const dot = (p: Field, q: Field): number => sumField(multiplyFields(p, q));
  return dot(first, second) / Math.sqrt(dot(first, first) * dot(second, second) || 1);
}

function verdictOf(
  { overlap, outline, edges }: Scores,
  { fine, broad }: Agreement,
  hasClearStem: boolean,
): Verdict {
  if (overlap >= 0.72 && fine >= 0.8 && edges > 1 / 1.6 && edges < 1.6) return "close";
  // Overlap and outline alone can agree by chance, with a face as well as with a fern.
  const leafletsAgree = fine >= 0.06 || broad >= 0.25;
  const isBeyondChance = fine >= 0.65 || (leafletsAgree && hasClearStem);
  const hasFairEdges = edges > 0.5 && edges < MAX_FAIR_EDGES;
  if (isBeyondChance && overlap >= 0.33 && outline >= 0.72 && hasFairEdges) return "fair";
  return "poor";
}

/** Compares a system, as it lies in the picture, with the frond that was found there. */
export function measureLikeness(specimen: Specimen, system: System): Likeness {
  const real = binarise(silhouetteForScoring(specimen));
  const drawn = binarise(chaosGameCover(system, specimen.view, real));
  const scores = compareMasks(real, drawn);
  const agreementAt = (radius: number): number =>
    correlation(bandPass(real, radius), bandPass(drawn, radius));
  const agreement = { fine: agreementAt(2), broad: agreementAt(4) };
  const hasClearStem = specimen.stem.evidence >= CLEAR_STEM_EVIDENCE;
  return { ...scores, verdict: verdictOf(scores, agreement, hasClearStem) };
}
