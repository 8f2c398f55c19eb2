import type { Row } from "../../../formats/table.ts";
import { activeMaps, areaOf, largestScale, spectralRadius } from "../../../ifs/affine.ts";
import { isTrunk, rootOf } from "../../../ifs/frond/nudge.ts";
import { sizeOf } from "../../../ifs/geometry/bounds.ts";
import { boundsOf, gapAround, sampleOf } from "../../../ifs/geometry/sample.ts";
import { sum } from "../../../ifs/numbers.ts";

/** Copies whose areas add up to this much more than the whole overlap enough to blur it. */
const FOGGY_AREA = 1.08;
/** With more maps than this, one that strays is hardly missed, and the check is slow. */
const MOST_MAPS_WATCHED = 16;

const totalArea = (system: Row[]): number => sum(activeMaps(system).map(areaOf));
const percent = (share: number): string => `${Math.round(100 * share)}%`;

/** A plant's bough must be joined at its foot. Any other copy may touch anywhere. */
function isJoined(system: Row[], row: number): boolean {
  const points = sampleOf(system, 1000);
  const isBough = system.some(isTrunk) && !isTrunk(system[row]);
  const own = isBough ? [rootOf(system)] : points.slice(0, 150);
  return gapAround(system, row, own, points) < sizeOf(boundsOf(points)) / 30;
}

/**
 * Why editing by hand has made fog or spray, if it has. `row` was edited last. Whatever was
 * already so `before` was meant, and goes unremarked.
 */
export function faultOf(before: Row[], after: Row[], row: number): string | null {
  const nameOf = (i: number): string => `Map ${i + 1}`;
  const sprays = (map?: Row): boolean => !!map && map.p > 0 && spectralRadius(map) >= 0.995;
  const sprayer = after.findIndex((map, i) => sprays(map) && !sprays(before[i]));
  if (sprayer >= 0) {
    const scale = percent(largestScale(after[sprayer]));
    return `${nameOf(sprayer)} makes spray: its copy is ${scale} of the fern's size, so it throws points outward. Make it smaller.`;
  }

  const area = totalArea(after);
  if (area > Math.max(FOGGY_AREA, totalArea(before) + 0.08)) {
    const gains = after.map((map, i) =>
      map.p > 0 ? areaOf(map) - (before[i] ? areaOf(before[i]) : 0) : 0,
    );
    const grown = gains.indexOf(Math.max(...gains));
    return `${nameOf(grown)} makes fog: the copies now cover ${percent(area)} of the fern's area, so they pile up. Make it smaller.`;
  }

  const isWatched = after.length <= MOST_MAPS_WATCHED && after[row].p > 0 && row < before.length;
  if (isWatched && !isJoined(after, row) && isJoined(before, row)) {
    return `${nameOf(row)} makes spray: its copy has come away from the others, so the fern falls into specks. Move it back.`;
  }
  return null;
}
