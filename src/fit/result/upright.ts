import {
  apply,
  compose,
  conjugate,
  distance,
  fixedPoint,
  invert,
  largestScale,
  meanOf,
  roundness,
  uniformScaling,
  type Affine,
  type IfsMap,
  type Point,
  type System,
} from "../../ifs/affine.ts";
import { frondOf, similarityOnto } from "../../ifs/frond/frond.ts";
import { exactStem } from "../../ifs/frond/stem.ts";
import type { Ends } from "../models/frond-parameters.ts";
import type { Specimen } from "../specimen.ts";
import { roundSystem, roundToDecimals } from "./rounding.ts";
import { findSymmetryAxis } from "./symmetry.ts";

/** An upright attractor is about this tall, as Barnsley's is. */
const HEIGHT = 10;
/** A map of less roundness than this draws a stalk. */
const STALK_ROUNDNESS = 0.35;

export function isStalk(map: Affine): boolean {
  return roundness(map) < STALK_ROUNDNESS;
}

/** The foot and middle of a stalk that is more than a speck, and reaches well out from the centre. */
function findStalk(system: System, height: number): { foot: Point; middle: Point } | null {
  const centre = meanOf(system)!;
  for (const map of system) {
    if (!isStalk(map) || largestScale(map) <= 0.1) continue;
    const foot = fixedPoint(map)!;
    if (distance(foot, centre) > 0.3 * height) return { foot, middle: apply(map, centre) };
  }
  return null;
}

/** Which way is up for a shape that is no frond: along its line of symmetry, and away from its stalk. */
function endsOfShape(system: System, specimen: Specimen): Ends {
  const axis = findSymmetryAxis(specimen.frame);
  const { base, tip } = axis ?? specimen;
  const height = distance(base, tip);
  const stalk = findStalk(system, height);
  if (!axis) {
    if (!stalk) return { base, tip };
    const { foot, middle } = stalk;
    return {
      base: foot,
      tip: apply(similarityOnto(foot, middle), [0, height / distance(foot, middle)]),
    };
  }

  // With no stalk to go by, a shape that is upright in its picture is taken to be the right way up.
  const isUprightInPicture = tip[1] - base[1] > 0.98 * height;
  if (!stalk && isUprightInPicture) return axis;
  const bottom = stalk?.foot ?? specimen.base;
  return distance(bottom, base) <= distance(bottom, tip) ? axis : { base: tip, tip: base };
}

/** The similarity that stands the attractor on the origin. A frond's stem starts straight upward. */
export function uprightTransform(system: System, specimen: Specimen): Affine {
  const frond = frondOf(system);
  const { base, tip } = frond ?? endsOfShape(system, specimen);
  const above = frond?.node ?? tip;
  // A frond's first node is a cell of its table, so it is put at a round height.
  const scale = roundToDecimals((HEIGHT * distance(base, above)) / distance(base, tip), 1);
  return compose(uniformScaling(scale), invert(similarityOnto(base, above)));
}

/** Writes an upright frond's flat stem as 0 0 0 d 0 0, just long enough to be unbroken. */
function withPlainStem(system: IfsMap[]): IfsMap[] {
  const frond = frondOf(system);
  if (!frond || roundness(system[frond.rows.stem]) > 1e-6) return system;
  const { d } = exactStem({ ...frond.upright, stem: { a: 0, b: 0, c: 0, d: 1, e: 0, f: 0 } });
  const stem = { a: 0, b: 0, c: 0, d: Math.ceil(100 * d) / 100, e: 0, f: 0 };
  return system.map((map, row) => (row === frond.rows.stem ? { ...map, ...stem } : map));
}

/** The system stood upright and rounded. Rounding moves it by up to `tolerance` of its height. */
export function uprightSystem(system: System, toUpright: Affine, tolerance: number): IfsMap[] {
  return roundSystem(withPlainStem(conjugate(system, toUpright)), tolerance * HEIGHT);
}
