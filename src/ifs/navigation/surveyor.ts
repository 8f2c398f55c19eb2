// Splits a view into small pieces, and makes a coverage grid of them.
import { compose, roundness, type Point, type System } from "../affine.ts";
import { chaosGame } from "../chaos.ts";
import type { Camera } from "../geometry/camera.ts";
import { framingOf, type Framing } from "../geometry/framing.ts";
import { Viewport } from "../render/pieces.ts";
import { CoverageGrid, type GridPiece } from "./coverage-grid.ts";

/** A map less round than this draws a stem. */
const STEM_ROUNDNESS = 0.02;
/** Pieces are split until they are this many cells long. Shorter aims more finely, and slower. */
const MAX_PIECE_CELLS = 13;
/** Where more pieces than this are in view, only the heaviest are followed. */
const MAX_PENDING = 300;
/** A survey is left incomplete after this many looks at a piece. */
const MAX_VISITS = 100_000;
/** A piece is dropped if it is more than this many times as long as one that it is part of. */
const MAX_GROWTH = 2;
/** The most points with which a piece is drawn. */
const SAMPLES = 400;
/** Steps that are thrown away, while the game travels from the origin to the attractor. */
const BURN_IN = 2000;
/** Points that follow each other lie along one path, so only one in this many is kept. */
const THINNING = 11;

/** The rows that draw a piece, outermost first. */
export function rowsOfPiece(piece: GridPiece): number[] {
  const rows = [];
  for (let inner = piece; inner.parent; inner = inner.parent) rows.push(inner.row);
  return rows.reverse();
}

function thinnedSampleOf(system: System): Point[] {
  const game = chaosGame(system, 1);
  const points: Point[] = [];
  for (let step = 0; points.length < SAMPLES; step++) {
    const { point } = game.next().value;
    if (step >= BURN_IN && step % THINNING === 0) points.push(point);
  }
  return points;
}

/** The same for pieces that coincide, and hardly ever for others. The factors are arbitrary. */
function hashOf({ toCells, size }: GridPiece): number {
  const { a, b, c, d, e, f } = toCells;
  const mix = Math.PI * a + Math.E * b + Math.SQRT2 * c + Math.LN10 * d + Math.LN2 * e + f;
  return Math.round(1e7 * (mix / (1 + size) + Math.log1p(size)));
}

/**
 * The pieces that have not been seen before. The others add their weight to the piece that they
 * repeat: a map that only mirrors would make them without end.
 */
function withoutRepeats(pieces: GridPiece[], seen: Map<number, GridPiece>): GridPiece[] {
  const unseen: GridPiece[] = [];
  for (const piece of pieces) {
    const hash = hashOf(piece);
    const twin = seen.get(hash);
    if (twin) {
      twin.weight += piece.weight;
    } else {
      seen.set(hash, piece);
      unseen.push(piece);
    }
  }
  return unseen;
}

/** Whether stretching maps have made a child of this size far longer than one of its ancestors. */
function outgrowsAncestor(size: number, parent: GridPiece): boolean {
  for (let outer: GridPiece | undefined = parent; outer; outer = outer.parent) {
    if (size > MAX_GROWTH * outer.size) return true;
  }
  return false;
}

/** Surveys the foliage of one attractor: all of it that is not stem, unless all of it is. */
export class Surveyor {
  /** The rows that draw foliage. */
  readonly leafyRows: readonly number[];
  /** How many pieces all its surveys have looked at: the work done. */
  visits = 0;
  readonly #system: System;
  readonly #surveyedRows: readonly number[];
  readonly #framing: Framing;
  readonly #samples: Point[];

  constructor(system: System) {
    const activeRows = [...system.keys()].filter((row) => system[row].p > 0);
    this.leafyRows = activeRows.filter((row) => roundness(system[row]) > STEM_ROUNDNESS);
    this.#system = system;
    this.#surveyedRows = this.leafyRows.length > 0 ? this.leafyRows : activeRows;
    this.#framing = framingOf(system);
    this.#samples = thinnedSampleOf(system);
  }

  /** A point of the attractor, always the same. Any piece's image of it is sure to have ink. */
  get landmark(): Point {
    return this.#samples[0];
  }

  /** The camera must be square. Its pixels are the grid's cells. */
  survey(camera: Camera): CoverageGrid {
    const viewport = new Viewport(this.#framing, camera);
    const { toPixels: toCells, width: side } = camera;
    const visitLimit = this.visits + MAX_VISITS;
    const found: GridPiece[] = [];
    const seen = new Map<number, GridPiece>();
    let pending = [{ toCells, weight: 1, size: viewport.relativeLength(toCells), row: -1 }];
    while (pending.length > 0 && this.visits < visitLimit) {
      // Splitting only the longest keeps the pieces alike in size, so their weights compare fairly.
      const splitSize = Math.max(...pending.map(({ size }) => size)) / 2;
      const next: GridPiece[] = [];
      for (const piece of pending) {
        if (piece.size * side <= MAX_PIECE_CELLS) found.push(piece);
        else if (piece.size < splitSize) next.push(piece);
        else next.push(...withoutRepeats(this.#visibleChildrenOf(piece, viewport), seen));
      }
      if (next.length > MAX_PENDING) next.sort((x, y) => y.weight - x.weight);
      this.visits += pending.length;
      pending = next.slice(0, MAX_PENDING);
    }
    const isComplete = pending.length === 0;
    return new CoverageGrid(found, isComplete, this.#samples, side);
  }

  #visibleChildrenOf(parent: GridPiece, viewport: Viewport): GridPiece[] {
    const children: GridPiece[] = [];
    for (const row of this.#surveyedRows) {
      const map = this.#system[row];
      const toCells = compose(parent.toCells, map);
      if (!viewport.touches(toCells)) continue;
      const size = viewport.relativeLength(toCells);
      if (size > parent.size && outgrowsAncestor(size, parent)) continue;
      children.push({ toCells, weight: parent.weight * map.p, size, row, parent });
    }
    this.visits += this.#surveyedRows.length;
    return children;
  }
}
