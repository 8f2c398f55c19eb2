import { compose, type Affine } from "../../ifs/affine.ts";
import { extentOf, padded, type Bounds } from "../../ifs/geometry/bounds.ts";
import type { Field } from "../image/field.ts";

/** Cells laid over a frame, whose point (x, y) is at cell (left + scale·x, bottom + scale·y). */
export interface Grid {
  columns: number;
  rows: number;
  scale: number;
  left: number;
  bottom: number;
}

/** A grid of about `side` × `side` cells around the bounds, in whole blocks of 16. */
export function gridAround(bounds: Bounds, side: number): Grid {
  const view = padded(bounds, 0.04);
  const [width, height] = extentOf(view);
  const scale = side / Math.sqrt(width * height);
  const [columns, rows] = [width, height].map((length) => 16 * Math.ceil((length * scale) / 16));
  const left = (columns - 1 - (view[0] + view[2]) * scale) / 2;
  const bottom = (rows - 1 - (view[1] + view[3]) * scale) / 2;
  return { columns, rows, scale, left, bottom };
}

/** The field on the grid. A pixel is shared among cells as a drawn point is, in parts if it is large. */
export function onGrid(
  { width, height, values }: Field,
  toFrame: Affine,
  grid: Grid,
): Float32Array {
  const { columns, rows, scale, left, bottom } = grid;
  const { a, b, c, d, e, f } = compose(
    { a: scale, b: 0, c: 0, d: scale, e: left, f: bottom },
    toFrame,
  );
  const parts = Math.ceil(Math.hypot(a, b) / 0.6);
  const area = Math.abs(a * d - b * c) / parts ** 2;
  const cells = new Float32Array(columns * rows);
  for (let v = 0.5 / parts; v < height; v += 1 / parts) {
    for (let u = 0.5 / parts; u < width; u += 1 / parts) {
      const mass = area * values[(v | 0) * width + (u | 0)];
      if (mass === 0) continue;
      const x = a * u + b * v + e;
      const y = c * u + d * v + f;
      if (x < 0 || y < 0 || x >= columns - 1 || y >= rows - 1) continue;
      const at = (y | 0) * columns + (x | 0);
      const across = x - (x | 0);
      const upper = mass * (y - (y | 0));
      cells[at] += (mass - upper) * (1 - across);
      cells[at + 1] += (mass - upper) * across;
      cells[at + columns] += upper * (1 - across);
      cells[at + columns + 1] += upper * across;
    }
  }
  return cells;
}
