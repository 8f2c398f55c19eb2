// Regularisation for a living frond. Each weight trades matching the ink for being plausible.
import type { LeafletPattern } from "../stem/leaflets.ts";
import { alongStem, offsetFromStem, type StemCurve } from "../stem/stem-curve.ts";
import {
  ANGLE,
  BASE,
  FILL,
  JOIN,
  LEFT,
  LENGTH,
  LOG_GAP,
  MAIN_MAP,
  RIGHT,
  SHEAR,
  SKEW,
  TIP,
} from "./frond-parameters.ts";
import { unpackMap, type PackedMaps } from "./packed-maps.ts";

/** A living frond is little sheared, and much the same on both sides. */
export function shapePenalty(parameters: Float64Array): number {
  const asymmetry = (trait: number): number =>
    (parameters[LEFT + trait] - parameters[RIGHT + trait]) ** 2;
  const shear =
    2 * parameters[SKEW] ** 2 + parameters[LEFT + SHEAR] ** 2 + parameters[RIGHT + SHEAR] ** 2;
  return 0.12 * shear + 0.8 * asymmetry(FILL) + 1.6 * asymmetry(LENGTH) + 0.16 * asymmetry(ANGLE);
}

/** Sheared leaflets cross their neighbours, which a dense frond hides and an open one shows. */
export function leafletShearPenalty(parameters: Float64Array): number {
  return parameters[LEFT + SHEAR] ** 2 + parameters[RIGHT + SHEAR] ** 2;
}

/** The stem below the lowest leaflet is copied into every leaflet, and holds it off the stem. */
export function bareStalkPenalty(parameters: Float64Array): number {
  const lowestJoin = Math.min(parameters[LEFT + JOIN], parameters[RIGHT + JOIN]);
  const bareStalk = lowestJoin * Math.exp(parameters[LOG_GAP]);
  return 10 * bareStalk ** 2;
}

/** How far the frond's nodes lie from the real stem, and its tip from the real tip. */
export function stemPenalty(parameters: Float64Array, maps: PackedMaps, stem: StemCurve): number {
  const tipX = parameters[TIP];
  const tipY = parameters[TIP + 1];
  let sideways = 0.15 * offsetFromStem(stem, tipX, tipY) ** 2;

  // A node counts by the length of its section of stem. Less `shortest`, that fades to nothing at
  // the last node, so the penalty does not jump when the number of nodes changes.
  const gap = Math.exp(parameters[LOG_GAP]);
  const shortest = 0.1 * gap;
  const { a, b, c, d, e, f } = unpackMap(maps, MAIN_MAP);
  let x = parameters[BASE];
  let y = parameters[BASE + 1];
  for (let section = gap; section > shortest; section *= 1 - gap) {
    sideways += (section - shortest) * offsetFromStem(stem, x, y) ** 2;
    const nextX = a * x + b * y + e;
    y = c * x + d * y + f;
    x = nextX;
  }
  const lengthwise = (alongStem(stem, tipX, tipY) - 1) ** 2;
  return 150 * sideways + 3 * lengthwise;
}

/** How far the frond's leaflets are from the real ones in angle and spacing. */
export function leafletPenalty(parameters: Float64Array, { step, sides }: LeafletPattern): number {
  const leftAngle = (parameters[LEFT + ANGLE] - sides[0].angle) ** 2;
  const rightAngle = (parameters[RIGHT + ANGLE] - sides[1].angle) ** 2;
  const spacing = (parameters[LOG_GAP] - Math.log(1 - step)) ** 2;
  return 0.4 * (leftAngle + rightAngle) + 0.2 * spacing;
}
