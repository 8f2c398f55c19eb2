import { apply, type Affine, type Point } from "../affine.ts";
import { sum } from "../numbers.ts";

/** A piece of the attractor, by the map that takes the whole of it to a grid's cells. */
export interface GridPiece {
  toCells: Affine;
  weight: number;
  /** Its length, as a share of the grid's side. */
  size: number;
  /** The last of the rows that draw it, and the piece that the others draw. */
  row: number;
  parent?: GridPiece;
}

/** Points that draw a piece, for each cell of its square. More leave fewer false gaps. */
const POINTS_PER_CELL = 2;
/** A cell with less than this share of the median cell's weight looks bare. */
const FAINT_SHARE = 0.01;
/** The best share of cells to have ink in. With no paper between, foliage is only haze. */
const IDEAL_COVERAGE = 0.8;
/** How steeply the score falls as coverage passes the ideal. */
const HAZE_PENALTY = 3;

/** The weight that falls in each cell, row by row. */
function rasterise(
  pieces: readonly GridPiece[],
  samples: readonly Point[],
  side: number,
): Float64Array {
  const weights = new Float64Array(side * side);
  for (const { toCells, weight, size } of pieces) {
    const { a, b, c, d, e, f } = toCells;
    const count = Math.min(samples.length, Math.ceil(POINTS_PER_CELL * (size * side) ** 2) + 1);
    for (let i = 0; i < count; i++) {
      const x = a * samples[i][0] + b * samples[i][1] + e;
      const y = c * samples[i][0] + d * samples[i][1] + f;
      if (x >= 0 && x < side && y >= 0 && y < side) {
        weights[side * Math.floor(y) + Math.floor(x)] += weight / count;
      }
    }
  }
  return weights;
}

/**
 * A quick, rough image of a square view, made to decide where to go and never shown. Places and
 * lengths are in shares of its side.
 */
export class CoverageGrid {
  readonly pieces: readonly GridPiece[];
  /** False if the view had more pieces than there was time to follow. */
  readonly isComplete: boolean;
  readonly #side: number;
  readonly #weights: Float64Array;
  readonly #totalWeight: number;
  /** A cell with no more weight than this looks bare. */
  readonly #faintWeight: number;

  /** `samples` are points of the attractor, and `side` is in cells. */
  constructor(pieces: GridPiece[], isComplete: boolean, samples: readonly Point[], side: number) {
    this.pieces = pieces;
    this.isComplete = isComplete;
    this.#side = side;
    this.#weights = rasterise(pieces, samples, side);
    const inked = this.#weights.filter((weight) => weight > 0).sort();
    const median = inked[Math.floor(inked.length / 2)] ?? 0;
    this.#totalWeight = sum([...inked]) || 1;
    this.#faintWeight = FAINT_SHARE * median;
  }

  /** Where a piece puts a point of the attractor. */
  placeOf({ toCells }: GridPiece, point: Point): Point {
    const [x, y] = apply(toCells, point);
    return [x / this.#side, y / this.#side];
  }

  /** From 0 to 1, how near a square is to the ideal coverage. */
  fillScore(centre: Point = [0.5, 0.5], size = 1): number {
    const { coverage } = this.#measureSquare(centre, size);
    return Math.min(coverage / IDEAL_COVERAGE, 1 - HAZE_PENALTY * (coverage - IDEAL_COVERAGE));
  }

  /** From 0 to 1, how much of the ink about a place is this piece's, and not what buries it. */
  prominence(piece: GridPiece, place: Point): number {
    const { weight } = this.#measureSquare(place, piece.size / 2);
    return Math.min(1, piece.weight / weight);
  }

  /** Total variation distance: the share of the ink that must move to make the grids equal. */
  differenceFrom(other: CoverageGrid): number {
    const differences = this.#weights.map((weight, i) =>
      Math.abs(weight / this.#totalWeight - other.#weights[i] / other.#totalWeight),
    );
    return sum([...differences]) / 2;
  }

  /** The share of a square's cells that have ink, and their weight. Off the grid, all is bare. */
  #measureSquare(centre: Point, size: number): { coverage: number; weight: number } {
    const side = this.#side;
    const span = Math.max(1, Math.round(size * side));
    const [left, top] = centre.map((middle) => Math.round(side * middle - span / 2));
    let inkedCells = 0;
    let weight = 0;
    for (let row = Math.max(0, top); row < Math.min(side, top + span); row++) {
      for (let column = Math.max(0, left); column < Math.min(side, left + span); column++) {
        const cellWeight = this.#weights[side * row + column];
        weight += cellWeight;
        if (cellWeight > this.#faintWeight) inkedCells++;
      }
    }
    return { coverage: inkedCells / span ** 2, weight };
  }
}
