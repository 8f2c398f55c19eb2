import { activeMaps, areaOf, spectralRadius, type Affine, type System } from "./affine.ts";
import { sum } from "./numbers.ts";

/** Directions sampled over half a turn. More are more accurate, and slower. */
const DIRECTIONS = 360;
/** Steps of power iteration. More are more accurate, and slower. */
const ITERATIONS = 40;
/** Bisection stops when the dimension is known this closely. */
const TOLERANCE = 2e-5;

/** What one map does to each direction. */
interface Action {
  area: number;
  /** The factor by which it lengthens each. */
  lengths: Float64Array;
  /** Where it sends each, as a fractional index of a direction. */
  targets: Float64Array;
}

function actionOf(map: Affine): Action {
  const lengths = new Float64Array(DIRECTIONS);
  const targets = new Float64Array(DIRECTIONS);
  for (let j = 0; j < DIRECTIONS; j++) {
    const angle = (j * Math.PI) / DIRECTIONS;
    const x = map.a * Math.cos(angle) + map.b * Math.sin(angle);
    const y = map.c * Math.cos(angle) + map.d * Math.sin(angle);
    lengths[j] = Math.hypot(x, y);
    targets[j] = ((Math.atan2(y, x) / Math.PI + 2) * DIRECTIONS) % DIRECTIONS;
  }
  return { area: areaOf(map), lengths, targets };
}

/** The singular value function of order `s`, with each direction taken as the longer axis. */
function weightsOf({ area, lengths }: Action, s: number): Float64Array {
  const lengthPower = s <= 1 ? s : 2 - s;
  const areaPower = s <= 1 ? 0 : s - 1;
  return lengths.map((length) => (length < 1e-12 ? 0 : length ** lengthPower * area ** areaPower));
}

/** One step of the transfer operator. The last of the values repeats the first, half a turn on. */
function transfer(
  actions: readonly Action[],
  weights: readonly Float64Array[],
  values: Float64Array,
): Float64Array {
  const next = new Float64Array(DIRECTIONS + 1);
  for (let row = 0; row < actions.length; row++) {
    const { targets } = actions[row];
    const weight = weights[row];
    for (let j = 0; j < DIRECTIONS; j++) {
      const k = Math.floor(targets[j]);
      const interpolated = values[k] + (targets[j] - k) * (values[k + 1] - values[k]);
      next[j] += weight[j] * interpolated;
    }
  }
  next[DIRECTIONS] = next[0];
  return next;
}

/**
 * Whether the singular value function of order `s`, summed over all compositions of n maps, grows
 * with n. Its growth rate is the leading eigenvalue of a transfer operator on directions, which is
 * found by power iteration.
 */
function sumGrows(actions: readonly Action[], s: number): boolean {
  const weights = actions.map((action) => weightsOf(action, s));
  let values: Float64Array = new Float64Array(DIRECTIONS + 1).fill(1);
  let logGrowth = 0;
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    values = transfer(actions, weights, values);
    let largest = 0;
    for (let j = 0; j < DIRECTIONS; j++) largest = Math.max(largest, values[j]);
    if (largest === 0) return false;
    for (let j = 0; j <= DIRECTIONS; j++) values[j] /= largest;
    // The first half lets the eigenfunction settle.
    if (iteration >= ITERATIONS / 2) logGrowth += Math.log(largest);
  }
  return logGrowth > 0;
}

/**
 * Falconer's affinity dimension, at most 2: an upper bound on the attractor's box dimension that
 * depends on the maps' linear parts alone. Null if repeating some map does not shrink the plane.
 */
export function affinityDimension(system: System): number | null {
  const maps = activeMaps(system);
  if (maps.some((map) => spectralRadius(map) >= 1 - 1e-12)) return null;
  if (sum(maps.map(areaOf)) >= 1) return 2;

  const actions = maps.map(actionOf);
  let low = 0;
  let high = 2;
  while (high - low > TOLERANCE) {
    const middle = (low + high) / 2;
    if (sumGrows(actions, middle)) low = middle;
    else high = middle;
  }
  return Number(((low + high) / 2).toFixed(4));
}
