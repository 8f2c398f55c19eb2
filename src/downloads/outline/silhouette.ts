// An attractor as a solid shape that can be cut out: nothing too thin, and no leaflet loose.
import { apply, distance, type Point, type System } from "../../ifs/affine.ts";
import { traitsOf } from "../../ifs/frond/traits.ts";
import type { Camera } from "../../ifs/geometry/camera.ts";
import { Attractor } from "../../ifs/render/attractor.ts";
import type { Density } from "../../ifs/render/density.ts";
import { bridgesFor } from "./bridges.ts";
import { stemSegments } from "./stems.ts";

/** Half the width of the thinnest part, in cells. More is sturdier, and less keeps more detail. */
const MIN_RADIUS = 1.75;
/** Half the width of the thickest stem, as a share of the grid's longer side. */
const MAX_RADIUS_SHARE = 0.004;
/** A stem's width goes as this power of its piece's scale. Below 1, small stems stay sturdier. */
const STEM_TAPER = 0.6;
/** Ink counts from this share of the median density, which is about where it shows on a plate. */
const INK_THRESHOLD = 0.02;
/** Distances are kept for this many cells beyond the edge, enough to place the edge between them. */
const FRINGE = 1.5;
/** A view that holds less of the attractor than this is a close-up. */
const WHOLE_MASS = 0.99;

/** 1 for each cell that is dense enough to show. */
function thresholded(values: Float32Array): Uint8Array {
  // Every seventh cell tells the median well enough.
  const sample = values.filter((value, cell) => value > 0 && cell % 7 === 0).sort();
  const median = sample[sample.length >> 1] ?? 0;
  const threshold = INK_THRESHOLD * median;
  const mask = new Uint8Array(values.length);
  for (let cell = 0; cell < mask.length; cell++) {
    if (values[cell] > threshold) mask[cell] = 1;
  }
  return mask;
}

/** A shape on a grid, which lines can be added to. Cells' centres have whole coordinates. */
class Silhouette {
  /** How far inside the shape each cell is, which is negative outside. It is true only near the edge. */
  readonly field: Float32Array;
  /** The cells that the shape is thickened from. */
  readonly #mask: Uint8Array;
  readonly #width: number;
  readonly #height: number;

  constructor({ values, width, height }: Density) {
    const mask = thresholded(values);
    this.field = new Float32Array(mask.length).fill(-FRINGE);
    this.#mask = mask;
    this.#width = width;
    this.#height = height;

    for (let cell = 0; cell < mask.length; cell++) {
      if (!mask[cell]) continue;
      const isInner = mask[cell - 1] && mask[cell + 1] && mask[cell - width] && mask[cell + width];
      if (isInner) this.field[cell] = MIN_RADIUS;
      else this.#addDisc(cell % width, Math.floor(cell / width), MIN_RADIUS);
    }
  }

  addLine(from: Point, to: Point, radius: number): void {
    // Two discs to a cell.
    const steps = Math.ceil(2 * distance(from, to)) || 1;
    for (let step = 0; step <= steps; step++) {
      const x = from[0] + ((to[0] - from[0]) * step) / steps;
      const y = from[1] + ((to[1] - from[1]) * step) / steps;
      const column = Math.round(x);
      const row = Math.round(y);
      if (column < 0 || column >= this.#width || row < 0 || row >= this.#height) continue;
      this.#mask[row * this.#width + column] = 1;
      this.#addDisc(x, y, radius);
    }
  }

  /** Ties loose parts on with thin lines. */
  bridgeGaps(): void {
    const width = this.#width;
    const centreOf = (cell: number): Point => [cell % width, Math.floor(cell / width)];
    for (const [from, to] of bridgesFor(this.#mask, width)) {
      this.addLine(centreOf(from), centreOf(to), MIN_RADIUS);
    }
  }

  #addDisc(x: number, y: number, radius: number): void {
    const { field } = this;
    const width = this.#width;
    const reach = radius + FRINGE;
    const left = Math.max(0, Math.ceil(x - reach));
    const top = Math.max(0, Math.ceil(y - reach));
    const right = Math.min(width - 1, x + reach);
    const bottom = Math.min(this.#height - 1, y + reach);
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const depth = radius - Math.sqrt((column - x) ** 2 + (row - y) ** 2);
        if (depth > field[row * width + column]) field[row * width + column] = depth;
      }
    }
  }
}

/** The silhouette as a signed distance field, with one cell to a pixel. It is positive inside. */
export function silhouetteField(system: System, camera: Camera): Float32Array {
  const attractor = new Attractor(system);
  const density = attractor.render(camera);
  const silhouette = new Silhouette(density);
  // A close-up cuts through the plant, so its parts are rightly apart.
  if (density.mass < WHOLE_MASS) return silhouette.field;

  const { width, height, toPixels } = camera;
  const toCells = { ...toPixels, e: toPixels.e - 0.5, f: toPixels.f - 0.5 };
  const maxRadius = MAX_RADIUS_SHARE * Math.max(width, height);
  // At about this scale, a stem has tapered to the thinnest that a part may be.
  const minScale = MIN_RADIUS / maxRadius / 4;
  const stems = stemSegments(system, attractor.framing.view, minScale);
  for (const { from, to, scale } of stems) {
    const radius = Math.max(MIN_RADIUS, maxRadius * scale ** STEM_TAPER);
    silhouette.addLine(apply(toCells, from), apply(toCells, to), radius);
  }

  const isPlant = stems.length > 0 || traitsOf(system) !== null;
  if (isPlant) silhouette.bridgeGaps();
  return silhouette.field;
}
