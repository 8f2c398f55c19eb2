import {
  activeMaps,
  compose,
  fixedPoint,
  largestScale,
  spectralRadius,
  type Affine,
  type System,
} from "../affine.ts";
import { meanOf, shrinks } from "../stability.ts";
import { sizeOf, type Bounds } from "./bounds.ts";

const MAX_SWEEPS = 300;
/** How many (map, direction) pairs one sweep may try. */
const SWEEP_BUDGET = 100_000;

/** A map and its 2nd, 4th, 8th… powers: shortcuts to where a slow map would take long to get. */
function withPowers(map: Affine): Affine[] {
  const powers = [map];
  while (powers.length < 16 && largestScale(map) > 0.6 && spectralRadius(map) < 1) {
    map = compose(map, map);
    powers.push(map);
  }
  return powers;
}

/**
 * The tight bounds of the attractor, or null if it is unbounded.
 *
 * For each of many directions this keeps the farthest point yet found. The attractor's farthest
 * point along u is some map's image of its farthest point along Aᵀu, so each sweep tries those
 * images, until none is an improvement.
 */
export function attractorBounds(system: System): Bounds | null {
  const maps = activeMaps(system);
  const mean = meanOf(system);
  if (!mean) return null;
  const moves = maps.flatMap(withPowers);
  const directions = 4 * Math.max(16, Math.min(512, Math.floor(SWEEP_BUDGET / moves.length / 4)));
  const step = (2 * Math.PI) / directions;
  const cos = new Float64Array(directions).map((_, j) => Math.cos(j * step));
  const sin = new Float64Array(directions).map((_, j) => Math.sin(j * step));
  const xs = new Float64Array(directions).fill(mean[0]);
  const ys = new Float64Array(directions).fill(mean[1]);

  /** Tries a map's image of the points in `sources`, and returns the largest improvement. */
  const offer = ({ a, b, c, d, e, f }: Affine, sources: Uint16Array): number => {
    let largestGain = 0;
    for (let i = 0; i < 2 * directions; i++) {
      // Aᵀu falls between two of our directions, so try the farthest point of each.
      const j = i >> 1;
      const k = (sources[j] + (i & 1)) % directions;
      const x = a * xs[k] + b * ys[k] + e;
      const y = c * xs[k] + d * ys[k] + f;
      const gain = cos[j] * (x - xs[j]) + sin[j] * (y - ys[j]);
      if (!(gain > 0)) continue;
      if (gain > largestGain) largestGain = gain;
      xs[j] = x;
      ys[j] = y;
    }
    return largestGain;
  };

  const pulledBack = moves.map(({ a, b, c, d }) =>
    new Uint16Array(directions).map((_, j) => {
      const angle = Math.atan2(b * cos[j] + d * sin[j], a * cos[j] + c * sin[j]);
      return (Math.floor(angle / step) + directions) % directions;
    }),
  );
  // A fixed point is often an extreme, and this way is found exactly.
  for (const map of maps.filter((map) => spectralRadius(map) < 1)) {
    const [e, f] = fixedPoint(map) ?? mean;
    offer({ a: 0, b: 0, c: 0, d: 0, e, f }, pulledBack[0]);
  }

  const quarter = directions / 4;
  const current = (): Bounds => [xs[2 * quarter], ys[3 * quarter], xs[0], ys[quarter]];

  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    const largestGain = Math.max(...moves.map((move, i) => offer(move, pulledBack[i])));
    const bounds = current();
    const reach = Math.max(...bounds.map(Math.abs));
    if (!(reach < 1e100)) return null;
    if (largestGain <= 1e-9 * sizeOf(bounds) + 1e-15 * reach) return bounds;
  }
  return maps.every(shrinks) ? current() : null;
}
