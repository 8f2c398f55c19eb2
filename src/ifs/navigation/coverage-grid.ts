import { apply, type Affine, type Point } from "../affine.ts";

/** A small copy of the attractor, by the map that takes it to a survey's cells. */
export interface Sprig {
  toCells: Affine;
  weight: number;
  /** Its length, as a share of the survey's side. */
  size: number;
  /** The last of the rows that draw it, and the sprig that the others draw. */
  row: number;
  parent?: Sprig;
}

/** A cell with less than this share of the median cell's weight looks bare. */
const FAINT = 0.01;
/** The best share of cells to have ink in. With no paper between, foliage is only haze. */
const FULL = 0.8;

/**
 * A quick, rough picture of a square view, made to decide where to go and never shown. Places and
 * lengths are in shares of its side.
 */
export class Survey {
  readonly sprigs: readonly Sprig[];
  /** False if the view had more pieces than there was time to follow. */
  readonly isComplete: boolean;
  readonly #side: number;
  readonly #weights: Float64Array;
  readonly #total: number;
  readonly #least: number;

  /** `samples` are points of the attractor, and `side` is in cells. */
  constructor(sprigs: Sprig[], isComplete: boolean, samples: readonly Point[], side: number) {
    const weights = new Float64Array(side * side);
    for (const { toCells, weight, size } of sprigs) {
      const { a, b, c, d, e, f } = toCells;
      const count = Math.min(samples.length, Math.ceil(2 * (size * side) ** 2) + 1);
      for (let i = 0; i < count; i++) {
        const x = a * samples[i][0] + b * samples[i][1] + e;
        const y = c * samples[i][0] + d * samples[i][1] + f;
        if (x >= 0 && x < side && y >= 0 && y < side) {
          weights[side * Math.floor(y) + Math.floor(x)] += weight / count;
        }
      }
    }
    const inked = weights.filter((weight) => weight > 0).sort();
    this.sprigs = sprigs;
    this.isComplete = isComplete;
    this.#side = side;
    this.#weights = weights;
    this.#total = inked.reduce((x, y) => x + y, 0) || 1;
    this.#least = FAINT * (inked[inked.length >> 1] ?? 0);
  }

  /** Where a sprig's copy of a point of the attractor lies. */
  placeOf({ toCells }: Sprig, point: Point): Point {
    const [x, y] = apply(toCells, point);
    return [x / this.#side, y / this.#side];
  }

  /** From 0 to 1, how well a square is filled. */
  richness(centre: Point = [0.5, 0.5], side = 1): number {
    const { coverage } = this.#measure(centre, side);
    return Math.min(coverage / FULL, 1 - 3 * (coverage - FULL));
  }

  /** From 0 to 1, how much of the ink about a place is this sprig's, and not what buries it. */
  prominence(sprig: Sprig, at: Point): number {
    return Math.min(1, sprig.weight / this.#measure(at, sprig.size / 2).weight);
  }

  /** From 0 to 1, how much of the ink would have to move to make this survey the other. */
  differenceFrom(other: Survey): number {
    const differences = this.#weights.map((weight, i) =>
      Math.abs(weight / this.#total - other.#weights[i] / other.#total),
    );
    return differences.reduce((x, y) => x + y) / 2;
  }

  #measure(centre: Point, share: number): { coverage: number; weight: number } {
    const side = this.#side;
    const span = Math.max(1, Math.round(share * side));
    const [left, top] = centre.map((middle) => Math.round(side * middle - span / 2));
    let inked = 0;
    let weight = 0;
    for (let row = Math.max(0, top); row < Math.min(side, top + span); row++) {
      for (let column = Math.max(0, left); column < Math.min(side, left + span); column++) {
        weight += this.#weights[side * row + column];
        if (this.#weights[side * row + column] > this.#least) inked++;
      }
    }
    return { coverage: inked / span ** 2, weight };
  }
}
