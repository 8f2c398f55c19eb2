import { apply, compose, invert } from "../../ifs/affine.ts";
import { blankField, sampleBilinear, type Field } from "../image/field.ts";
import type { PrincipalFrame } from "../image/principal-frame.ts";
import { pointOnStem, type StemCurve } from "./stem-curve.ts";

/** The rows of a strip, from the stem's base to its tip. Its columns have the same spacing. */
export const STRIP_LENGTH = 300;
/** The columns of a strip on each side of the stem. */
export const STRIP_HALF_WIDTH = 130;

/** The strip of the field around the stem, warped so that the stem runs down its middle column. */
export function straighten(field: Field, { fromPixels }: PrincipalFrame, stem: StemCurve): Field {
  const strip = blankField(2 * STRIP_HALF_WIDTH + 1, STRIP_LENGTH);
  const toPixels = invert(fromPixels);
  const { a: rightX, c: rightY } = compose(toPixels, invert(stem.toLocal));
  for (let row = 0, at = 0; row < STRIP_LENGTH; row++) {
    const [stemX, stemY] = apply(toPixels, pointOnStem(stem, (row + 0.5) / STRIP_LENGTH));
    for (let offset = -STRIP_HALF_WIDTH; offset <= STRIP_HALF_WIDTH; offset++, at++) {
      const x = stemX + (rightX * offset) / STRIP_LENGTH;
      const y = stemY + (rightY * offset) / STRIP_LENGTH;
      if (x > 0 && y > 0 && x < field.width && y < field.height) {
        strip.values[at] = sampleBilinear(field, x, y);
      }
    }
  }
  return strip;
}
