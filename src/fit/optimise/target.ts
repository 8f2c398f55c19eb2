import { compose } from "../../ifs/affine.ts";
import { clamp } from "../../ifs/numbers.ts";
import { type Field } from "../image/field.ts";
import type { Frame } from "../image/frame.ts";
import { MAX_MAPS, throughWeights, weigh, type Table } from "../models/weights.ts";
import { gridAround, onGrid, type Grid } from "./grid.ts";
import { kernel, shared } from "./kernel.ts";

/** How a picture is compared with a table. */
export interface Scrutiny {
  /** The grid has about this many cells squared. At most 300. */
  side: number;
  /** Points drawn for each cell of ink. */
  points: number;
  /** How much an error counts at half the resolution, against 1 at the full. */
  coarser: number;
  /** How much the amount and direction of edges count. They tell a fern from a blob. */
  edges: number;
  /** How much the outline counts. It makes leaflets reach as far as the real ones. */
  outline: number;
  /** Above 1, ink that the drawing lacks counts for more than ink that it adds. */
  lack: number;
}

/** For a picture that some table draws exactly. */
export const EXACTING = { points: 3, coarser: 0.6, edges: 0, outline: 0, lack: 1 };
/** For a living frond, whose leaflets will never quite be where a table puts them. */
export const LENIENT = { points: 2, coarser: 0.7, edges: 3, outline: 8, lack: 1.3 };
/** The charge for a point that is off the grid by the whole length of the figure. */
const STRAYING = 20;

/** The loss's slope in each cell of a table, and in the log of the amount of ink. */
export interface Slope {
  table: Table;
  ink: number;
}

const weights = new Float64Array(MAX_MAPS);
const byLogWeight = new Float64Array(MAX_MAPS);
/** The picture that the kernel holds now. */
let aimedAt: Float32Array | undefined;

/** The silhouette on one grid, and the loss of any table against it. */
export class Target {
  readonly #frame: Frame;
  readonly #scrutiny: Scrutiny;
  readonly #grid: Grid;
  readonly #area: number;
  #wanted: Float32Array;

  constructor(frame: Frame, scrutiny: Scrutiny) {
    this.#frame = frame;
    this.#scrutiny = scrutiny;
    this.#grid = gridAround(frame.bounds, scrutiny.side);
    const cover = onGrid(frame.silhouette, frame.fromPixels, this.#grid);
    this.#area = cover.reduce((total, value) => total + value);
    this.#wanted = cover.map((value) => value * scrutiny.lack);
  }

  /** The loss of the table, drawn with `ink` times as much ink as the picture has. Fills `slope`. */
  loss(table: Table, ink: number, slope: Slope): number {
    const { coarser, edges, outline } = this.#scrutiny;
    this.#draw(table, ink);
    let loss = kernel.compareCover(coarser);
    if (edges > 0) loss += kernel.compareEdges(edges);
    if (outline > 0) loss += kernel.compareOutline(outline);
    loss += kernel.gather((STRAYING * this.#area) / this.#grid.scale ** 2);

    const unit = 1 / (this.#area * (1 + coarser + coarser ** 2 + coarser ** 3));
    slope.ink = unit * kernel.retrace();
    for (let map = 0; map < table.length / 6; map++) {
      for (let cell = 0; cell < 6; cell++) {
        slope.table[6 * map + cell] = unit * shared.slopes[8 * map + cell];
      }
      byLogWeight[map] = unit * shared.slopes[8 * map + 6];
    }
    throughWeights(table, weights, byLogWeight, slope.table);
    return unit * loss;
  }

  /** From now on, wants this table's drawing plus `missing`, a field that covers the whole picture. */
  aimPast(table: Table, ink: number, missing: Field): void {
    const { silhouette, fromPixels } = this.#frame;
    const a = silhouette.width / missing.width;
    const d = silhouette.height / missing.height;
    const extra = onGrid(
      missing,
      compose(fromPixels, { a, b: 0, c: 0, d, e: 0, f: 0 }),
      this.#grid,
    );
    this.#draw(table, ink);
    this.#wanted = extra.map((value, at) => value + shared.cover[at]);
  }

  #draw(table: Table, ink: number): void {
    const { side, points } = this.#scrutiny;
    if (aimedAt !== this.#wanted) {
      const { columns, rows, scale, left, bottom } = this.#grid;
      shared.wanted.set((aimedAt = this.#wanted));
      kernel.aim(columns, rows, side > 100 ? 16 : side > 50 ? 8 : 4, scale, left, bottom);
    }
    const count = table.length / 6;
    weigh(table, weights);
    // Costs are in whole steps. The heaviest map's is exact, since it is repeated most.
    let least = Infinity;
    for (let map = 0; map < count; map++) least = Math.min(least, -Math.log(weights[map]));
    const step = least / Math.ceil(least / 0.3);
    for (let map = 0; map < count; map++) {
      for (let cell = 0; cell < 6; cell++) shared.rows[8 * map + cell] = table[6 * map + cell];
      shared.rows[8 * map + 6] = weights[map];
      shared.rows[8 * map + 7] = Math.round(-Math.log(weights[map]) / step);
    }
    // A map that shrinks little leaves long pieces, and more of them are needed.
    kernel.grow(count, clamp(0.28 / least, 1, 2.5) * Math.max(300, points * this.#area));
    kernel.draw(ink * this.#area);
  }
}
