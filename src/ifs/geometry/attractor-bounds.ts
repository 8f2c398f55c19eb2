import {
  activeMaps,
  compose,
  fixedPoint,
  largestScale,
  meanOf,
  spectralRadius,
  type Affine,
  type Point,
  type System,
} from "../affine.ts";
import { clamp } from "../numbers.ts";
import { shrinks } from "../stability.ts";
import { sizeOf, type Bounds } from "./bounds.ts";

/** Bounds that still grow after this many sweeps are infinite, unless every map shrinks. */
const MAX_SWEEPS = 300;
/** How many (map, direction) pairs one sweep may try. More give tighter bounds, more slowly. */
const SWEEP_BUDGET = 100_000;
/** Whatever the budget, a quarter turn has from this many directions to that many. */
const MIN_PER_QUADRANT = 16;
const MAX_PER_QUADRANT = 512;
/** A map that shrinks less than this is slow. Lower takes fewer sweeps, each of more maps. */
const SLOW_SCALE = 0.6;
const MAX_POWERS = 16;
/** A coordinate this large is on its way to infinity. */
const DIVERGED = 1e100;

/** A map and its 2nd, 4th, 8th… powers: shortcuts to where a slow map would take long to get. */
function withPowers(map: Affine): Affine[] {
  const powers = [map];
  while (powers.length < MAX_POWERS && largestScale(map) > SLOW_SCALE && spectralRadius(map) < 1) {
    map = compose(map, map);
    powers.push(map);
  }
  return powers;
}

/** For each of many evenly spread directions, the farthest point along it that is yet known. */
class SupportPoints {
  readonly #count: number;
  /** Radians from one direction to the next. */
  readonly #step: number;
  readonly #cos: Float64Array;
  readonly #sin: Float64Array;
  readonly #xs: Float64Array;
  readonly #ys: Float64Array;

  constructor(perQuadrant: number, start: Point) {
    this.#count = 4 * perQuadrant;
    this.#step = (2 * Math.PI) / this.#count;
    this.#cos = new Float64Array(this.#count).map((_, j) => Math.cos(j * this.#step));
    this.#sin = new Float64Array(this.#count).map((_, j) => Math.sin(j * this.#step));
    this.#xs = new Float64Array(this.#count).fill(start[0]);
    this.#ys = new Float64Array(this.#count).fill(start[1]);
  }

  /** For each direction u, the index of the one just before Aᵀu, where A is the map's matrix. */
  sourcesFor({ a, b, c, d }: Affine): Uint16Array {
    const sources = new Uint16Array(this.#count);
    for (let j = 0; j < this.#count; j++) {
      const x = a * this.#cos[j] + c * this.#sin[j];
      const y = b * this.#cos[j] + d * this.#sin[j];
      sources[j] = (Math.floor(Math.atan2(y, x) / this.#step) + this.#count) % this.#count;
    }
    return sources;
  }

  /** Tries the map's image of each direction's source point, and returns the largest gain. */
  improve({ a, b, c, d, e, f }: Affine, sources: Uint16Array): number {
    const xs = this.#xs;
    const ys = this.#ys;
    const cos = this.#cos;
    const sin = this.#sin;
    const count = this.#count;
    let largest = 0;
    for (let j = 0; j < count; j++) {
      // Aᵀu falls between two of our directions, so try the farthest point of each.
      for (let neighbour = 0; neighbour < 2; neighbour++) {
        const k = sources[j] + neighbour === count ? 0 : sources[j] + neighbour;
        const x = a * xs[k] + b * ys[k] + e;
        const y = c * xs[k] + d * ys[k] + f;
        const improvement = cos[j] * (x - xs[j]) + sin[j] * (y - ys[j]);
        if (improvement > largest) largest = improvement;
        if (improvement > 0) {
          xs[j] = x;
          ys[j] = y;
        }
      }
    }
    return largest;
  }

  /** From the farthest points to the left, downward, to the right and upward. */
  bounds(): Bounds {
    const quarter = this.#count / 4;
    return [this.#xs[2 * quarter], this.#ys[3 * quarter], this.#xs[0], this.#ys[quarter]];
  }
}

/**
 * The tight bounds of the attractor, or null if it is unbounded.
 *
 * The attractor's farthest point along u is some map's image of its farthest point along Aᵀu, so
 * each sweep tries those images, until none is an improvement.
 */
export function attractorBounds(system: System): Bounds | null {
  const maps = activeMaps(system);
  const mean = meanOf(system);
  if (!mean) return null;
  const powers = maps.flatMap(withPowers);
  const affordable = Math.floor(SWEEP_BUDGET / powers.length / 4);
  const support = new SupportPoints(clamp(affordable, MIN_PER_QUADRANT, MAX_PER_QUADRANT), mean);
  const sources = powers.map((map) => support.sourcesFor(map));

  // A fixed point is often an extreme, and is found exactly by a map that sends everything to it.
  for (const map of maps.filter((map) => spectralRadius(map) < 1)) {
    const [e, f] = fixedPoint(map) ?? mean;
    support.improve({ a: 0, b: 0, c: 0, d: 0, e, f }, sources[0]);
  }

  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    const improvements = powers.map((map, i) => support.improve(map, sources[i]));
    const bounds = support.bounds();
    const magnitude = Math.max(...bounds.map(Math.abs));
    if (!(magnitude < DIVERGED)) return null;
    const tolerance = 1e-9 * sizeOf(bounds) + 1e-15 * magnitude;
    if (Math.max(...improvements) <= tolerance) return bounds;
  }
  return maps.every(shrinks) ? support.bounds() : null;
}
