import type { IfsMap } from "../../ifs/affine.ts";
import { MAP_STRIDE, unpackMap, type PackedMaps } from "./packed-maps.ts";

export const MAX_FITTED_MAPS = 8;
/** A flat map draws a line, which counts as being this thick so that it gets some ink. */
const LINE_WIDTH = 0.01;
const MAX_NEWTON_STEPS = 20;

/**
 * The probabilities that spread ink evenly, which follow from the maps and are not fitted. Each is
 * its map's area, raised to the one power at which they add up to 1 (Moran's equation).
 */
export class MapWeights {
  readonly values = new Float64Array(MAX_FITTED_MAPS);
  readonly #logAreas = new Float64Array(MAX_FITTED_MAPS);
  #power = 1;

  update(maps: PackedMaps): void {
    const count = maps.length / MAP_STRIDE;
    for (let map = 0; map < count; map++) {
      const { a, b, c, d } = unpackMap(maps, MAP_STRIDE * map);
      const squaredNorm = a * a + b * b + c * c + d * d;
      const squaredArea = (a * d - b * c) ** 2 + LINE_WIDTH ** 2 * squaredNorm + 1e-8;
      // There is no such power unless every area is below 1.
      this.#logAreas[map] = Math.log(Math.min(squaredArea, 0.95)) / 2;
    }

    // Newton's method, on the log of the total.
    this.#power = 1;
    for (let step = 0; step < MAX_NEWTON_STEPS; step++) {
      let total = 0;
      let derivative = 0;
      for (let map = 0; map < count; map++) {
        const weight = Math.exp(this.#power * this.#logAreas[map]);
        this.values[map] = weight;
        total += weight;
        derivative += weight * this.#logAreas[map];
      }
      if (Math.abs(total - 1) < 1e-6) return;
      this.#power -= (Math.log(total) * total) / derivative;
    }
  }

  /** Adds to `mapGradient` what reaches the maps of the last update by way of their weights. */
  backpropagate(maps: PackedMaps, logWeightGradient: Float64Array, mapGradient: PackedMaps): void {
    const count = maps.length / MAP_STRIDE;
    let powerGradient = 0;
    let meanLogArea = 0;
    for (let map = 0; map < count; map++) {
      powerGradient += logWeightGradient[map] * this.#logAreas[map];
      meanLogArea += this.values[map] * this.#logAreas[map];
    }
    for (let map = 0; map < count; map++) {
      // An area sets its own weight, and also moves the power that all the weights share.
      const throughPower = (powerGradient * this.values[map]) / meanLogArea;
      const logAreaGradient = this.#power * (logWeightGradient[map] - throughPower);
      const factor = logAreaGradient * Math.exp(-2 * this.#logAreas[map]);
      const at = MAP_STRIDE * map;
      const { a, b, c, d } = unpackMap(maps, at);
      const det = a * d - b * c;
      mapGradient[at] += factor * (det * d + LINE_WIDTH ** 2 * a);
      mapGradient[at + 1] += factor * (LINE_WIDTH ** 2 * b - det * c);
      mapGradient[at + 2] += factor * (LINE_WIDTH ** 2 * c - det * b);
      mapGradient[at + 3] += factor * (det * a + LINE_WIDTH ** 2 * d);
    }
  }
}

/** The maps as objects, with the probabilities that spread ink evenly. */
export function unpackSystem(maps: PackedMaps): IfsMap[] {
  const weights = new MapWeights();
  weights.update(maps);
  return Array.from({ length: maps.length / MAP_STRIDE }, (_, map) => ({
    ...unpackMap(maps, MAP_STRIDE * map),
    p: weights.values[map],
  }));
}
