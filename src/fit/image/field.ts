import { clamp } from "../../ifs/numbers.ts";

/** A number for each pixel, top row first. */
export interface Field {
  width: number;
  height: number;
  values: Float32Array;
}

export function blankField(width: number, height: number): Field {
  return { width, height, values: new Float32Array(width * height) };
}

export function mapped(field: Field, change: (value: number, at: number) => number): Field {
  const { width, height, values } = field;
  const result = blankField(width, height);
  for (let at = 0; at < values.length; at++) result.values[at] = change(values[at], at);
  return result;
}

export function totalOf({ values }: Field): number {
  let total = 0;
  for (let at = 0; at < values.length; at++) total += values[at];
  return total;
}

/** The value between pixels, whose centres are at halves. Beyond the edge it is the edge's. */
export function valueAt({ width, height, values }: Field, x: number, y: number): number {
  const u = clamp(x - 0.5, 0, width - 1);
  const v = clamp(y - 0.5, 0, height - 1);
  const column = u | 0;
  const row = v | 0;
  const at = row * width + column;
  const right = column < width - 1 ? 1 : 0;
  const down = row < height - 1 ? width : 0;
  const upper = values[at] + (u - column) * (values[at + right] - values[at]);
  const lower = values[at + down] + (u - column) * (values[at + down + right] - values[at + down]);
  return upper + (v - row) * (lower - upper);
}

/** Resamples each row by area, and writes it as a column. */
function resizedAndTurned({ width, height, values }: Field, length: number): Field {
  const result = blankField(height, length);
  const span = width / length;
  for (let to = 0; to < length; to++) {
    const start = to * span;
    const end = Math.min(width, (to + 1) * span);
    for (let from = Math.floor(start); from < end; from++) {
      const share = (Math.min(end, from + 1) - Math.max(start, from)) / span;
      for (let row = 0; row < height; row++) {
        result.values[to * height + row] += share * values[row * width + from];
      }
    }
  }
  return result;
}

/** The field at `factor` times its size, each pixel the mean of what it covers. */
export function scaled(field: Field, factor: number): Field {
  const [width, height] = [field.width, field.height].map((side) =>
    Math.max(1, Math.round(side * factor)),
  );
  return resizedAndTurned(resizedAndTurned(field, width), height);
}

/** The mean of the square within `radius` of each pixel. */
export function blurred(field: Field, radius: number): Field {
  const pass = ({ width, height, values }: Field): Field => {
    const turned = blankField(height, width);
    for (let row = 0; row < height; row++) {
      let sum = 0;
      for (let x = -radius; x < width; x++) {
        if (x + radius < width) sum += values[row * width + x + radius];
        if (x > radius) sum -= values[row * width + x - radius - 1];
        const count = Math.min(width - 1, x + radius) - Math.max(0, x - radius) + 1;
        if (x >= 0) turned.values[x * height + row] = sum / count;
      }
    }
    return turned;
  };
  return pass(pass(field));
}

/** How many sides of pixels lie between a value over a half and one that is not. */
export function edgeLength({ width, values }: Field): number {
  let length = 0;
  for (let at = 0; at < values.length; at++) {
    const inside = values[at] > 0.5;
    if (inside !== (at + 1 < values.length && values[at + 1] > 0.5)) length++;
    if (inside !== (at + width < values.length && values[at + width] > 0.5)) length++;
  }
  return length;
}

/** 1 within `radius` of any value over a half, and 0 elsewhere. */
export function thickened({ width, height, values }: Field, radius: number): Field {
  const result = blankField(width, height);
  const reach = Math.floor(radius);
  const halfChords = Array.from({ length: 2 * reach + 1 }, (_, line) =>
    Math.floor(Math.sqrt(radius ** 2 - (line - reach) ** 2)),
  );
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (values[y * width + x] <= 0.5) continue;
      const first = x;
      while (x + 1 < width && values[y * width + x + 1] > 0.5) x++;
      for (let row = Math.max(0, y - reach); row <= Math.min(height - 1, y + reach); row++) {
        const half = halfChords[row - y + reach];
        const start = row * width;
        result.values.fill(
          1,
          start + Math.max(0, first - half),
          start + Math.min(width, x + half + 1),
        );
      }
    }
  }
  return result;
}

/** Otsu's threshold for values from 0 to 1, and the means below and above it. */
export function split({ values }: Field): { cut: number; low: number; high: number } {
  const counts = new Float64Array(256);
  for (let at = 0; at < values.length; at++) counts[Math.round(255 * clamp(values[at], 0, 1))]++;
  const total = counts.reduce((sum, count, level) => sum + count * level, 0);
  let best = { spread: 0, low: 0, high: 0 };
  for (let level = 0, below = 0, sum = 0; level < 255; level++) {
    below += counts[level];
    sum += counts[level] * level;
    const low = sum / below / 255;
    const high = (total - sum) / (values.length - below) / 255;
    const spread = below * (values.length - below) * (high - low) ** 2;
    if (spread > best.spread) best = { spread, low, high };
  }
  return { cut: (best.low + best.high) / 2, low: best.low, high: best.high };
}
