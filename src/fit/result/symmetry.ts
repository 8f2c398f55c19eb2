import { apply, invert, type Point } from "../../ifs/affine.ts";
import { sum } from "../../ifs/numbers.ts";
import { sampleBilinear } from "../image/field.ts";
import { boxBlur } from "../image/filters.ts";
import { inkCount, inkPoint, type PrincipalFrame } from "../image/principal-frame.ts";
import type { Ends } from "../models/frond-parameters.ts";

/** If less of its ink than this is reflected onto ink, a shape is not its own mirror image. */
const MIN_SYMMETRY = 0.85;
/** Of several lines of symmetry, this favours the one most nearly upright in the picture. */
const UPRIGHT_BONUS = 0.04;
const SAMPLES = 1500;
/** A quarter of a degree. */
const ANGLE_STEP = Math.PI / 720;

/** The unit vector along the line of symmetry, pointing up the picture, or null if there is none. */
function symmetryDirection(frame: PrincipalFrame, samples: Point[]): Point | null {
  const { silhouette, fromPixels, toPicture } = frame;
  const blurred = boxBlur(silhouette, 1);
  const { a, b, c, d, e, f } = invert(fromPixels);
  const inkAt = (x: number, y: number): number =>
    sampleBilinear(blurred, a * x + b * y + e, c * x + d * y + f);
  const ownInk = sum(samples.map(([x, y]) => inkAt(x, y)));

  // A line of symmetry passes through the centroid, which is the frame's origin.
  let bestScore = 0;
  let bestDirection: Point = [0, 0];
  for (let angle = 0; angle < Math.PI; angle += ANGLE_STEP) {
    const cos = Math.cos(2 * angle);
    const sin = Math.sin(2 * angle);
    let reflectedInk = 0;
    for (const point of samples) {
      reflectedInk += inkAt(cos * point[0] + sin * point[1], sin * point[0] - cos * point[1]);
    }
    const x = Math.cos(angle);
    const y = Math.sin(angle);
    const rise = (toPicture.c * x + toPicture.d * y) / Math.hypot(toPicture.c, toPicture.d);
    const score = reflectedInk / ownInk + UPRIGHT_BONUS * Math.abs(rise);
    if (score > bestScore) {
      bestScore = score;
      bestDirection = rise < 0 ? [-x, -y] : [x, y];
    }
  }
  return bestScore < MIN_SYMMETRY ? null : bestDirection;
}

/** Where the shape's line of symmetry enters and leaves it, in the picture's plane, if it has one. */
export function findSymmetryAxis(frame: PrincipalFrame): Ends | null {
  const samples = Array.from({ length: SAMPLES }, (_, index) =>
    inkPoint(frame, Math.floor((index / SAMPLES) * inkCount(frame))),
  );
  const direction = symmetryDirection(frame, samples);
  if (!direction) return null;

  const [upX, upY] = direction;
  const heights = samples.map(([x, y]) => upX * x + upY * y);
  const pointAt = (height: number): Point => apply(frame.toPicture, [height * upX, height * upY]);
  return { base: pointAt(Math.min(...heights)), tip: pointAt(Math.max(...heights)) };
}
