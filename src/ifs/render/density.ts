import { Grid, type Cloud } from "./kernel.ts";
import type { Piece } from "./pieces.ts";

/** A picture of a measure. Row 0 is the top. */
export interface Density {
  width: number;
  height: number;
  /** Adds up to 1, unless nothing is in view. */
  values: Float32Array;
  /** The share of the whole measure that is in view. */
  mass: number;
  tints?: Tints;
}

/** The mean tint in pixel i is `origin + moments[i] / values[i]`. */
export interface Tints {
  /** Deep in a zoom, tints differ by less than a single-precision number near 1 could tell. */
  origin: number;
  moments: Float32Array;
}

/** Collects points. Each is shared among the four nearest pixel centres, with bilinear weights. */
export class Sensor {
  readonly width: number;
  readonly height: number;
  /** One pixel larger on every side, so that a point near the edge needs no special case. */
  readonly #grid: Grid;
  readonly #origin?: number;

  /** Given a tint near to those that it will see, the sensor records tints too. */
  constructor(width: number, height: number, tintOrigin?: number) {
    this.width = width;
    this.height = height;
    this.#origin = tintOrigin;
    this.#grid = new Grid(width + 2, height + 2, tintOrigin === undefined ? 4 : 8);
  }

  stamp(cloud: Cloud, { a, b, c, d, e, f, p, gain, lift }: Piece): void {
    const routine = this.#origin === undefined ? "splat" : "splatTinted";
    lift -= this.#origin ?? 0;
    this.#grid.pour(routine, cloud, { a, b, c, d, e: e + 0.5, f: f + 0.5, p, gain, lift });
  }

  /** Ends the exposure. `unit` is the share of the measure that a weight of 1 stood for. */
  develop(unit: number): Density {
    const density = this.#packed();
    const pixels = density.values.length;
    new Float32Array(this.#grid.buffer, Grid.CELLS).fill(0, pixels, pixels + 3);
    const total = this.#grid.kernel.normalise(Grid.CELLS, 4 * Math.ceil(pixels / 4));
    const moments = density.tints?.moments ?? [];
    for (let i = 0; i < moments.length; i++) if (moments[i] !== 0) moments[i] /= total;
    return this.#released({ ...density, mass: total * unit });
  }

  /** Ends the exposure, and leaves the weights as they are. */
  contents(): Density {
    return this.#released(this.#packed());
  }

  #released(density: Density): Density {
    return this.#grid.release() ? { ...density, values: density.values.slice() } : density;
  }

  #packed(): Density {
    const { width, height } = this;
    const cells = new Float32Array(this.#grid.buffer, Grid.CELLS);
    const density: Density = { width, height, values: cells.subarray(0, width * height), mass: 1 };
    if (this.#origin === undefined) this.#trim(cells);
    else density.tints = { origin: this.#origin, moments: this.#part(cells) };
    return density;
  }

  /** Packs the pixels at the start of the cells, without the border. */
  #trim(cells: Float32Array): void {
    const { width, height } = this;
    for (let row = 0; row < height; row++) {
      const from = (row + 1) * (width + 2) + 1;
      cells.copyWithin(row * width, from, from + width);
    }
  }

  /** The same for cells that hold tints too, which are taken out and returned. */
  #part(cells: Float32Array): Float32Array {
    const { width, height } = this;
    const moments = new Float32Array(width * height);
    for (let row = 0, to = 0; row < height; row++) {
      let from = 2 * ((row + 1) * (width + 2) + 1);
      for (let column = 0; column < width; column++, to++, from += 2) {
        cells[to] = cells[from];
        if (cells[from] !== 0) moments[to] = cells[from + 1];
      }
    }
    return moments;
  }
}
