// The chaos game in bulk, played by the kernel.
import { meanOf, type Point, type System } from "../affine.ts";
import { closedEnds } from "../chaos.ts";
import { POINT_STRIDE, pointCount, type Cloud } from "../geometry/cloud.ts";
import { Random } from "../random.ts";
import { renderWorkspaces } from "./kernel.ts";
import { withTints } from "./tint.ts";

/** Steps in one call of the kernel. */
const BATCH_STEPS = 1024;
/** The guide table has an entry for each value of a random word's top 12 bits. */
const GUIDE_LENGTH = 4096;
/** Numbers in a row of the kernel's table: nine, and one of padding. */
const ROW_STRIDE = 10;

// The memory holds a batch's random words, the guide table, the trail of points, then the table.
const WORDS_ADDRESS = 0;
const GUIDE_ADDRESS = WORDS_ADDRESS + Uint32Array.BYTES_PER_ELEMENT * BATCH_STEPS;
const TRAIL_ADDRESS = GUIDE_ADDRESS + Uint16Array.BYTES_PER_ELEMENT * GUIDE_LENGTH;

/** How many walkers take turns, where the order of the points does not matter. */
const WALKER_COUNT = 8;
/** Steps that each throws away. More suit slower maps, and delay the first point. */
const BURN_IN = 10_000;

/**
 * Players of the chaos game. One walker from the origin visits exactly the points of `chaosGame`.
 * Several take turns, so that the processor need not wait for one step before it starts the next.
 */
export class Walkers {
  readonly #random: Random;
  /** For each slice of the random numbers, the row at which to start looking for their interval. */
  readonly #guide = new Uint16Array(GUIDE_LENGTH);
  readonly #table: Float64Array;
  readonly #lastPoints: Cloud;

  constructor(system: System, seed: number, count = 1, start: Point = [0, 0]) {
    this.#random = new Random(seed);
    this.#lastPoints = new Float64Array(POINT_STRIDE * count);
    for (let walker = 0; walker < count; walker++) {
      this.#lastPoints.set([...start, 1, 0], POINT_STRIDE * walker);
    }

    this.#table = new Float64Array(ROW_STRIDE * system.length);
    const maps = withTints(system);
    closedEnds(system).forEach((end, row) => {
      const { a, b, c, d, e, f, tintScale, tintOffset } = maps[row];
      this.#table.set([a, d, b, c, e, f, end * 2 ** 32, tintScale, tintOffset], ROW_STRIDE * row);
      this.#guide.fill(row + 1, Math.ceil(end * GUIDE_LENGTH));
    });
  }

  /** Takes `steps` steps and shows the points, of weight 1, to `visit` a batch at a time. */
  walk(steps: number, visit?: (batch: Cloud) => void): void {
    const count = pointCount(this.#lastPoints);
    // The trail holds the walkers' last points, then the batch.
    const batchStart = this.#lastPoints.length;
    const trailLength = batchStart + POINT_STRIDE * BATCH_STEPS;
    const tableAddress = TRAIL_ADDRESS + Float64Array.BYTES_PER_ELEMENT * trailLength;

    const workspace = renderWorkspaces.borrow(tableAddress + this.#table.byteLength);
    const { buffer } = workspace.memory;
    const words = new Uint32Array(buffer, WORDS_ADDRESS, BATCH_STEPS);
    // The kernel writes no weights, so they stay at 1.
    const trail = new Float64Array(buffer, TRAIL_ADDRESS, trailLength).fill(1);
    trail.set(this.#lastPoints);
    new Uint16Array(buffer, GUIDE_ADDRESS).set(this.#guide);
    new Float64Array(buffer, tableAddress).set(this.#table);

    for (let remaining = steps; remaining > 0; remaining -= BATCH_STEPS) {
      const size = Math.min(remaining, BATCH_STEPS);
      const batchEnd = batchStart + POINT_STRIDE * size;
      this.#random.fill(words.subarray(0, size));
      workspace.kernel.walk(WORDS_ADDRESS, size, GUIDE_ADDRESS, tableAddress, TRAIL_ADDRESS, count);
      visit?.(trail.subarray(batchStart, batchEnd));
      trail.copyWithin(0, POINT_STRIDE * size, batchEnd);
    }
    this.#lastPoints.set(trail.subarray(0, batchStart));
    renderWorkspaces.giveBack(workspace);
  }
}

/** Walkers that have forgotten where they started, so every point is on the attractor. */
export function settledWalkers(system: System, seed: number): Walkers {
  const walkers = new Walkers(system, seed, WALKER_COUNT, meanOf(system) ?? [0, 0]);
  walkers.walk(WALKER_COUNT * BURN_IN);
  return walkers;
}

/** Many points of the attractor with their tints, the same every time. */
export function sampleByWalkers(
  system: System,
  count: number,
): { xs: Float64Array; ys: Float64Array; tints: Float64Array } {
  const xs = new Float64Array(count);
  const ys = new Float64Array(count);
  const tints = new Float64Array(count);
  let filled = 0;
  settledWalkers(system, 1).walk(count, (batch) => {
    for (let at = 0; at < batch.length; at += POINT_STRIDE) {
      xs[filled] = batch[at];
      ys[filled] = batch[at + 1];
      tints[filled] = batch[at + 3];
      filled++;
    }
  });
  return { xs, ys, tints };
}
