import { sizeOf } from "../../ifs/geometry/bounds.ts";
import { clamp } from "../../ifs/numbers.ts";
import { edgeLength, type Field } from "../image/field.ts";
import { dilate, resizeField } from "../image/filters.ts";
import type { Specimen } from "../specimen.ts";

export interface Scores {
  /** The area that both cover, over the area that either does. */
  overlap: number;
  /** The same, once both are dilated, so that only their outlines matter. */
  outline: number;
  /** The drawing's edge length over the picture's. It is far below 1 for a blob. */
  edges: number;
}

/** Pictures are scored at this many pixels a side. */
export const SCORING_SIDE = 256;
/** Dilating by this many pixels closes the gaps between leaflets. */
const OUTLINE_RADIUS = 8;

/** The silhouette at the size at which it is scored. A frond small in its picture gets more pixels. */
export function silhouetteForScoring({ silhouette, frame }: Specimen): Field {
  const shareOfPicture = sizeOf(frame.bounds) * Math.hypot(frame.toPicture.a, frame.toPicture.b);
  const side = SCORING_SIDE * clamp(0.7 / shareOfPicture, 1, 3);
  return resizeField(silhouette, side / Math.max(silhouette.width, silhouette.height));
}

export function intersectionOverUnion(first: Field, second: Field): number {
  let intersection = 0;
  let union = 0;
  for (let at = 0; at < first.values.length; at++) {
    intersection += Math.min(first.values[at], second.values[at]);
    union += Math.max(first.values[at], second.values[at]);
  }
  return intersection / (union || 1);
}

/** Each mask is 1 where there is ink, and 0 elsewhere. */
export function compareMasks(real: Field, drawn: Field): Scores {
  return {
    overlap: intersectionOverUnion(real, drawn),
    outline: intersectionOverUnion(dilate(real, OUTLINE_RADIUS), dilate(drawn, OUTLINE_RADIUS)),
    edges: edgeLength(drawn) / edgeLength(real),
  };
}
