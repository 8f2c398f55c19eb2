// Polygons, given as their corners. One that crosses itself is filled by the even-odd rule.
import type { Point } from "../affine.ts";
import { sum } from "../numbers.ts";
import { boundsOf, extentOf } from "./bounds.ts";
import { POINT_STRIDE, type Cloud } from "./cloud.ts";

/** Lines that are enough to measure an area to a part in a few hundred. */
const MEASURING_LINES = 256;
/** A polygon that fills less of its bounds than this is a hairline. */
const MIN_FILLED_SHARE = 1e-3;
/** Even a small polygon gets this many lines. More keep its outline truer, at more points. */
const MIN_SCAN_LINES = 32;

/** A horizontal stretch inside a polygon, from its left end. */
interface Span {
  x: number;
  y: number;
  length: number;
}

/** The spans of `lines` scan lines, spread evenly over the height of a polygon. */
function spansOf(corners: readonly Point[], lines: number): Span[] {
  const [, bottom, , top] = boundsOf(corners);
  const spans: Span[] = [];
  for (let line = 0; line < lines; line++) {
    const y = bottom + ((line + 0.5) / lines) * (top - bottom);
    const crossings: number[] = [];
    corners.forEach(([x0, y0], i) => {
      const [x1, y1] = corners[(i + 1) % corners.length];
      const startsBelow = y0 < y;
      const endsBelow = y1 < y;
      if (startsBelow !== endsBelow) crossings.push(x0 + ((y - y0) / (y1 - y0)) * (x1 - x0));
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
  const [across] = extentOf(boundsOf(corners));
  const covered = sum(spansOf(corners, MEASURING_LINES).map(({ length }) => length));
  return corners.length >= 3 && covered > MIN_FILLED_SHARE * across * MEASURING_LINES;
}

/**
 * Fills a polygon with points whose weights add up to 1, a line at a time. Its bounds would hold at
 * least `columns` by `lines` of them.
 */
export function* fillPolygon(
  corners: readonly Point[],
  columns: number,
  lines: number,
): Generator<Cloud> {
  const [across] = extentOf(boundsOf(corners));
  const spans = spansOf(corners, Math.max(MIN_SCAN_LINES, Math.ceil(lines)));
  const total = sum(spans.map(({ length }) => length));
  for (const { x, y, length } of spans) {
    const count = Math.max(1, Math.ceil((columns * length) / across));
    const cloud = new Float64Array(POINT_STRIDE * count);
    for (let i = 0; i < count; i++) {
      cloud[POINT_STRIDE * i] = x + ((i + 0.5) / count) * length;
      cloud[POINT_STRIDE * i + 1] = y;
      cloud[POINT_STRIDE * i + 2] = length / count / total;
    }
    yield cloud;
  }
}
