import { apply, type Point, type System } from "../affine.ts";
import { chaosGame } from "../chaos.ts";
import type { Bounds } from "./bounds.ts";

const WARM_UP = 300;

/** A few points of the attractor, always the same: enough to judge its shape without drawing it. */
export function sampleOf(system: System, count: number): Point[] {
  const game = chaosGame(system, 1);
  return Array.from({ length: WARM_UP + count }, () => game.next().value.point).slice(WARM_UP);
}

export function boundsOf(points: readonly Point[]): Bounds {
  const xs = points.map(([x]) => x);
  const ys = points.map(([, y]) => y);
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

/** The squares of a grid that hold any of the points. Each is named by a number. */
export function squaresOf(points: readonly Point[], [x, y]: Point, side: number): Set<number> {
  const line = (offset: number): number => Math.round(offset / side);
  return new Set(points.map((point) => 4096 * line(point[0] - x) + line(point[1] - y)));
}

/** How near one row's images of the points `own` come to the other rows' images of `points`. */
export function gapAround(system: System, row: number, own: Point[], points: Point[]): number {
  const images = own.map((point) => apply(system[row], point));
  let least = Infinity;
  for (const map of system.filter((map, i) => i !== row && map.p > 0)) {
    for (const point of points) {
      const [x, y] = apply(map, point);
      for (const image of images) {
        least = Math.min(least, (image[0] - x) ** 2 + (image[1] - y) ** 2);
      }
    }
  }
  return Math.sqrt(least);
}
