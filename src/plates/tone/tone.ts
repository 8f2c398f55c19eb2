import type { Density } from "../../ifs/render/density.ts";

/** A float's top 16 bits are a logarithmic scale, fine enough to stand in for its value. */
const BINS = 0x8000;
const binValues = new Float32Array(
  Uint32Array.from({ length: BINS }, (_, bin) => (bin << 16) | 0x8000).buffer,
);

function binsOf({ buffer, byteOffset, length }: Float32Array): Uint32Array {
  return new Uint32Array(buffer, byteOffset, length);
}

/** Adds to `counts` how many of the values fall in each bin. */
export function histogramOf(
  values: Float32Array,
  counts: Uint32Array = new Uint32Array(BINS),
): Uint32Array {
  const bits = binsOf(values);
  for (let i = 0; i < bits.length; i++) if (bits[i] !== 0) counts[bits[i] >>> 16]++;
  return counts;
}

/** The densities below which these shares of the touched pixels fall. */
function quantiles(counts: Uint32Array, shares: readonly number[]): number[] {
  const touched = counts.reduce((total, count) => total + count) - counts[0];
  return shares.map((share) => {
    let bin = 1;
    for (let seen = counts[1]; seen < share * touched && bin < BINS - 1;) seen += counts[++bin];
    return binValues[bin];
  });
}

/** `curve` is called once for each bin that occurs. */
function toned(values: Float32Array, curve: (value: number) => number): Uint8Array {
  const table = new Int16Array(BINS).fill(-1, 1);
  const bits = binsOf(values);
  const tones = new Uint8Array(bits.length);
  for (let i = 0; i < bits.length; i++) {
    const bin = bits[i] >>> 16;
    if (table[bin] < 0) table[bin] = Math.round(255 * Math.min(1, curve(binValues[bin])));
    tones[i] = table[bin];
  }
  return tones;
}

/** A tone curve. Its shape is in units of the picture's median density, so it suits any zoom. */
export interface Curve {
  median: number;
  /** The density at which the curve turns from straight to logarithmic. */
  knee: number;
  /** The density that takes full ink. */
  full: number;
}

/** The curve that suits a picture, or one that is the share `steady` of the way back to `last`. */
export function curveOf(histogram: Uint32Array, last?: Curve, steady = 0): Curve {
  const [faint, median, dense] = quantiles(histogram, [0.3, 0.5, 0.99]);
  const knee = Math.max(faint / median, 1 / 6);
  // An even density would otherwise be all at full ink.
  const full = Math.max(Math.min(dense / median, 400), 1.5);
  const eased = (own: number, old = own): number => own * (old / own) ** steady;
  return { median, knee: eased(knee, last?.knee), full: eased(full, last?.full) };
}

/**
 * How much ink each pixel takes, from 0 to 255. The curve is logarithmic and fitted to the picture
 * itself, so thin tips show beside stems a thousand times as dense, at any zoom.
 */
export function toneDensity(
  density: Density,
  { median, knee, full } = curveOf(histogramOf(density.values)),
): Uint8Array {
  const level = (value: number): number => Math.log1p(value / knee) / Math.log1p(full / knee);
  // The gamma puts the median pixel at a middle tone, unless it is above that already.
  const gamma = Math.min(1, Math.log(0.44) / Math.log(level(1)));
  return toned(density.values, (value) => level(value / median) ** gamma);
}

/** Each pixel takes the strongest tone of itself and its neighbours to the left and above. */
function thickened(tones: Uint8Array, width: number): Uint8Array {
  for (let i = tones.length - 1; i > width; i--) {
    if (i % width > 0) {
      tones[i] = Math.max(tones[i], tones[i - 1], tones[i - width], tones[i - width - 1]);
    }
  }
  return tones;
}

/** The same for `points` dots that must each show by itself. Null once they run together. */
export function toneDots(density: Density, points: number, { median }: Curve): Uint8Array | null {
  const inView = points * density.mass;
  if (median > 2 / inView) return null;
  const half = 0.22 / inView + 0.9 * median;
  const tones = toned(density.values, (value) => 0.95 * (1 - 0.5 ** (value / half)));
  return inView < density.values.length / 60 ? thickened(tones, density.width) : tones;
}
