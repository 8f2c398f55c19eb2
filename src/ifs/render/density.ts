import type { Cloud } from "../geometry/cloud.ts";
import { CELLS_ADDRESS, KernelGrid } from "./kernel.ts";
import type { Piece } from "./pieces.ts";

/** How much of the attractor's measure falls in each pixel. Row 0 is the top. */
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
interface Tints {
  /** Deep in a zoom, tints differ by less than a single-precision number near 1 could tell. */
  origin: number;
  moments: Float32Array;
}

function scaleInPlace(values: Float32Array, factor: number): void {
  for (let i = 0; i < values.length; i++) values[i] *= factor;
}

/** Adds up points. Each is shared among the four nearest pixel centres, with bilinear weights. */
export class Accumulator {
  readonly #width: number;
  readonly #height: number;
  /** One pixel larger on every side, so that a point near the edge needs no special case. */
  readonly #grid: KernelGrid;
  readonly #tintOrigin?: number;

  /** Given a tint near to those that it will see, it records tints too. */
  constructor(width: number, height: number, tintOrigin?: number) {
    this.#width = width;
    this.#height = height;
    this.#tintOrigin = tintOrigin;
    const floatsPerCell = tintOrigin === undefined ? 1 : 2;
    const cellBytes = floatsPerCell * Float32Array.BYTES_PER_ELEMENT;
    this.#grid = new KernelGrid(width + 2, height + 2, cellBytes);
  }

  /** Adds each piece's image of the cloud. */
  stamp(cloud: Cloud, ...pieces: Piece[]): void {
    const routine = this.#tintOrigin === undefined ? "splat" : "splatTinted";
    const maps = pieces.map(({ a, b, c, d, e, f, p, tintScale, tintOffset }) => ({
      a,
      b,
      c,
      d,
      // Add 1 for the border, and take off ½ to measure from the centres of pixels.
      e: e + 0.5,
      f: f + 0.5,
      p,
      tintScale,
      tintOffset: tintOffset - (this.#tintOrigin ?? 0),
    }));
    this.#grid.addCloud(routine, cloud, maps);
  }

  /** Ends its use. `unit` is the share of the measure that a weight of 1 stood for. */
  finish(unit: number): Density {
    const density = this.#pack();
    const total = this.#normalise(density.values.length);
    if (density.tints && total > 0) scaleInPlace(density.tints.moments, 1 / total);
    return this.#release({ ...density, mass: total * unit });
  }

  /** Ends its use, and leaves the weights as they are. */
  finishUnnormalised(): Density {
    return this.#release(this.#pack());
  }

  /** Rescales the packed pixels to add up to 1, and returns what they added up to. */
  #normalise(pixels: number): number {
    // The kernel takes four cells at a time, so clear any that it will read past the end.
    new Float32Array(this.#grid.buffer, CELLS_ADDRESS).fill(0, pixels, pixels + 3);
    return this.#grid.kernel.normalise(CELLS_ADDRESS, 4 * Math.ceil(pixels / 4));
  }

  /** Gives up the grid, and copies the values out of it if its memory is to be used again. */
  #release(density: Density): Density {
    const willBeReused = this.#grid.release();
    return willBeReused ? { ...density, values: density.values.slice() } : density;
  }

  /** Moves the pixels, without the border, to the start of the cells. */
  #pack(): Density {
    const width = this.#width;
    const height = this.#height;
    const cells = new Float32Array(this.#grid.buffer, CELLS_ADDRESS);
    const density: Density = { width, height, values: cells.subarray(0, width * height), mass: 1 };
    if (this.#tintOrigin === undefined) this.#packPlain(cells);
    else density.tints = { origin: this.#tintOrigin, moments: this.#packTinted(cells) };
    return density;
  }

  #packPlain(cells: Float32Array): void {
    const width = this.#width;
    for (let row = 0; row < this.#height; row++) {
      const from = this.#firstCellOf(row);
      cells.copyWithin(row * width, from, from + width);
    }
  }

  /** Each cell is a weight and a tint moment. The weights are packed, and the moments returned. */
  #packTinted(cells: Float32Array): Float32Array {
    const width = this.#width;
    const moments = new Float32Array(width * this.#height);
    for (let row = 0; row < this.#height; row++) {
      const firstCell = this.#firstCellOf(row);
      for (let column = 0; column < width; column++) {
        const from = 2 * (firstCell + column);
        const to = row * width + column;
        cells[to] = cells[from];
        if (cells[from] !== 0) moments[to] = cells[from + 1];
      }
    }
    return moments;
  }

  /** The index in the bordered grid at which a row of pixels starts. */
  #firstCellOf(row: number): number {
    return (row + 1) * (this.#width + 2) + 1;
  }
}
