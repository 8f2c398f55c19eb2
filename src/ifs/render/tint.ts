// A point's tint says how far along the plant it lies, from 0 at the base to 1 at the tip.
import {
  activeMaps,
  apply,
  determinant,
  distance,
  fixedPoint,
  largestScale,
  type IfsMap,
  type Point,
  type System,
} from "../affine.ts";
import { sum } from "../numbers.ts";

/** The map t′ = gain·t + lift. */
export interface Tint {
  gain: number;
  lift: number;
}

export type TintedMap = IfsMap & Tint;

const BASE_TINT: Tint = { gain: 0, lift: 0 };

/** The tip of a leaflet or a bough gets at least this far, however short it is. */
const LEAFLET_REACH = 0.7;
/** A main map covers this many times the area of any other. */
const DOMINANCE = 2;
/** A map that does not shrink must still move tints toward a limit. */
const MAX_GAIN = 0.995;

const areaOf = (map: IfsMap): number => Math.abs(determinant(map));
const gainOf = (map: IfsMap): number => Math.min(MAX_GAIN, Math.sqrt(areaOf(map)));

/** The flattest maps, if they make slivers and some others do not. */
function stemsOf(maps: System): System {
  const plumpness = maps.map((map) => areaOf(map) / largestScale(map) ** 2 || 0);
  const limit = Math.min(0.35, Math.max(0.02, 1.5 * Math.min(...plumpness)));
  const stems = maps.filter((_, row) => plumpness[row] < limit);
  return stems.length < maps.length ? stems : [];
}

/** The foot of the stem. A figure without one stands on its lowest fixed points. */
function baseOf(stems: System, boughs: System): Point {
  const [feet, ends] = [stems, boughs].map((maps) => maps.map(fixedPoint).filter((end) => !!end));
  const remoteness = (foot: Point): number => sum(ends.map((end) => distance(foot, end)));
  if (feet.length > 0) return feet.reduce((x, y) => (remoteness(y) > remoteness(x) ? y : x));
  const heights = ends.map(([, y]) => y);
  const low = Math.min(...heights);
  const high = Math.max(...heights);
  const lowest = ends.filter(([, y]) => y <= low + 0.05 * (high - low));
  return [0, 1].map((axis) => sum(lowest.map((end) => end[axis] / lowest.length))) as Point;
}

/** The main map carries tints toward the tip, and every leaflet starts again from the base. */
function frondRule(main: IfsMap): (map: IfsMap) => Tint {
  const gain = gainOf(main);
  return (map) => (map === main ? { gain, lift: 1 - gain } : { gain: LEAFLET_REACH, lift: 0 });
}

/** With no main map, a copy's tint starts at its distance from the base. */
function crownRule(stems: System, boughs: System): (map: IfsMap) => Tint {
  const base = baseOf(stems, boughs);
  const offsetOf = (map: IfsMap): number => distance(base, apply(map, base));
  const longest = Math.max(...boughs.map((map) => offsetOf(map) / (1 - gainOf(map))));
  return (map) => {
    const lift = offsetOf(map) / longest || 0;
    return { gain: Math.max(gainOf(map), LEAFLET_REACH - lift), lift };
  };
}

/** The system, with what each map does to a point's tint. Row order and units make no difference. */
export function withTints(system: System): TintedMap[] {
  const maps = activeMaps(system);
  const stems = stemsOf(maps);
  const boughs = maps.filter((map) => !stems.includes(map));
  const [main, ...others] = boughs.toSorted((x, y) => areaOf(y) - areaOf(x));
  const isFrond = others.every((map) => DOMINANCE * areaOf(map) < areaOf(main));
  const rule = isFrond ? frondRule(main) : crownRule(stems, boughs);
  return system.map((map) => {
    const { a, b, c, d, e, f, p } = map;
    const { gain, lift } = boughs.includes(map) ? rule(map) : BASE_TINT;
    return { a, b, c, d, e, f, p, gain, lift };
  });
}

/** The mean tint of the whole attractor: the fixed point of the average map. */
export function meanTint(maps: readonly TintedMap[]): number {
  return sum(maps.map(({ p, lift }) => p * lift)) / (1 - sum(maps.map(({ p, gain }) => p * gain)));
}
