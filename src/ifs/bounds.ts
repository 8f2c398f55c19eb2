import {
  activeMaps,
  compose,
  fixedPoint,
  largestScale,
  spectralRadius,
  type Affine,
  type Point,
  type System,
} from "./affine.ts";
import { sizeOf, type Bounds } from "./camera.ts";
import { meanOf, shrinks } from "./stability.ts";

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
  const cos = Float64Array.from({ length: directions }, (_, j) => Math.cos(j * step));
  const sin = Float64Array.from({ length: directions }, (_, j) => Math.sin(j * step));
  const xs = new Float64Array(directions).fill(mean[0]);
  const ys = new Float64Array(directions).fill(mean[1]);

  let largestGain = 0;
  const offer = (j: number, x: number, y: number): void => {
    const gain = cos[j] * (x - xs[j]) + sin[j] * (y - ys[j]);
    if (!(gain > 0)) return;
    if (gain > largestGain) largestGain = gain;
    xs[j] = x;
    ys[j] = y;
  };

  const anchors = maps.filter((map) => spectralRadius(map) < 1).map(fixedPoint);
  for (const [x, y] of anchors.filter((point): point is Point => point !== null)) {
    for (let j = 0; j < directions; j++) offer(j, x, y);
  }

  const pulledBack = moves.map(({ a, b, c, d }) =>
    Uint16Array.from(cos, (u, j) => {
      const angle = Math.atan2(b * u + d * sin[j], a * u + c * sin[j]);
      return (Math.floor(angle / step) + directions) % directions;
    }),
  );
  const quarter = directions / 4;
  const current = (): Bounds => [xs[2 * quarter], ys[3 * quarter], xs[0], ys[quarter]];

  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    largestGain = 0;
    moves.forEach(({ a, b, c, d, e, f }, move) => {
      const source = pulledBack[move];
      for (let j = 0; j < directions; j++) {
        // Aᵀu falls between two of our directions, so try the farthest point of each.
        const k = source[j];
        const l = k + 1 === directions ? 0 : k + 1;
        offer(j, a * xs[k] + b * ys[k] + e, c * xs[k] + d * ys[k] + f);
        offer(j, a * xs[l] + b * ys[l] + e, c * xs[l] + d * ys[l] + f);
      }
    });
    const bounds = current();
    const reach = Math.max(...bounds.map(Math.abs));
    if (!(reach < 1e100)) return null;
    if (largestGain <= 1e-9 * sizeOf(bounds) + 1e-15 * reach) return bounds;
  }
  return maps.every(shrinks) ? current() : null;
}
