// Whether a system has an attractor.
import { activeMaps, compose, IDENTITY, largestScale, type Affine, type System } from "./affine.ts";
import { chaosGame } from "./chaos.ts";

/** More steps estimate the exponent better, and take longer. */
const LYAPUNOV_STEPS = 20_000;
/** An estimate closer to zero than this cannot be told from a system that only wanders. */
const MIN_CONTRACTION = 2e-4;

/** The logarithm of the factor by which a step of the chaos game scales distances, on average. */
function lyapunovExponent(system: System): number {
  const game = chaosGame(system, 1);
  let product = IDENTITY;
  let logScale = 0;
  for (let step = 0; step < LYAPUNOV_STEPS; step++) {
    const { row } = game.next().value;
    product = compose(system[row], product);
    const scale = largestScale(product);
    if (scale === 0) return -Infinity;
    logScale += Math.log(scale);
    // Keep the product at a scale of 1, so that it neither underflows nor overflows.
    product.a /= scale;
    product.b /= scale;
    product.c /= scale;
    product.d /= scale;
  }
  return logScale / LYAPUNOV_STEPS;
}

/** Whether the map shortens every distance. */
export function shrinks(map: Affine): boolean {
  return largestScale(map) < 1 - 1e-12;
}

/** Whether the chaos game settles. It is enough that the maps contract on average. */
export function hasAttractor(system: System): boolean {
  return activeMaps(system).every(shrinks) || lyapunovExponent(system) < -MIN_CONTRACTION;
}
