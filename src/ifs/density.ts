import type { Affine } from "./affine.ts";
import { Grid, type Cloud } from "./kernel.ts";

/** A picture of a measure. Row 0 is the top. */
export interface Density {
  width: number;
  height: number;
  /** Adds up to 1, unless nothing is in view. */
  values: Float32Array;
  /** The share of the whole measure that is in view. */
  mass: number;
}

/** Collects points. Each is shared among the four nearest pixel centres, with bilinear weights. */
export class Film {
  readonly width: number;
  readonly height: number;
  /** One pixel larger on every side, so that a point near the edge needs no special case. */
  readonly #grid: Grid;

  constructor(width: number, height: number) {
    this.width = width;
    this.height = height;
    this.#grid = new Grid(width + 2, height + 2, Float32Array.BYTES_PER_ELEMENT);
  }

  splat(cloud: Cloud, { a, b, c, d, e, f }: Affine, weight: number): void {
    this.#grid.pour("splat", cloud, { a, b, c, d, e: e + 0.5, f: f + 0.5 }, weight);
  }

  /** Ends the exposure. `unit` is the share of the measure that a weight of 1 stood for. */
  develop(unit: number): Density {
    const { width, height } = this;
    const pixels = width * height;
    const cells = new Float32Array(this.#grid.buffer, Grid.CELLS);
    for (let row = 0; row < height; row++) {
      const from = (row + 1) * (width + 2) + 1;
      cells.copyWithin(row * width, from, from + width);
    }
    cells.fill(0, pixels, pixels + 3);
    const total = this.#grid.kernel.normalise(Grid.CELLS, 4 * Math.ceil(pixels / 4));
    return { width, height, values: cells.subarray(0, pixels), mass: total * unit };
  }
}
