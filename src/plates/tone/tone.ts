// Tone mapping: from density, which has no upper limit, to a tone from 0 (no ink) to 255 (full ink).
import { clamp } from "../../ifs/numbers.ts";
import type { Density } from "../../ifs/render/density.ts";

/**
 * A value's bin is the top 16 bits of its float: a logarithmic scale, fine enough to stand in for
 * the value. No density is negative, so the sign bit is clear.
 */
const BIN_COUNT = 0x8000;
/** The value in the middle of each bin. */
const BIN_VALUES = new Float32Array(
  Uint32Array.from({ length: BIN_COUNT }, (_, bin) => (bin << 16) | 0x8000).buffer,
);

/** The share of the inked pixels that lie below the curve's knee. */
const KNEE_QUANTILE = 0.3;
/** In medians. A lower knee would give more of the tones to the faintest pixels. */
const MIN_KNEE = 1 / 6;
/** The share of the inked pixels that take less than full ink. */
const FULL_QUANTILE = 0.99;
/** In medians. Without this floor, an even density would be all at full ink. */
const MIN_FULL = 1.5;
/** In medians. Without this ceiling, very dense stems would leave few tones for the foliage. */
const MAX_FULL = 400;
/** The median pixel takes at least this share of full ink. */
const MEDIAN_INK = 0.44;

/** Dots have run together once the median inked pixel holds more points than this. */
const MAX_POINTS_PER_DOT = 2;
/** The share of full ink that the densest dots approach. */
const MAX_DOT_INK = 0.95;
/** With more pixels to a point than this, dots are drawn two pixels wide, so that they show. */
const SPARSE_PIXELS_PER_POINT = 60;

/** A tone curve. Its shape is in units of the plate's median density, so it suits any zoom. */
export interface ToneCurve {
  median: number;
  /** The density at which the curve turns from straight to logarithmic. */
  knee: number;
  /** The density that takes full ink. */
  full: number;
}

function bitsOf({ buffer, byteOffset, length }: Float32Array): Uint32Array {
  return new Uint32Array(buffer, byteOffset, length);
}

/** Adds to `counts` how many of the values fall in each bin. Zeros are left out. */
export function histogramOf(
  values: Float32Array,
  counts: Uint32Array = new Uint32Array(BIN_COUNT),
): Uint32Array {
  const bits = bitsOf(values);
  for (let i = 0; i < bits.length; i++) {
    if (bits[i] !== 0) counts[bits[i] >>> 16]++;
  }
  return counts;
}

/** The densities below which these shares of the inked pixels fall. */
function quantiles(histogram: Uint32Array, shares: readonly number[]): number[] {
  let inked = 0;
  for (let bin = 1; bin < BIN_COUNT; bin++) inked += histogram[bin];
  return shares.map((share) => {
    let bin = 1;
    let seen = histogram[bin];
    while (seen < share * inked && bin < BIN_COUNT - 1) {
      bin++;
      seen += histogram[bin];
    }
    return BIN_VALUES[bin];
  });
}

/** The curve that suits a plate. `inertia` is how much of the `previous` shape to keep, from 0 to 1. */
export function fitToneCurve(histogram: Uint32Array, previous?: ToneCurve, inertia = 0): ToneCurve {
  const [faint, median, dense] = quantiles(histogram, [KNEE_QUANTILE, 0.5, FULL_QUANTILE]);
  const knee = Math.max(faint / median, MIN_KNEE);
  const full = clamp(dense / median, MIN_FULL, MAX_FULL);
  if (!previous) return { median, knee, full };

  const geometricMix = (own: number, old: number): number => own * (old / own) ** inertia;
  return {
    median,
    knee: geometricMix(knee, previous.knee),
    full: geometricMix(full, previous.full),
  };
}

function toneOf(inkFor: (value: number) => number, bin: number): number {
  return Math.round(255 * Math.min(1, inkFor(BIN_VALUES[bin])));
}

/** `inkFor` gives a density's share of full ink. It is called only once for each bin that occurs. */
function applyCurve(values: Float32Array, inkFor: (value: number) => number): Uint8Array {
  // A tone that is not yet known is -1. Bin 0 is bare paper.
  const toneByBin = new Int16Array(BIN_COUNT).fill(-1);
  const bits = bitsOf(values);
  const tones = new Uint8Array(bits.length);
  for (let i = 0; i < bits.length; i++) {
    const bin = bits[i] >>> 16;
    if (bin === 0) continue;
    if (toneByBin[bin] < 0) toneByBin[bin] = toneOf(inkFor, bin);
    tones[i] = toneByBin[bin];
  }
  return tones;
}

/**
 * Each pixel's tone. The curve is logarithmic and fitted to the plate itself, so thin tips show
 * beside stems a thousand times as dense, at any zoom.
 */
export function toneDensity(
  density: Density,
  { median, knee, full } = fitToneCurve(histogramOf(density.values)),
): Uint8Array {
  const logLevel = (medians: number): number =>
    Math.log1p(medians / knee) / Math.log1p(full / knee);
  const gamma = Math.min(1, Math.log(MEDIAN_INK) / Math.log(logLevel(1)));
  return applyCurve(density.values, (value) => logLevel(value / median) ** gamma);
}

/** Each pixel takes the strongest tone of itself and its neighbours to the left and above. */
function dilateInPlace(tones: Uint8Array, width: number): void {
  for (let i = tones.length - 1; i > width; i--) {
    if (i % width > 0) {
      tones[i] = Math.max(tones[i], tones[i - 1], tones[i - width], tones[i - width - 1]);
    }
  }
}

/** Tones for a chaos game of so few points that each must show as a dot. Null once they run together. */
export function toneDots(
  density: Density,
  points: number,
  { median }: ToneCurve,
): Uint8Array | null {
  // The values add up to 1, so one point adds 1 / pointsInView to them.
  const pointsInView = points * density.mass;
  if (median > MAX_POINTS_PER_DOT / pointsInView) return null;

  // A fraction of one point gives half of the ink. As dots crowd, it takes more.
  const halfInk = 0.22 / pointsInView + 0.9 * median;
  const tones = applyCurve(density.values, (value) => MAX_DOT_INK * (1 - 0.5 ** (value / halfInk)));
  const isSparse = pointsInView < density.values.length / SPARSE_PIXELS_PER_POINT;
  if (isSparse) dilateInPlace(tones, density.width);
  return tones;
}
