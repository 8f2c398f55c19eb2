// Polygons, given as their corners. Where one crosses itself, a point is inside by the even-odd rule.
import type { Point } from "../affine.ts";
import { sum } from "../numbers.ts";
import { POINT, type Cloud } from "../render/kernel.ts";
import { extentOf, type Bounds } from "./bounds.ts";

/** Lines that are enough to measure an area to a part in a few hundred. */
const MEASURING_LINES = 256;

/** The bounds of points that are packed `stride` numbers apart, x and y first. */
export function boundsOf(packed: ArrayLike<number>, stride: number): Bounds {
  const bounds: Bounds = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < packed.length; i += stride) {
    bounds[0] = Math.min(bounds[0], packed[i]);
    bounds[1] = Math.min(bounds[1], packed[i + 1]);
    bounds[2] = Math.max(bounds[2], packed[i]);
    bounds[3] = Math.max(bounds[3], packed[i + 1]);
  }
  return bounds;
}

interface Span {
  x: number;
  y: number;
  length: number;
}

/** The stretches inside a polygon of `lines` level lines, spread evenly over its height. */
function spansOf(corners: readonly Point[], lines: number): Span[] {
  const [, bottom, , top] = boundsOf(corners.flat(), 2);
  const spans: Span[] = [];
  for (let line = 0; line < lines; line++) {
    const y = bottom + ((line + 0.5) / lines) * (top - bottom);
    const crossings: number[] = [];
    corners.forEach(([x0, y0], i) => {
      const [x1, y1] = corners[(i + 1) % corners.length];
      if (y0 < y !== y1 < y) crossings.push(x0 + ((y - y0) / (y1 - y0)) * (x1 - x0));
    });
    crossings.sort((left, right) => left - right);
    for (let i = 0; i < crossings.length; i += 2) {
      spans.push({ x: crossings[i], y, length: crossings[i + 1] - crossings[i] });
    }
  }
  return spans.filter(({ length }) => length > 0);
}

/** Whether a polygon encloses more than a hairline. */
export function hasArea(corners: readonly Point[]): boolean {
  const [across] = extentOf(boundsOf(corners.flat(), 2));
  const covered = sum(spansOf(corners, MEASURING_LINES).map(({ length }) => length));
  return corners.length >= 3 && covered > 1e-3 * across * MEASURING_LINES;
}

/**
 * Fills a polygon with points whose weights add up to 1, a line at a time. Its bounds would hold at
 * least `columns` by `lines` of them.
 */
export function* scanLines(
  corners: readonly Point[],
  columns: number,
  lines: number,
): Generator<Cloud> {
  const [across] = extentOf(boundsOf(corners.flat(), 2));
  const spans = spansOf(corners, Math.max(32, Math.ceil(lines)));
  const total = sum(spans.map(({ length }) => length));
  for (const { x, y, length } of spans) {
    const count = Math.max(1, Math.ceil((columns * length) / across));
    const cloud = new Float64Array(POINT * count);
    for (let i = 0; i < count; i++) {
      cloud[POINT * i] = x + ((i + 0.5) / count) * length;
      cloud[POINT * i + 1] = y;
      cloud[POINT * i + 2] = length / count / total;
    }
    yield cloud;
  }
}
