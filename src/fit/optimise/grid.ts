import { compose, type Affine } from "../../ifs/affine.ts";
import { extentOf, padded, type Bounds } from "../../ifs/geometry/bounds.ts";
import type { Field } from "../image/field.ts";

/** Cells laid over a frame, whose point (x, y) is at cell (left + scale·x, bottom + scale·y). */
export interface LossGrid {
  columns: number;
  rows: number;
  scale: number;
  left: number;
  bottom: number;
}

/** The kernel needs a grid's sides to be multiples of this. */
const ALIGNMENT = 16;
/** A pixel is sampled at least this often, in cells. Further apart, samples would leave a pattern. */
const MAX_SAMPLE_SPACING = 0.6;

/** A grid of about `side` × `side` cells, centred on the bounds. */
export function gridAround(bounds: Bounds, side: number): LossGrid {
  const view = padded(bounds, 0.04);
  const [width, height] = extentOf(view);
  const scale = side / Math.sqrt(width * height);
  const columns = ALIGNMENT * Math.ceil((width * scale) / ALIGNMENT);
  const rows = ALIGNMENT * Math.ceil((height * scale) / ALIGNMENT);
  const left = (columns - 1 - (view[0] + view[2]) * scale) / 2;
  const bottom = (rows - 1 - (view[1] + view[3]) * scale) / 2;
  return { columns, rows, scale, left, bottom };
}

/** Resamples the field by bilinear splatting, just as the kernel draws a point. */
export function splatOntoGrid(field: Field, toFrame: Affine, grid: LossGrid): Float32Array {
  const { width, height, values } = field;
  const { columns, rows, scale, left, bottom } = grid;
  const frameToGrid = { a: scale, b: 0, c: 0, d: scale, e: left, f: bottom };
  const { a, b, c, d, e, f } = compose(frameToGrid, toFrame);
  const samplesPerSide = Math.ceil(Math.hypot(a, b) / MAX_SAMPLE_SPACING);
  const sampleArea = Math.abs(a * d - b * c) / samplesPerSide ** 2;
  const cells = new Float32Array(columns * rows);
  for (let v = 0.5 / samplesPerSide; v < height; v += 1 / samplesPerSide) {
    for (let u = 0.5 / samplesPerSide; u < width; u += 1 / samplesPerSide) {
      const mass = sampleArea * values[(v | 0) * width + (u | 0)];
      if (mass === 0) continue;
      const x = a * u + b * v + e;
      const y = c * u + d * v + f;
      if (x < 0 || y < 0 || x >= columns - 1 || y >= rows - 1) continue;
      const at = (y | 0) * columns + (x | 0);
      const across = x - (x | 0);
      const upper = mass * (y - (y | 0));
      const lower = mass - upper;
      cells[at] += lower * (1 - across);
      cells[at + 1] += lower * across;
      cells[at + columns] += upper * (1 - across);
      cells[at + columns + 1] += upper * across;
    }
  }
  return cells;
}
