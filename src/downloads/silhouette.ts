import { apply, type Point, type System } from "../ifs/affine.ts";
import { traitsOf } from "../ifs/frond/traits.ts";
import type { Camera } from "../ifs/geometry/camera.ts";
import { Attractor } from "../ifs/render/attractor.ts";
import { bridgesFor } from "./bridges.ts";
import { stemsOf } from "./stems.ts";

/** Half the width of the thinnest part, in cells. */
const THINNEST = 1.75;
/** Half the width of the thickest stem, as a share of the picture's longer side. */
const THICKEST = 0.004;
/** Ink counts from this share of the median density, which is about where it shows on a plate. */
const FAINTEST = 0.02;
/** The field is kept for this many cells beyond the edge, enough to place the edge between them. */
const FRINGE = 1.5;

function maskOf(values: Float32Array): Uint8Array {
  // Every seventh cell tells the median well enough.
  const sample = values.filter((value, cell) => value > 0 && cell % 7 === 0).sort();
  const least = FAINTEST * (sample[sample.length >> 1] ?? 0);
  const mask = new Uint8Array(values.length);
  for (let cell = 0; cell < mask.length; cell++) if (values[cell] > least) mask[cell] = 1;
  return mask;
}

/** The attractor as a solid shape: how far inside it each cell is, which is negative outside. */
export function silhouetteOf(system: System, camera: Camera): Float32Array {
  const { width, height, toPixels } = camera;
  const attractor = new Attractor(system);
  const { values, mass } = attractor.render(camera);
  const mask = maskOf(values);
  const field = new Float32Array(mask.length).fill(-FRINGE);

  const dot = (x: number, y: number, radius: number): void => {
    const reach = radius + FRINGE;
    const right = Math.min(width - 1, x + reach);
    const bottom = Math.min(height - 1, y + reach);
    for (let row = Math.max(0, Math.ceil(y - reach)); row <= bottom; row++) {
      for (let column = Math.max(0, Math.ceil(x - reach)); column <= right; column++) {
        const depth = radius - Math.sqrt((column - x) ** 2 + (row - y) ** 2);
        if (depth > field[row * width + column]) field[row * width + column] = depth;
      }
    }
  };
  const stroke = ([x0, y0]: Point, [x1, y1]: Point, radius: number): void => {
    const steps = Math.ceil(2 * Math.hypot(x1 - x0, y1 - y0)) || 1;
    for (let step = 0; step <= steps; step++) {
      const x = x0 + ((x1 - x0) * step) / steps;
      const y = y0 + ((y1 - y0) * step) / steps;
      const column = Math.round(x);
      const row = Math.round(y);
      if (column < 0 || column >= width || row < 0 || row >= height) continue;
      mask[row * width + column] = 1;
      dot(x, y, radius);
    }
  };
  const placeOf = (cell: number): Point => [cell % width, Math.floor(cell / width)];

  for (let cell = 0; cell < mask.length; cell++) {
    if (!mask[cell]) continue;
    const isInner = mask[cell - 1] && mask[cell + 1] && mask[cell - width] && mask[cell + width];
    if (isInner) field[cell] = THINNEST;
    else dot(cell % width, Math.floor(cell / width), THINNEST);
  }

  // A close-up cuts through the plant, so its pieces are rightly apart.
  if (mass < 0.99) return field;
  const thickest = THICKEST * Math.max(width, height);
  const stems = stemsOf(system, attractor.framing.view, THINNEST / thickest / 4);
  const toCells = { ...toPixels, e: toPixels.e - 0.5, f: toPixels.f - 0.5 };
  for (const { from, to, scale } of stems) {
    stroke(apply(toCells, from), apply(toCells, to), Math.max(THINNEST, thickest * scale ** 0.6));
  }
  if (stems.length === 0 && !traitsOf(system)) return field;
  for (const [from, to] of bridgesFor(mask, width)) stroke(placeOf(from), placeOf(to), THINNEST);
  return field;
}
