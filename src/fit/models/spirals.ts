import { determinant, fixedPoint, shapeOf, type Point, type System } from "../../ifs/affine.ts";
import type { Random } from "../../ifs/random.ts";
import type { Frame } from "../image/frame.ts";
import { candidateOf, type Candidate } from "../optimise/adam.ts";
import { AT, BEND, FILL, LEFT, MIRROR, plainFrond, RIGHT, TAPER } from "./frond-values.ts";

const STARTS = 30;

/**
 * Fronds along the spiral that a table's largest map follows. Free maps find the curve of a
 * coiled frond, which no parabola does, but they go round it in steps of the wrong size.
 */
export function frondsAlong(system: System, { ink }: Frame, random: Random): Candidate[] {
  const [main] = system.toSorted((p, q) => Math.abs(determinant(q)) - Math.abs(determinant(p)));
  const { rotation, mirrored } = shapeOf(main);
  const scale = Math.sqrt(Math.abs(determinant(main)));
  if (mirrored || scale < 0.6) return [];
  const tip = fixedPoint(main)!;
  const bend = (rotation * Math.PI) / 180 / -Math.log(scale);

  // The base is among the ink that is furthest from the tip.
  const reach = ([x, y]: Point): number => Math.hypot(x - tip[0], y - tip[1]);
  const far = Array.from({ length: 600 }, (): Point => {
    const at = 3 * random.below(ink.length / 3);
    return [ink[at], ink[at + 1]];
  }).sort((p, q) => reach(q) - reach(p));
  return Array.from({ length: STARTS }, (_, at) => {
    const step = 1 - 0.04 * 5 ** (at / STARTS);
    const values = plainFrond(
      { base: far[random.below(30)], tip },
      step,
      0.7 + 0.8 * random.next(),
      0.15 + 0.15 * random.next(),
    );
    values[TAPER] = 1;
    values[BEND] = bend;
    for (const side of [LEFT, RIGHT]) {
      values[side + FILL] = 0.35;
      values[side + AT] = random.next();
      values[side + MIRROR] = random.below(2) ? 1 : -1;
    }
    return candidateOf(values);
  });
}
