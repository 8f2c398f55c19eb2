import { largestScale, type Point } from "../affine.ts";
import { extentOf, sizeOf, type Bounds } from "../geometry/bounds.ts";
import { POINT_STRIDE, pointCount, type Cloud } from "../geometry/cloud.ts";
import { sum } from "../numbers.ts";
import { CELLS_ADDRESS, KernelGrid } from "./kernel.ts";
import { childOf, wholePiece, type Piece, type Viewport } from "./pieces.ts";
import { meanTint, type TintedMap } from "./tint.ts";

/** A piece, and the cloud that stands in for the attractor inside it. */
export interface Stamp {
  piece: Piece;
  cloud: Cloud;
}

/** Each level's grid is √2 times as fine as the last, so little detail is ever wasted. */
const LEVELS_PER_OCTAVE = 2;
/** A level is merged from points this many of its cells apart. Closer is truer, and slower. */
const SOURCE_SPACING = 0.55;
/** Building a level may take this many points, and so many more for each cell, up to a limit. */
const LEVEL_BASE_BUDGET = 3e5;
const LEVEL_BUDGET_PER_CELL = 200;
const MAX_LEVEL_BUDGET = 12e6;
/** Looking at a piece takes about as long as splatting this many points. */
const PIECE_COST = 40;
/** A cover that looks at more pieces fails, whatever its budget. */
const MAX_PIECES = 500_000;
/** A cloud is cut into this many runs, whose points take turns. */
const STREAMS = 8;
/** More pieces in a batch share one copying of their cloud, and make the work harder to pause. */
const BATCH_PIECES = 64;

/** How many points the stamps splat. */
export function pointsIn(stamps: readonly Stamp[]): number {
  return sum(stamps.map(({ cloud }) => pointCount(cloud)));
}

/** The stamps, gathered by their clouds. */
export function* inBatches(stamps: readonly Stamp[]): Generator<[Cloud, Piece[]]> {
  const batches = new Map<Cloud, Piece[]>();
  for (const { cloud, piece } of stamps) {
    const batch = batches.get(cloud) ?? [];
    batches.set(cloud, batch);
    batch.push(piece);
    if (batch.length === BATCH_PIECES) yield [cloud, batch.splice(0)];
  }
  yield* batches;
}

/** Weighted point clouds of one attractor, from its mean alone to ever finer grids. */
export class CloudPyramid {
  readonly #maps: readonly TintedMap[];
  readonly #bounds: Bounds;
  readonly #size: number;
  readonly #levels: Cloud[];
  /** Whether the next level has proved too costly to build. */
  #exhausted = false;

  constructor(maps: readonly TintedMap[], bounds: Bounds, mean: Point) {
    this.#maps = maps;
    this.#bounds = bounds;
    this.#size = sizeOf(bounds);
    this.#levels = [Float64Array.of(...mean, 1, meanTint(maps))];
  }

  /** Adds levels until one has `cells` cells along the attractor, or the next costs too much. */
  refine(cells: number): void {
    while (!this.#exhausted && this.#size > 0) {
      const nextCells = 2 ** (this.#levels.length / LEVELS_PER_OCTAVE);
      if (nextCells > cells) return;
      const scale = nextCells / this.#size;
      const e = -scale * this.#bounds[0];
      const f = -scale * this.#bounds[1];
      const toGrid = wholePiece({ a: scale, b: 0, c: 0, d: scale, e, f });
      const budget = LEVEL_BASE_BUDGET + LEVEL_BUDGET_PER_CELL * nextCells ** 2;
      const stamps = this.cover([toGrid], SOURCE_SPACING, Math.min(MAX_LEVEL_BUDGET, budget));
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
    while (stack.length > 0) {
      const piece = stack.pop()!;
      if (viewport && !viewport.touches(piece)) continue;
      const cells = (largestScale(piece) * this.#size) / spacing;
      const level = Math.max(0, Math.ceil(LEVELS_PER_OCTAVE * Math.log2(cells)));
      if (level < this.#levels.length) {
        stamps.push({ piece, cloud: this.#levels[level] });
        budget -= pointCount(this.#levels[level]);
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
    const [width, height] = extentOf(this.#bounds);
    const columns = Math.floor(width * scale) + 1;
    const rows = Math.floor(height * scale) + 1;
    const grid = new KernelGrid(columns, rows, POINT_STRIDE * Float64Array.BYTES_PER_ELEMENT);
    for (const [cloud, pieces] of inBatches(stamps)) grid.addCloud("gather", cloud, pieces);
    const [left, bottom] = this.#bounds;
    const count = grid.kernel.centroids(CELLS_ADDRESS, columns * rows, left, bottom, 1 / scale);
    grid.release();
    return interleave(new Float64Array(grid.buffer, CELLS_ADDRESS), count);
  }
}

/** A copy in which neighbours lie apart. They add to the same pixels, which stalls a processor. */
function interleave(points: Cloud, count: number): Cloud {
  const cloud = new Float64Array(POINT_STRIDE * count);
  const stride = Math.ceil(count / STREAMS);
  let to = 0;
  for (let first = 0; first < stride; first++) {
    for (
      let from = POINT_STRIDE * first;
      from < POINT_STRIDE * count;
      from += POINT_STRIDE * stride
    ) {
      cloud[to] = points[from];
      cloud[to + 1] = points[from + 1];
      cloud[to + 2] = points[from + 2];
      cloud[to + 3] = points[from + 3];
      to += POINT_STRIDE;
    }
  }
  return cloud;
}
