import { apply, type Point, type System } from "./affine.ts";
import { Random } from "./random.ts";
import { POINT, workspaces, type Cloud } from "./render/kernel.ts";
import { withTints } from "./render/tint.ts";

// #region intervals
/** Row i owns the numbers from `ends[i - 1]` up to, but not including, `ends[i]`. */
export function intervalEnds(system: System): number[] {
  let total = 0;
  return system.map((map) => (total += map.p));
}
// #endregion

/** The interval ends with no gap below 1, which rounding could otherwise leave. */
function closedEnds(system: System): number[] {
  const last = system.findLastIndex((map) => map.p > 0);
  return intervalEnds(system).map((end, row) => (row >= last ? Infinity : end));
}

export interface Step {
  /** The random number drawn, in [0, 1). */
  chance: number;
  row: number;
  point: Point;
}

/** The chaos game, one step at a time and without end. */
// #region chaos-game
export function* chaosGame(system: System, seed: number): Generator<Step, never> {
  const random = new Random(seed);
  const ends = closedEnds(system);
  let point: Point = [0, 0];
  for (;;) {
    const chance = random.next();
    const row = ends.findIndex((end) => chance < end);
    point = apply(system[row], point);
    yield { chance, row, point };
  }
}
// #endregion

const BATCH = 1024;
const GUIDE_SLICES = 4096;
// Addresses in the kernel's memory. The table follows the trail.
const WORDS = 0;
const GUIDE = WORDS + 4 * BATCH;
const TRAIL = GUIDE + 2 * GUIDE_SLICES;

/**
 * The chaos game in bulk. One walker from the origin visits exactly the points of `chaosGame`.
 * Several take turns, so that the processor need not wait for one step before it starts the next.
 */
export class Walkers {
  readonly #random: Random;
  readonly #guide = new Uint16Array(GUIDE_SLICES);
  readonly #table: Float64Array;
  /** Each walker's last point. */
  readonly #places: Cloud;

  constructor(system: System, seed: number, count = 1, start: Point = [0, 0]) {
    this.#random = new Random(seed);
    this.#places = new Float64Array(POINT * count);
    for (let walker = 0; walker < count; walker++) {
      this.#places.set([...start, 1, 0], POINT * walker);
    }

    this.#table = new Float64Array(10 * system.length);
    const maps = withTints(system);
    closedEnds(system).forEach((end, row) => {
      const { a, b, c, d, e, f, gain, lift } = maps[row];
      this.#table.set([a, d, b, c, e, f, end * 2 ** 32, gain, lift], 10 * row);
      this.#guide.fill(row + 1, Math.ceil(end * GUIDE_SLICES));
    });
  }

  /** Takes `steps` steps and shows the points, of weight 1, to `visit` a batch at a time. */
  walk(steps: number, visit?: (batch: Cloud) => void): void {
    const count = this.#places.length / POINT;
    const table = TRAIL + 8 * POINT * (count + BATCH);
    const workspace = workspaces.borrow(table + this.#table.byteLength);
    const { buffer } = workspace.memory;
    const words = new Uint32Array(buffer, WORDS, BATCH);
    // The walkers' last points, then the batch.
    const trail = new Float64Array(buffer, TRAIL, POINT * (count + BATCH)).fill(1);
    trail.set(this.#places);
    new Uint16Array(buffer, GUIDE).set(this.#guide);
    new Float64Array(buffer, table).set(this.#table);

    for (let left = steps; left > 0; left -= BATCH) {
      const size = Math.min(left, BATCH);
      const end = POINT * (count + size);
      this.#random.fill(words.subarray(0, size));
      workspace.kernel.walk(WORDS, size, GUIDE, table, TRAIL, count);
      visit?.(trail.subarray(POINT * count, end));
      trail.copyWithin(0, POINT * size, end);
    }
    this.#places.set(trail.subarray(0, POINT * count));
    workspaces.giveBack(workspace);
  }
}
