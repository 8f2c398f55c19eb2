import { activeMaps, determinant, spectralRadius, type System } from "./affine.ts";
import { sum } from "./numbers.ts";

const DIRECTIONS = 360;
const ITERATIONS = 40;

/** What one map does to each direction: how much it lengthens it, and where it sends it. */
interface Action {
  area: number;
  lengths: Float64Array;
  targets: Float64Array;
}

/**
 * Whether the singular value function of order `s`, summed over all compositions of n maps, grows
 * with n. Its growth rate is the leading eigenvalue of a transfer operator on directions.
 */
function grows(actions: readonly Action[], s: number): boolean {
  const [lengthPower, areaPower] = s <= 1 ? [s, 0] : [2 - s, s - 1];
  const weights = actions.map(({ area, lengths }) =>
    lengths.map((length) => (length < 1e-12 ? 0 : length ** lengthPower * area ** areaPower)),
  );
  let values = new Float64Array(DIRECTIONS + 1).fill(1);
  let logGrowth = 0;
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const next = new Float64Array(DIRECTIONS + 1);
    for (let row = 0; row < actions.length; row++) {
      const { targets } = actions[row];
      const weight = weights[row];
      for (let j = 0; j < DIRECTIONS; j++) {
        const k = Math.floor(targets[j]);
        next[j] += weight[j] * (values[k] + (targets[j] - k) * (values[k + 1] - values[k]));
      }
    }
    let largest = 0;
    for (let j = 0; j < DIRECTIONS; j++) largest = Math.max(largest, next[j]);
    if (largest === 0) return false;
    for (let j = 0; j < DIRECTIONS; j++) next[j] /= largest;
    next[DIRECTIONS] = next[0];
    values = next;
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
  if (sum(maps.map((map) => Math.abs(determinant(map)))) >= 1) return 2;

  const actions = maps.map((map): Action => {
    const lengths = new Float64Array(DIRECTIONS);
    const targets = new Float64Array(DIRECTIONS);
    for (let j = 0; j < DIRECTIONS; j++) {
      const angle = (j * Math.PI) / DIRECTIONS;
      const x = map.a * Math.cos(angle) + map.b * Math.sin(angle);
      const y = map.c * Math.cos(angle) + map.d * Math.sin(angle);
      lengths[j] = Math.hypot(x, y);
      targets[j] = ((Math.atan2(y, x) / Math.PI + 2) * DIRECTIONS) % DIRECTIONS;
    }
    return { area: Math.abs(determinant(map)), lengths, targets };
  });

  let low = 0;
  let high = 2;
  while (high - low > 2e-5) {
    const middle = (low + high) / 2;
    if (grows(actions, middle)) low = middle;
    else high = middle;
  }
  return Number(((low + high) / 2).toFixed(4));
}
