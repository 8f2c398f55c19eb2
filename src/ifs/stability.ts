import {
  activeMaps,
  COEFFICIENTS,
  fixedPoint,
  IDENTITY,
  largestScale,
  spectralRadius,
  type Affine,
  type Point,
  type System,
} from "./affine.ts";
import { Walkers, chaosGame } from "./chaos.ts";
import { sum } from "./numbers.ts";

const LYAPUNOV_STEPS = 20_000;
/** An estimate closer to zero than this cannot be told from a system that only wanders. */
const LEAST_CONTRACTION = 2e-4;

/** The logarithm of the factor by which a step of the chaos game scales distances, on average. */
function lyapunovExponent(system: System): number {
  const game = chaosGame(system, 1);
  let { a, b, c, d } = IDENTITY;
  let logScale = 0;
  for (let step = 0; step < LYAPUNOV_STEPS; step++) {
    const m = system[game.next().value.row];
    [a, b, c, d] = [m.a * a + m.b * c, m.a * b + m.b * d, m.c * a + m.d * c, m.c * b + m.d * d];
    const scale = largestScale({ a, b, c, d, e: 0, f: 0 });
    if (scale === 0) return -Infinity;
    logScale += Math.log(scale);
    [a, b, c, d] = [a / scale, b / scale, c / scale, d / scale];
  }
  return logScale / LYAPUNOV_STEPS;
}

export function shrinks(map: Affine): boolean {
  return largestScale(map) < 1 - 1e-12;
}

/** Whether the chaos game settles. It is enough that the maps contract on average. */
export function hasAttractor(system: System): boolean {
  return activeMaps(system).every(shrinks) || lyapunovExponent(system) < -LEAST_CONTRACTION;
}

/** The measure's centre of mass: the fixed point of the average map. Null if it has none. */
export function meanOf(system: System): Point | null {
  const average = (key: keyof Affine): number => sum(system.map((map) => map.p * map[key]));
  const [a, b, c, d, e, f] = COEFFICIENTS.map(average);
  const map = { a, b, c, d, e, f };
  return spectralRadius(map) < 1 ? fixedPoint(map) : null;
}

/** Walkers that have forgotten where they started, so every point is on the attractor. */
export function settledWalkers(system: System, seed: number): Walkers {
  const count = 8;
  const warmUp = 10_000;
  const walkers = new Walkers(system, seed, count, meanOf(system) ?? [0, 0]);
  walkers.walk(count * warmUp);
  return walkers;
}
