import type { Density } from "../ifs/density.ts";

/** A float's top 16 bits are a logarithmic scale, fine enough to stand in for its value. */
const BINS = 0x8000;
const binValues = new Float32Array(
  Uint32Array.from({ length: BINS }, (_, bin) => (bin << 16) | 0x8000).buffer,
);

function binsOf({ buffer, byteOffset, length }: Float32Array): Uint32Array {
  return new Uint32Array(buffer, byteOffset, length);
}

/** The densities below which these shares of the touched pixels fall. */
function quantiles(values: Float32Array, shares: readonly number[]): number[] {
  const bits = binsOf(values);
  const counts = new Uint32Array(BINS);
  for (let i = 0; i < bits.length; i++) counts[bits[i] >>> 16]++;
  const touched = bits.length - counts[0];
  return shares.map((share) => {
    let bin = 1;
    for (let seen = counts[1]; seen < share * touched && bin < BINS - 1;) seen += counts[++bin];
    return binValues[bin];
  });
}

function toned(values: Float32Array, curve: (value: number) => number): Uint8Array {
  const table = Uint8Array.from(binValues, (value, bin) =>
    bin ? Math.round(255 * Math.min(1, curve(value))) : 0,
  );
  const bits = binsOf(values);
  const tones = new Uint8Array(bits.length);
  for (let i = 0; i < bits.length; i++) tones[i] = table[bits[i] >>> 16];
  return tones;
}

/**
 * How much ink each pixel takes, from 0 to 255. The curve is logarithmic and fitted to the picture
 * itself, so thin tips show beside stems a thousand times as dense, at any zoom.
 */
export function toneDensity({ values }: Density): Uint8Array {
  const [faint, middle, dense] = quantiles(values, [0.2, 0.5, 0.99]);
  const knee = Math.max(faint, middle / 12);
  // An even density would otherwise be all at full ink.
  const top = Math.log1p(Math.max(Math.min(dense, 400 * middle), 1.5 * middle) / knee);
  const level = (value: number): number => Math.log1p(value / knee) / top;
  // The gamma puts the median pixel at a middle tone, unless it is above that already.
  const gamma = Math.min(1, Math.log(0.48) / Math.log(level(middle)));
  return toned(values, (value) => level(value) ** gamma);
}

/** The same for a sparse picture of `points` dots, where each dot must show by itself. */
export function toneDots(density: Density, points: number): Uint8Array {
  const dot = 1 / (points * density.mass);
  const [middle] = quantiles(density.values, [0.5]);
  if (middle > 2 * dot) return toneDensity(density);
  const strength = Math.min(7, 1 + (0.6 * dot) / middle);
  return toned(
    density.values,
    (value) => 0.92 * (1 - Math.exp((-strength * value) / (dot + middle * 1.5))),
  );
}
