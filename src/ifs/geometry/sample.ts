// Judges the shape of an attractor from a few of its points, without drawing it.
import { apply, type Point, type System } from "../affine.ts";
import { chaosGame } from "../chaos.ts";

/** Steps that are thrown away, while the game travels from the origin to the attractor. */
const BURN_IN = 300;
/** Cells have distinct keys while the grid has fewer rows than this. */
const KEYS_PER_COLUMN = 4096;

/** Points of the attractor, the same every time. */
export function sampleOf(system: System, count: number, burnIn = BURN_IN): Point[] {
  const game = chaosGame(system, 1);
  return Array.from({ length: burnIn + count }, () => game.next().value.point).slice(burnIn);
}

/** The keys of the cells that hold any of the points, in a grid centred on `origin`. */
export function occupiedCells(
  points: readonly Point[],
  origin: Point,
  cellSize: number,
): Set<number> {
  const keys = points.map(([x, y]) => {
    const column = Math.round((x - origin[0]) / cellSize);
    const row = Math.round((y - origin[1]) / cellSize);
    return KEYS_PER_COLUMN * column + row;
  });
  return new Set(keys);
}

/** How near one row's images of `ownPoints` come to the other rows' images of `points`. */
export function gapAround(
  system: System,
  row: number,
  ownPoints: Point[],
  points: Point[],
): number {
  const ownImages = ownPoints.map((point) => apply(system[row], point));
  const otherMaps = system.filter((map, i) => i !== row && map.p > 0);
  let minSquared = Infinity;
  for (const map of otherMaps) {
    for (const point of points) {
      const [x, y] = apply(map, point);
      for (const image of ownImages) {
        minSquared = Math.min(minSquared, (image[0] - x) ** 2 + (image[1] - y) ** 2);
      }
    }
  }
  return Math.sqrt(minSquared);
}
