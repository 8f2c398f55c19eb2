import type { Point } from "../affine.ts";

export type Bounds = [xmin: number, ymin: number, xmax: number, ymax: number];

export function extentOf([xmin, ymin, xmax, ymax]: Bounds): Point {
  return [xmax - xmin, ymax - ymin];
}

export function centreOf([xmin, ymin, xmax, ymax]: Bounds): Point {
  return [(xmin + xmax) / 2, (ymin + ymax) / 2];
}

export function sizeOf(bounds: Bounds): number {
  return Math.max(...extentOf(bounds));
}

export function boundsAround([x, y]: Point, width: number, height: number): Bounds {
  return [x - width / 2, y - height / 2, x + width / 2, y + height / 2];
}

/** The bounds with a margin on every side, as a share of their longer side. */
export function padded(bounds: Bounds, share: number): Bounds {
  const margin = share * sizeOf(bounds);
  return [bounds[0] - margin, bounds[1] - margin, bounds[2] + margin, bounds[3] + margin];
}

export function union(all: readonly Bounds[]): Bounds {
  const side = (index: number): number[] => all.map((bounds) => bounds[index]);
  return [Math.min(...side(0)), Math.min(...side(1)), Math.max(...side(2)), Math.max(...side(3))];
}

/** The smallest view with this shape (width over height) that holds the whole of `view`. */
export function widenedTo(view: Bounds, aspect: number): Bounds {
  const [width, height] = extentOf(view);
  return boundsAround(
    centreOf(view),
    Math.max(width, height * aspect),
    Math.max(height, width / aspect),
  );
}
