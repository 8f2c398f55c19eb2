// Decides where on a ramp each pixel's tint falls.
import { determinant, type System } from "../../ifs/affine.ts";
import type { Camera } from "../../ifs/geometry/camera.ts";
import { sum } from "../../ifs/numbers.ts";
import type { Density, Tints } from "../../ifs/render/density.ts";
import { surveyTints } from "../../ifs/render/tint-survey.ts";
import { sourceOf } from "../tone/smooth.ts";

/** Positions along a ramp are whole numbers below this. */
export const RAMP_STEPS = 128;

type Range = [low: number, high: number];

/** How a close-up departs from the plate's colours. */
export interface Opening {
  /** 0 for the plate's own colours, and 1 for `range`. */
  amount: number;
  /** The part of the ramp that the tints in view are spread over. */
  range: Range;
}

/** A close-up opens out between these magnifications, until it has this much of the ramp. */
const FIRST_ZOOM = 2;
const LAST_ZOOM = 12;
const LEAST_RANGE = 0.55;

const clamp = (value: number): number => Math.min(1, Math.max(0, value));
const between = (from: number, to: number, amount: number): number => from + amount * (to - from);

/** Two deviations either side of the mean tint. Unlike quantiles, these move smoothly with the view. */
function tintsInView({ values }: Density, { origin, moments }: Tints, tones: Uint8Array): Range {
  let weight = 1e-9;
  let total = 0;
  let squares = 0;
  for (let i = 0; i < values.length; i++) {
    if (values[i] === 0) continue;
    const tint = moments[i] / values[i];
    weight += tones[i];
    total += tones[i] * tint;
    squares += tones[i] * tint * tint;
  }
  const mean = total / weight;
  const deviation = Math.sqrt(Math.max(0, squares / weight - mean ** 2));
  // A bare stem has one tint, and what differences it seems to have are rounding.
  const reach = 2 * deviation + 1e-3 * Math.abs(mean) + 1e-14;
  return [origin + mean - reach, origin + mean + reach];
}

/** A wider range that lies as far along the ramp as this one does, so a tip stays a tip. */
function opened([low, high]: Range): Range {
  if (high - low >= 1) return [low, high];
  const width = Math.max(high - low, LEAST_RANGE);
  const start = clamp(low / (1 - (high - low))) * (1 - width);
  return [start, start + width];
}

/** A ramp, fitted to a whole plant: its middle falls where half of the plant's area lies behind. */
export class RampFit {
  readonly #base: number;
  readonly #middle: number;
  readonly #tip: number;
  readonly #size: number;

  constructor(family: readonly System[]) {
    const surveys = family.map(surveyTints);
    [this.#base, this.#middle, this.#tip, this.#size] = (
      ["base", "middle", "tip", "size"] as const
    ).map((key) => sum(surveys.map((survey) => survey[key])) / surveys.length);
  }

  /**
   * Each pixel's position along the ramp. Tints in a close-up are nearly alike, so there they are
   * spread out, by the share `steady` as the `last` picture's were.
   */
  place(
    density: Density,
    tones: Uint8Array,
    camera: Camera,
    last?: Opening,
    steady = 0,
  ): { positions: Uint8Array; opening: Opening } {
    const eased = (own: number, old = own): number => between(own, old, steady);
    const amount = eased(this.#depthOf(camera), last?.amount);
    if (amount === 0) {
      return {
        positions: this.#positions(density, tones, 1, 0),
        opening: { amount, range: [0, 1] },
      };
    }

    const own = tintsInView(density, density.tints!, tones).map((tint) => this.#onPlate(tint));
    const range = opened(own as Range).map((end, i) => eased(end, last?.range[i])) as Range;
    const [low, high] = own.map((end, i) => between(end, range[i], amount));
    const gain = (high - low) / (own[1] - own[0]);
    const positions = this.#positions(density, tones, gain, low - gain * own[0]);
    return { positions, opening: { amount, range } };
  }

  #depthOf({ toPixels, width, height }: Camera): number {
    const zoom =
      (this.#size * Math.sqrt(Math.abs(determinant(toPixels)))) / Math.max(width, height);
    return clamp(Math.log(zoom / FIRST_ZOOM) / Math.log(LAST_ZOOM / FIRST_ZOOM));
  }

  #onPlate(tint: number): number {
    const span = tint < this.#middle ? this.#middle - this.#base : this.#tip - this.#middle;
    return 0.5 + (0.5 * (tint - this.#middle)) / span;
  }

  #positions(density: Density, tones: Uint8Array, gain: number, lift: number): Uint8Array {
    const { values } = density;
    const { origin, moments } = density.tints!;
    const positions = new Uint8Array(tones.length);
    for (let i = 0; i < tones.length; i++) {
      if (tones[i] === 0) continue;
      const from = sourceOf(i, density);
      const position = gain * this.#onPlate(origin + moments[from] / values[from]) + lift;
      positions[i] = (RAMP_STEPS - 1) * clamp(position) + 0.5;
    }
    return positions;
  }
}
