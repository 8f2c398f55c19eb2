import {
  apply,
  compose,
  conjugate,
  distance,
  fixedPoint,
  invert,
  largestScale,
  shapeOf,
  type Affine,
  type IfsMap,
  type Point,
  type System,
} from "../../ifs/affine.ts";
import { frameOn, frondOf } from "../../ifs/frond/frond.ts";
import { exactStem } from "../../ifs/frond/stem.ts";
import { sum } from "../../ifs/numbers.ts";
import { meanOf } from "../../ifs/stability.ts";
import type { Specimen } from "../image/specimen.ts";
import type { Ends } from "../models/frond-values.ts";
import { axisOf } from "./symmetry.ts";

/** An upright table is about this tall, as Barnsley's is. */
const HEIGHT = 10;
/** A map that squeezes the figure to less than this, against its length, draws a stalk. */
const STALK = 0.35;

function fatnessOf(map: Affine): number {
  const [most, least] = shapeOf(map).scale;
  return least / (most || 1);
}

export const isStalk = (map: Affine): boolean => fatnessOf(map) < STALK;

/** Which way is up for a figure that is no frond: along its line of symmetry, and away from its stalk. */
function endsOfFigure(system: System, specimen: Specimen): Ends {
  const axis = axisOf(specimen.frame);
  const { base, tip } = axis ?? specimen;
  const height = distance(base, tip);
  const centre = meanOf(system)!;
  const stalk = system.find(
    (map) =>
      isStalk(map) && largestScale(map) > 0.1 && distance(fixedPoint(map)!, centre) > 0.3 * height,
  );
  const foot = stalk && fixedPoint(stalk)!;
  if (!axis) {
    if (!foot) return { base, tip };
    const above = apply(stalk, centre);
    return { base: foot, tip: apply(frameOn(foot, above), [0, height / distance(foot, above)]) };
  }
  // With no stalk to go by, a figure that is upright in its picture is taken to be the right way up.
  const bottom = foot ?? (tip[1] - base[1] > 0.98 * height ? base : specimen.base);
  return distance(bottom, base) <= distance(bottom, tip) ? axis : { base: tip, tip: base };
}

/** The similarity that stands the figure on the origin. A frond's stalk starts straight upward. */
export function standing(system: System, specimen: Specimen): Affine {
  const frond = frondOf(system);
  const { base, tip } = frond ?? endsOfFigure(system, specimen);
  const toward = frond?.node ?? tip;
  // A frond's first node is a cell of its table, so it is put at a round height.
  const unit = roundedTo((HEIGHT * distance(base, toward)) / distance(base, tip), 1);
  return compose({ a: unit, b: 0, c: 0, d: unit, e: 0, f: 0 }, invert(frameOn(base, toward)));
}

/** An upright frond's flat stem, written as 0 0 0 d 0 0 and just long enough to be unbroken. */
function withPlainStem(system: IfsMap[]): IfsMap[] {
  const frond = frondOf(system);
  if (!frond || fatnessOf(system[frond.rows.stem]) > 1e-6) return system;
  const { d } = exactStem({ ...frond.upright, stem: { a: 0, b: 0, c: 0, d: 1, e: 0, f: 0 } });
  const stem = { a: 0, b: 0, c: 0, d: Math.ceil(100 * d) / 100, e: 0, f: 0 };
  return system.map((map, row) => (row === frond.rows.stem ? { ...map, ...stem } : map));
}

function roundedTo(value: number, decimals: number): number {
  return Number(value.toFixed(decimals)) + 0;
}

/** The map with the fewest decimals that move no part of the figure by more than `slack`. */
function rounded(map: IfsMap, probes: Point[], slack: number): IfsMap {
  // An error is repeated in every copy of a copy, so a map that shrinks little magnifies it.
  const allowed = slack * (1 - Math.min(0.95, largestScale(map)));
  const tries = [
    [2, 1],
    [2, 2],
    [3, 2],
    [3, 3],
    [4, 3],
    [5, 4],
  ].map(([linear, shift]) => {
    const [a, b, c, d] = [map.a, map.b, map.c, map.d].map((cell) => roundedTo(cell, linear));
    return { a, b, c, d, e: roundedTo(map.e, shift), f: roundedTo(map.f, shift), p: map.p };
  });
  const isNear = (each: Affine): boolean =>
    probes.every((probe) => distance(apply(each, probe), apply(map, probe)) <= allowed);
  return tries.find(isNear) ?? tries.at(-1)!;
}

/** Hundredths that add up to 1, with none of them 0. */
function withRoundOdds(system: IfsMap[]): IfsMap[] {
  const odds = system.map(({ p }) => Math.max(1, Math.round(100 * p)));
  odds[odds.indexOf(Math.max(...odds))] += 100 - sum(odds);
  return system.map((map, row) => ({ ...map, p: odds[row] / 100 }));
}

/** The table stood upright, and rounded until the figure moves by `slack` of its height. */
export function uprightTable(system: System, toUpright: Affine, slack: number): IfsMap[] {
  const upright = withPlainStem(conjugate(system, toUpright));
  const fixed = upright.map((map) => fixedPoint(map)!);
  const probes = [...fixed, ...upright.flatMap((map) => fixed.map((point) => apply(map, point)))];
  return withRoundOdds(upright.map((map) => rounded(map, probes, slack * HEIGHT)));
}
