// A point's tint says how far along the plant it lies, from 0 at the base to 1 at the tip.
import {
  activeMaps,
  apply,
  areaOf,
  distance,
  fixedPoint,
  meanScale,
  roundness,
  type IfsMap,
  type Point,
  type System,
} from "../affine.ts";
import { clamp, sum } from "../numbers.ts";

/** What a map does to a point's tint: t′ = tintScale·t + tintOffset. */
interface TintChange {
  tintScale: number;
  tintOffset: number;
}

export type TintedMap = IfsMap & TintChange;

type TintRule = (map: IfsMap) => TintChange;

const RESET_TO_BASE: TintChange = { tintScale: 0, tintOffset: 0 };

/** The tip of a leaflet or a branch gets at least this tint, however short it is. */
const MIN_TIP_TINT = 0.7;
/** A main map covers this many times the area of any other. Larger finds fewer fronds. */
const MAIN_AREA_RATIO = 2;
/** A map that does not shrink must still move tints toward a limit. */
const MAX_TINT_SCALE = 0.995;
/** A stem's roundness is under this many times the lowest of any map. Larger finds more stems. */
const STEM_TOLERANCE = 1.5;
/** A map less round than this is a stem, whatever the others are. */
const ALWAYS_STEM_ROUNDNESS = 0.02;
/** A map as round as this is no stem, whatever the others are. */
const NEVER_STEM_ROUNDNESS = 0.35;
/** Fixed points within this share of the height from the lowest count as level with it. */
const LEVEL_TOLERANCE = 0.05;

function tintScaleOf(map: IfsMap): number {
  return Math.min(MAX_TINT_SCALE, meanScale(map));
}

/** The least round maps, if they make slivers and some others do not. */
function stemsOf(maps: System): System {
  const lowest = Math.min(...maps.map(roundness));
  const limit = clamp(STEM_TOLERANCE * lowest, ALWAYS_STEM_ROUNDNESS, NEVER_STEM_ROUNDNESS);
  const stems = maps.filter((map) => roundness(map) < limit);
  return stems.length < maps.length ? stems : [];
}

function fixedPointsOf(maps: System): Point[] {
  return maps.map(fixedPoint).filter((point) => point !== null);
}

/** The mean of the points that are about level with the lowest. */
function meanOfLowest(points: readonly Point[]): Point {
  const heights = points.map(([, y]) => y);
  const low = Math.min(...heights);
  const high = Math.max(...heights);
  const lowest = points.filter(([, y]) => y <= low + LEVEL_TOLERANCE * (high - low));
  const meanX = sum(lowest.map(([x]) => x / lowest.length));
  const meanY = sum(lowest.map(([, y]) => y / lowest.length));
  return [meanX, meanY];
}

/** The foot of a stem, the farthest from the tips. With no stem, it is among the lowest tips. */
function baseOf(stems: System, branches: System): Point {
  const feet = fixedPointsOf(stems);
  const tips = fixedPointsOf(branches);
  if (feet.length === 0) return meanOfLowest(tips);
  const remoteness = (foot: Point): number => sum(tips.map((tip) => distance(foot, tip)));
  return feet.reduce((best, foot) => (remoteness(foot) > remoteness(best) ? foot : best));
}

/** The main map carries tints toward the tip, and every leaflet starts again from the base. */
function frondRule(main: IfsMap): TintRule {
  const tintScale = tintScaleOf(main);
  const towardTip = { tintScale, tintOffset: 1 - tintScale };
  const leaflet = { tintScale: MIN_TIP_TINT, tintOffset: 0 };
  return (map) => (map === main ? towardTip : leaflet);
}

/** With no main map, a piece's tint starts at its distance from the base. */
function treeRule(stems: System, branches: System): TintRule {
  const base = baseOf(stems, branches);
  const baseShiftOf = (map: IfsMap): number => distance(base, apply(map, base));
  // Repeating a map goes a distance that is the sum of a geometric series.
  const longest = Math.max(...branches.map((map) => baseShiftOf(map) / (1 - tintScaleOf(map))));
  return (map) => {
    const tintOffset = baseShiftOf(map) / longest || 0;
    return { tintScale: Math.max(tintScaleOf(map), MIN_TIP_TINT - tintOffset), tintOffset };
  };
}

/** The system, with what each map does to a point's tint. Row order and units do not matter. */
export function withTints(system: System): TintedMap[] {
  const maps = activeMaps(system);
  const stems = stemsOf(maps);
  const branches = maps.filter((map) => !stems.includes(map));
  const [main, ...others] = branches.toSorted((x, y) => areaOf(y) - areaOf(x));
  const isFrond = others.every((map) => MAIN_AREA_RATIO * areaOf(map) < areaOf(main));
  const rule = isFrond ? frondRule(main) : treeRule(stems, branches);
  return system.map((map) => {
    const { a, b, c, d, e, f, p } = map;
    const { tintScale, tintOffset } = branches.includes(map) ? rule(map) : RESET_TO_BASE;
    return { a, b, c, d, e, f, p, tintScale, tintOffset };
  });
}

/** The mean tint of the whole attractor: the fixed point of the average map. */
export function meanTint(maps: readonly TintedMap[]): number {
  const meanOffset = sum(maps.map(({ p, tintOffset }) => p * tintOffset));
  const meanTintScale = sum(maps.map(({ p, tintScale }) => p * tintScale));
  return meanOffset / (1 - meanTintScale);
}
