import type { Point } from "../affine.ts";

export type Bounds = [xmin: number, ymin: number, xmax: number, ymax: number];

/** The smallest bounds that hold all the points. */
export function boundsOf(points: readonly Point[]): Bounds {
  const bounds = emptyBounds();
  for (const [x, y] of points) extendBounds(bounds, x, y);
  return bounds;
}

/** Bounds that hold nothing, to be grown by `extendBounds`. */
export function emptyBounds(): Bounds {
  return [Infinity, Infinity, -Infinity, -Infinity];
}

/** Grows the bounds, in place, to hold the point. */
export function extendBounds(bounds: Bounds, x: number, y: number): void {
  bounds[0] = Math.min(bounds[0], x);
  bounds[1] = Math.min(bounds[1], y);
  bounds[2] = Math.max(bounds[2], x);
  bounds[3] = Math.max(bounds[3], y);
}

/** The width and the height. */
export function extentOf([xmin, ymin, xmax, ymax]: Bounds): Point {
  return [xmax - xmin, ymax - ymin];
}

export function centreOf([xmin, ymin, xmax, ymax]: Bounds): Point {
  return [(xmin + xmax) / 2, (ymin + ymax) / 2];
}

/** The longer side. */
export function sizeOf(bounds: Bounds): number {
  return Math.max(...extentOf(bounds));
}

export function boundsAround([x, y]: Point, width: number, height: number): Bounds {
  return [x - width / 2, y - height / 2, x + width / 2, y + height / 2];
}

/** The bounds with a margin on every side, as a share of their longer side. */
export function padded(bounds: Bounds, share: number): Bounds {
  const margin = share * sizeOf(bounds);
  const [xmin, ymin, xmax, ymax] = bounds;
  return [xmin - margin, ymin - margin, xmax + margin, ymax + margin];
}

export function union(all: readonly Bounds[]): Bounds {
  const side = (index: number): number[] => all.map((bounds) => bounds[index]);
  return [Math.min(...side(0)), Math.min(...side(1)), Math.max(...side(2)), Math.max(...side(3))];
}

/** The smallest bounds of this aspect ratio (width over height) that hold the whole of `bounds`. */
export function widenedTo(bounds: Bounds, aspect: number): Bounds {
  const [width, height] = extentOf(bounds);
  return boundsAround(
    centreOf(bounds),
    Math.max(width, height * aspect),
    Math.max(height, width / aspect),
  );
}
