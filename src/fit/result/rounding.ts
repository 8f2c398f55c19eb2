import {
  apply,
  distance,
  fixedPoint,
  largestScale,
  type Affine,
  type IfsMap,
  type Point,
  type System,
} from "../../ifs/affine.ts";
import { sum } from "../../ifs/numbers.ts";

/** Decimals for a to d, and for e and f. */
interface Precision {
  linear: number;
  translation: number;
}

/** From the fewest decimals to the most. */
const PRECISIONS: Precision[] = [
  { linear: 2, translation: 1 },
  { linear: 2, translation: 2 },
  { linear: 3, translation: 2 },
  { linear: 3, translation: 3 },
  { linear: 4, translation: 3 },
  { linear: 5, translation: 4 },
];

export function roundToDecimals(value: number, decimals: number): number {
  // Adding 0 turns −0 into 0.
  return Number(value.toFixed(decimals)) + 0;
}

function atPrecision(map: IfsMap, { linear, translation }: Precision): IfsMap {
  const [a, b, c, d] = [map.a, map.b, map.c, map.d].map((cell) => roundToDecimals(cell, linear));
  const [e, f] = [map.e, map.f].map((cell) => roundToDecimals(cell, translation));
  return { a, b, c, d, e, f, p: map.p };
}

/** `probes` are points of the attractor, at which the effect of rounding is measured. */
function roundMap(map: IfsMap, probes: Point[], tolerance: number): IfsMap {
  // An error is repeated in every copy of a copy, so a map that shrinks little magnifies it.
  const allowed = tolerance * (1 - Math.min(0.95, largestScale(map)));
  const isNearEnough = (rounded: Affine): boolean =>
    probes.every((probe) => distance(apply(rounded, probe), apply(map, probe)) <= allowed);
  const roundings = PRECISIONS.map((precision) => atPrecision(map, precision));
  return roundings.find(isNearEnough) ?? roundings.at(-1)!;
}

/** Hundredths that add up to 1, with none of them 0. The largest takes up the difference. */
function roundProbabilities(system: System): IfsMap[] {
  const percents = system.map(({ p }) => Math.max(1, Math.round(100 * p)));
  const largest = percents.indexOf(Math.max(...percents));
  percents[largest] += 100 - sum(percents);
  return system.map((map, row) => ({ ...map, p: percents[row] / 100 }));
}

/** The system with the fewest decimals that move no part of its attractor by more than `tolerance`. */
export function roundSystem(system: System, tolerance: number): IfsMap[] {
  const fixedPoints = system.map((map) => fixedPoint(map)!);
  const images = system.flatMap((map) => fixedPoints.map((point) => apply(map, point)));
  const probes = [...fixedPoints, ...images];
  return roundProbabilities(system.map((map) => roundMap(map, probes, tolerance)));
}
