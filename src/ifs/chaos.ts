// The plain chaos game, which pages quote by its regions. render/walkers.ts plays it in bulk.
import { apply, type Point, type System } from "./affine.ts";
import { Random } from "./random.ts";

/* eslint-disable no-return-assign -- Pages quote this code as it stands. */
// #region intervals
/** Row i owns the numbers from `ends[i - 1]` up to, but not including, `ends[i]`. */
export function intervalEnds(system: System): number[] {
  let total = 0;
  return system.map((map) => (total += map.p));
}
// #endregion
/* eslint-enable no-return-assign */

/** The interval ends with no gap below 1, which rounding could otherwise leave. */
export function closedEnds(system: System): number[] {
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
