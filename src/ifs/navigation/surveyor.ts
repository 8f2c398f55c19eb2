import { compose, roundness, type Point, type System } from "../affine.ts";
import { chaosGame } from "../chaos.ts";
import type { Camera } from "../geometry/camera.ts";
import { framingOf, type Framing } from "../geometry/framing.ts";
import { Viewport } from "../render/pieces.ts";
import { Survey, type Sprig } from "./coverage-grid.ts";

/** A map less round than this draws a stem. */
const STEM_ROUNDNESS = 0.02;
/** Copies are split until they are no more than this many cells long. */
const SPRIG_CELLS = 13;
/** Where more pieces than this are in view, only the heaviest are followed. */
const CROWD = 300;
const MAX_VISITS = 100_000;
const MAX_GROWTH = 2;
const SAMPLES = 400;
const WARM_UP = 2000;

/** The rows that draw a sprig, outermost first. */
export function rowsOf(sprig: Sprig): number[] {
  const rows = [];
  for (let at = sprig; at.parent; at = at.parent) rows.push(at.row);
  return rows.reverse();
}

/** A number that is the same for sprigs that coincide, and hardly ever for others. */
function fingerprintOf({ toCells: { a, b, c, d, e, f }, size }: Sprig): number {
  const mix = Math.PI * a + Math.E * b + Math.SQRT2 * c + Math.LN10 * d + Math.LN2 * e + f;
  return Math.round(1e7 * (mix / (1 + size) + Math.log1p(size)));
}

/** Adds repeats to the sprigs that they repeat. A map that only mirrors makes them without end. */
function merged(sprigs: Sprig[], seen: Map<number, Sprig>): Sprig[] {
  return sprigs.filter((sprig) => {
    const fingerprint = fingerprintOf(sprig);
    const first = seen.get(fingerprint);
    if (first) first.weight += sprig.weight;
    else seen.set(fingerprint, sprig);
    return !first;
  });
}

/** Whether stretching maps have made a copy far longer than one that it is part of. */
function hasOutgrown(size: number, outer: Sprig | undefined): boolean {
  while (outer && size <= MAX_GROWTH * outer.size) outer = outer.parent;
  return outer !== undefined;
}

/** Surveys the foliage of one attractor: all of it that is not stem, unless all of it is. */
export class Surveyor {
  /** The rows that draw foliage. */
  readonly leafyRows: readonly number[];
  /** How many pieces all its surveys have looked at: the work done. */
  visits = 0;
  readonly #system: System;
  readonly #rows: readonly number[];
  readonly #framing: Framing;
  readonly #samples: Point[] = [];

  constructor(system: System) {
    const active = [...system.keys()].filter((row) => system[row].p > 0);
    this.leafyRows = active.filter((row) => roundness(system[row]) > STEM_ROUNDNESS);
    this.#system = system;
    this.#rows = this.leafyRows.length > 0 ? this.leafyRows : active;
    this.#framing = framingOf(system);
    const game = chaosGame(system, 1);
    for (let step = 0; this.#samples.length < SAMPLES; step++) {
      const { point } = game.next().value;
      // Points that follow each other lie along one path, so take one in several.
      if (step >= WARM_UP && step % 11 === 0) this.#samples.push(point);
    }
  }

  /** A point of the attractor. */
  get landmark(): Point {
    return this.#samples[0];
  }

  /** The camera must be square. Its pixels are the survey's cells. */
  survey(camera: Camera): Survey {
    const viewport = new Viewport(this.#framing, camera);
    const { toPixels, width } = camera;
    const sprigs: Sprig[] = [];
    const seen = new Map<number, Sprig>();
    let pending = [
      { toCells: toPixels, weight: 1, size: viewport.relativeLength(toPixels), row: -1 },
    ];
    for (const limit = this.visits + MAX_VISITS; pending.length > 0 && this.visits < limit;) {
      // Splitting only the longest keeps the pieces alike in size, so their weights compare fairly.
      const long = Math.max(...pending.map(({ size }) => size)) / 2;
      const next: Sprig[] = [];
      for (const parent of pending) {
        if (parent.size * width <= SPRIG_CELLS) sprigs.push(parent);
        else if (parent.size < long) next.push(parent);
        else next.push(...merged(this.#childrenOf(parent, viewport), seen));
      }
      if (next.length > CROWD) next.sort((x, y) => y.weight - x.weight).splice(CROWD);
      this.visits += pending.length;
      pending = next;
    }
    return new Survey(sprigs, pending.length === 0, this.#samples, width);
  }

  #childrenOf(parent: Sprig, viewport: Viewport): Sprig[] {
    const children: Sprig[] = [];
    for (const row of this.#rows) {
      const toCells = compose(parent.toCells, this.#system[row]);
      if (!viewport.touches(toCells)) continue;
      const weight = parent.weight * this.#system[row].p;
      const size = viewport.relativeLength(toCells);
      if (size <= parent.size || !hasOutgrown(size, parent)) {
        children.push({ toCells, weight, size, row, parent });
      }
    }
    this.visits += this.#rows.length;
    return children;
  }
}
