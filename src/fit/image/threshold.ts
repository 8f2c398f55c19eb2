import { clamp } from "../../ifs/numbers.ts";
import { mapField, type Field } from "./field.ts";

interface Split {
  threshold: number;
  /** The mean of the values below the threshold. */
  low: number;
  /** The mean of the values above it. */
  high: number;
}

/** Otsu's method: splits values from 0 to 1 where the variance between the two classes is greatest. */
export function otsuThreshold({ values }: Field): Split {
  const histogram = new Float64Array(256);
  for (let at = 0; at < values.length; at++) histogram[Math.round(255 * clamp(values[at], 0, 1))]++;
  const total = histogram.reduce((sum, count, level) => sum + count * level, 0);

  let best = { variance: 0, low: 0, high: 0 };
  let countBelow = 0;
  let totalBelow = 0;
  for (let level = 0; level < 255; level++) {
    countBelow += histogram[level];
    totalBelow += histogram[level] * level;
    const countAbove = values.length - countBelow;
    const low = totalBelow / countBelow / 255;
    const high = (total - totalBelow) / countAbove / 255;
    const variance = countBelow * countAbove * (high - low) ** 2;
    if (variance > best.variance) best = { variance, low, high };
  }
  const { low, high } = best;
  return { threshold: (low + high) / 2, low, high };
}

/** 1 where the value is a half or more, and 0 elsewhere. */
export function binarise(field: Field): Field {
  return mapField(field, (value) => (value >= 0.5 ? 1 : 0));
}
