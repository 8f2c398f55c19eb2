// Decides where on a ramp each pixel's tint falls. A position on a ramp runs from 0 to 1.
import { meanScale, type System } from "../../ifs/affine.ts";
import type { Camera } from "../../ifs/geometry/camera.ts";
import { clamp, sum } from "../../ifs/numbers.ts";
import type { Density } from "../../ifs/render/density.ts";
import { surveyTints, type TintSpread } from "../../ifs/render/tint-survey.ts";
import { colourSourceOf } from "../tone/antialias.ts";

/** A pixel's position is stored as a whole number below this. More steps mean a larger lookup table. */
export const RAMP_STEPS = 128;

/** A close-up's colours start to spread at this magnification. */
const SPREAD_START_ZOOM = 2;
/** At this magnification they have spread fully. */
const SPREAD_END_ZOOM = 12;
/** The share of the ramp that they then span. More shows more detail, but strays from the whole plant's hues. */
const SPREAD_WIDTH = 0.55;

type Range = [low: number, high: number];

/** The tints in a close-up are nearly alike, so they are spread over more of the ramp. */
export interface RampSpread {
  /** From 0, for the colours that they have on the whole plant, to 1, for all of `range`. */
  amount: number;
  range: Range;
}

function lerp(from: number, to: number, amount: number): number {
  return from + amount * (to - from);
}

function lerpRange(from: Range, to: Range, amount: number): Range {
  return [lerp(from[0], to[0], amount), lerp(from[1], to[1], amount)];
}

/**
 * Two standard deviations either side of the mean tint, weighted by tone. Unlike quantiles, these
 * move smoothly with the view.
 */
function tintsInView(density: Density, tones: Uint8Array): Range {
  const { values } = density;
  const { origin, moments } = density.tints!;
  let weight = 1e-9; // An empty view must not divide by zero.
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
  // A bare stem has one tint. The small terms keep its rounding errors from being spread into colours.
  const radius = 2 * deviation + 1e-3 * Math.abs(mean) + 1e-14;
  return [origin + mean - radius, origin + mean + radius];
}

/** A wider range that lies as far along the ramp, so a tip stays a tip: [0.9, 1] gives [0.45, 1]. */
function widenRange([low, high]: Range): Range {
  const width = high - low;
  if (width >= 1) return [low, high];
  const howFarAlong = clamp(low / (1 - width), 0, 1);
  const newWidth = Math.max(width, SPREAD_WIDTH);
  const newLow = howFarAlong * (1 - newWidth);
  return [newLow, newLow + newWidth];
}

/** A ramp, fitted to a whole plant: its middle falls where half of the plant's area lies behind. */
export class RampFit {
  readonly #baseTint: number;
  readonly #middleTint: number;
  readonly #tipTint: number;
  readonly #plantSize: number;

  /** Several systems, as in a V-variable fern, are averaged. */
  constructor(systems: readonly System[]) {
    const surveys = systems.map(surveyTints);
    const meanOf = (key: keyof TintSpread): number =>
      sum(surveys.map((survey) => survey[key])) / surveys.length;
    this.#baseTint = meanOf("base");
    this.#middleTint = meanOf("middle");
    this.#tipTint = meanOf("tip");
    this.#plantSize = meanOf("size");
  }

  /**
   * Each pixel's position along the ramp, in RAMP_STEPS, and the spread that was used. `inertia` is
   * how much of the `previous` spread to keep, from 0 to 1.
   */
  place(
    density: Density,
    tones: Uint8Array,
    camera: Camera,
    previous?: RampSpread,
    inertia = 0,
  ): { positions: Uint8Array; spread: RampSpread } {
    let amount = this.#spreadAmountFor(camera);
    if (previous) amount = lerp(amount, previous.amount, inertia);
    if (amount === 0) {
      const positions = this.#positions(density, tones, 1, 0);
      return { positions, spread: { amount, range: [0, 1] } };
    }

    const inView = tintsInView(density, tones).map((tint) => this.#unspreadPosition(tint)) as Range;
    let range = widenRange(inView);
    if (previous) range = lerpRange(range, previous.range, inertia);
    const [low, high] = lerpRange(inView, range, amount);
    const scale = (high - low) / (inView[1] - inView[0]);
    const offset = low - scale * inView[0];
    return { positions: this.#positions(density, tones, scale, offset), spread: { amount, range } };
  }

  #spreadAmountFor({ toPixels, width, height }: Camera): number {
    const plantPixels = this.#plantSize * meanScale(toPixels);
    const zoom = plantPixels / Math.max(width, height);
    const amount =
      Math.log(zoom / SPREAD_START_ZOOM) / Math.log(SPREAD_END_ZOOM / SPREAD_START_ZOOM);
    return clamp(amount, 0, 1);
  }

  /** Piecewise linear: 0 for the base's tint, 0.5 for the middle's and 1 for the tip's. */
  #unspreadPosition(tint: number): number {
    const middle = this.#middleTint;
    const span = tint < middle ? middle - this.#baseTint : this.#tipTint - middle;
    return 0.5 + (0.5 * (tint - middle)) / span;
  }

  #positions(density: Density, tones: Uint8Array, scale: number, offset: number): Uint8Array {
    const { values } = density;
    const { origin, moments } = density.tints!;
    const positions = new Uint8Array(tones.length);
    for (let i = 0; i < tones.length; i++) {
      if (tones[i] === 0) continue;
      const source = colourSourceOf(i, density);
      const tint = origin + moments[source] / values[source];
      const position = scale * this.#unspreadPosition(tint) + offset;
      // Storing truncates, so adding a half rounds.
      positions[i] = (RAMP_STEPS - 1) * clamp(position, 0, 1) + 0.5;
    }
    return positions;
  }
}
