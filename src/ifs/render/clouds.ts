import { largestScale, type Point } from "../affine.ts";
import { extentOf, sizeOf, type Bounds } from "../geometry/bounds.ts";
import { sum } from "../numbers.ts";
import { Grid, POINT, type Cloud } from "./kernel.ts";
import { childOf, wholePiece, type Piece, type Viewport } from "./pieces.ts";
import { meanTint, type TintedMap } from "./tint.ts";

/** A piece, and the cloud that stands in for the attractor inside it. */
export interface Stamp {
  piece: Piece;
  cloud: Cloud;
}

/** Each level's grid is √2 times as fine as the last, so little detail is ever wasted. */
const LEVELS_PER_OCTAVE = 2;
/** A level is merged from points this many of its cells apart. */
const SOURCE_SPACING = 0.55;
const LEVEL_BUDGET = 12e6;
/** Looking at a piece takes about as long as splatting this many points. */
const PIECE_COST = 40;
const MAX_PIECES = 500_000;
const STREAMS = 32;

/** How many points the stamps splat. */
export function pointsIn(stamps: readonly Stamp[]): number {
  return sum(stamps.map(({ cloud }) => cloud.length / POINT));
}

/** Weighted point clouds of one attractor, from its mean alone to ever finer grids. */
export class Clouds {
  readonly #maps: readonly TintedMap[];
  readonly #bounds: Bounds;
  readonly #size: number;
  readonly #levels: Cloud[];
  #exhausted = false;

  constructor(maps: readonly TintedMap[], bounds: Bounds, mean: Point) {
    this.#maps = maps;
    this.#bounds = bounds;
    this.#size = sizeOf(bounds);
    this.#levels = [Float64Array.of(...mean, 1, meanTint(maps))];
  }

  /** Adds levels until one has `cells` cells along the attractor, or the next would cost too much. */
  refine(cells: number): void {
    while (!this.#exhausted && this.#size > 0) {
      const nextCells = 2 ** (this.#levels.length / LEVELS_PER_OCTAVE);
      if (nextCells > cells) return;
      const scale = nextCells / this.#size;
      const e = -scale * this.#bounds[0];
      const f = -scale * this.#bounds[1];
      const toGrid = wholePiece({ a: scale, b: 0, c: 0, d: scale, e, f });
      const budget = Math.min(LEVEL_BUDGET, 3e5 + 200 * nextCells ** 2);
      const stamps = this.cover([toGrid], SOURCE_SPACING, budget);
      if (stamps) this.#levels.push(this.#merge(stamps, scale));
      else this.#exhausted = true;
    }
  }

  /**
   * Splits the roots until each piece has a cloud whose points land at most `spacing` apart.
   * Null if that would take more than `budget` points.
   */
  cover(
    roots: readonly Piece[],
    spacing: number,
    budget: number,
    viewport?: Viewport,
  ): Stamp[] | null {
    const stamps: Stamp[] = [];
    const stack = [...roots];
    let visits = 0;
    for (let piece = stack.pop(); piece; piece = stack.pop()) {
      if (viewport && !viewport.touches(piece)) continue;
      const cells = (largestScale(piece) * this.#size) / spacing;
      const level = Math.max(0, Math.ceil(LEVELS_PER_OCTAVE * Math.log2(cells)));
      if (level < this.#levels.length) {
        stamps.push({ piece, cloud: this.#levels[level] });
        budget -= this.#levels[level].length / POINT;
      } else {
        for (const map of this.#maps) stack.push(childOf(piece, map));
        visits += this.#maps.length;
      }
      if (visits * PIECE_COST > budget || visits > MAX_PIECES) return null;
    }
    return stamps;
  }

  /** Replaces the points in each grid cell by one at their centroid, which keeps first moments. */
  #merge(stamps: readonly Stamp[], scale: number): Cloud {
    const [columns, rows] = extentOf(this.#bounds).map((side) => Math.floor(side * scale) + 1);
    const grid = new Grid(columns, rows, POINT * Float64Array.BYTES_PER_ELEMENT);
    for (const { piece, cloud } of stamps) grid.pour("gather", cloud, piece);
    const [left, bottom] = this.#bounds;
    const count = grid.kernel.centroids(Grid.CELLS, columns * rows, left, bottom, 1 / scale);
    grid.release();
    return interleaved(new Float64Array(grid.buffer, Grid.CELLS), count);
  }
}

/** Neighbours add to the same pixels and would wait on each other, so deal them out in turns. */
function interleaved(points: Cloud, count: number): Cloud {
  const cloud = new Float64Array(POINT * count);
  const stride = Math.ceil(count / STREAMS);
  let to = 0;
  for (let first = 0; first < stride; first++) {
    for (let from = POINT * first; from < POINT * count; from += POINT * stride) {
      cloud[to++] = points[from];
      cloud[to++] = points[from + 1];
      cloud[to++] = points[from + 2];
      cloud[to++] = points[from + 3];
    }
  }
  return cloud;
}
