import type { System } from "../../ifs/affine.ts";
import { sizeOf } from "../../ifs/geometry/bounds.ts";
import { clamp } from "../../ifs/numbers.ts";
import { blurred, mapped, scaled, totalOf, type Field } from "../image/field.ts";
import type { Specimen } from "../image/specimen.ts";
import { coverOf, inked, scoresOf, SCORING_SIDE, type Scores } from "./likeness.ts";

export interface Likeness extends Scores {
  verdict: "close" | "fair" | "poor";
}

/** The signs of a stem come to about 1 in a frond, and by chance to about 0.7 in anything. */
const CLEAR_STEM = 0.88;

/** How well the two agree on which places are darker than their surroundings: 0 is chance. */
function detailShared(real: Field, drawn: Field): number {
  const [first, second] = [real, drawn].map((field) => {
    const surroundings = blurred(field, 8).values;
    return mapped(blurred(field, 2), (value, at) => value - surroundings[at]);
  });
  const product = (p: Field, q: Field): number =>
    totalOf(mapped(p, (value, at) => value * q.values[at]));
  return product(first, second) / Math.sqrt(product(first, first) * product(second, second) || 1);
}

/** The silhouette at the size at which it is judged. A frond small in its picture gets more pixels. */
export function judgedCover({ silhouette, frame }: Specimen): Field {
  const length = sizeOf(frame.bounds) * Math.hypot(frame.toPicture.a, frame.toPicture.b);
  const side = SCORING_SIDE * clamp(0.7 / length, 1, 3);
  return scaled(silhouette, side / Math.max(silhouette.width, silhouette.height));
}

/** Compares a table, as it lies in the picture, with the frond that was found there. */
export function likenessOf(specimen: Specimen, system: System): Likeness {
  const { view, stem } = specimen;
  const real = inked(judgedCover(specimen));
  const drawn = inked(coverOf(system, view, real.width, real.height));
  const scores = scoresOf(real, drawn);
  const { overlap, outline, edges } = scores;
  const detail = detailShared(real, drawn);
  const isWithin = (factor: number): boolean => edges > 1 / factor && edges < factor;
  const isClose = overlap >= 0.72 && detail >= 0.8 && isWithin(1.6);
  // Outline and ink alone can agree by chance, with a face as well as with a fern.
  const isAlike = detail >= 0.65 || (detail >= 0.06 && stem.clarity >= CLEAR_STEM);
  const isFair = isAlike && overlap >= 0.33 && outline >= 0.72 && isWithin(2);
  return { ...scores, verdict: isClose ? "close" : isFair ? "fair" : "poor" };
}

export function describeLikeness({ overlap, outline, verdict }: Likeness): string {
  const [inks, outlines] = [overlap, outline].map((share) => `${Math.round(100 * share)}%`);
  const said = `A ${verdict} likeness: ${outlines} in outline and ${inks} in ink.`;
  return verdict === "poor" ? `${said} Is it one frond, lying flat?` : said;
}
