import { apply, invert, type Point } from "../../ifs/affine.ts";
import { blurred, valueAt } from "../image/field.ts";
import type { Frame } from "../image/frame.ts";
import type { Ends } from "../models/frond-values.ts";

/** With less of its ink than this landing on ink, a figure is not its own mirror image. */
const SYMMETRIC = 0.85;
const SAMPLES = 1500;

/** Where the figure's line of symmetry enters and leaves it, in the picture's plane, if it has one. */
export function axisOf({ silhouette, fromPixels, toPicture, ink }: Frame): Ends | null {
  const soft = blurred(silhouette, 1);
  const { a, b, c, d, e, f } = invert(fromPixels);
  const inkAt = (x: number, y: number): number =>
    valueAt(soft, a * x + b * y + e, c * x + d * y + f);
  const points = Array.from({ length: SAMPLES }, (_, index): Point => {
    const at = 3 * Math.floor((index / SAMPLES) * (ink.length / 3));
    return [ink[at], ink[at + 1]];
  });
  const own = points.reduce((total, [x, y]) => total + inkAt(x, y), 0);

  let best = { merit: 0, x: 0, y: 0 };
  for (let angle = 0; angle < Math.PI; angle += Math.PI / 720) {
    const cos = Math.cos(2 * angle);
    const sin = Math.sin(2 * angle);
    let landed = 0;
    for (const point of points) {
      landed += inkAt(cos * point[0] + sin * point[1], sin * point[0] - cos * point[1]);
    }
    const x = Math.cos(angle);
    const y = Math.sin(angle);
    // Of several such lines, the one most nearly upright in the picture.
    const rise = (toPicture.c * x + toPicture.d * y) / Math.hypot(toPicture.c, toPicture.d);
    const merit = landed / own + 0.04 * Math.abs(rise);
    if (merit > best.merit) best = rise < 0 ? { merit, x: -x, y: -y } : { merit, x, y };
  }
  if (best.merit < SYMMETRIC) return null;
  const heights = points.map(([x, y]) => best.x * x + best.y * y);
  const [base, tip] = [Math.min(...heights), Math.max(...heights)].map((height) =>
    apply(toPicture, [height * best.x, height * best.y]),
  );
  return { base, tip };
}
