// Most of these filters are separable. A pass filters each row and writes it as a column, so two
// passes filter both ways and leave the field the right way round.
import { blankField, type Field } from "./field.ts";

function resizePass({ width, height, values }: Field, length: number): Field {
  const transposed = blankField(height, length);
  const span = width / length;
  for (let to = 0; to < length; to++) {
    const start = to * span;
    const end = Math.min(width, (to + 1) * span);
    for (let from = Math.floor(start); from < end; from++) {
      const share = (Math.min(end, from + 1) - Math.max(start, from)) / span;
      for (let row = 0; row < height; row++) {
        transposed.values[to * height + row] += share * values[row * width + from];
      }
    }
  }
  return transposed;
}

/** The field at `factor` times its size, each pixel the mean of what it covers. */
export function resizeField(field: Field, factor: number): Field {
  const width = Math.max(1, Math.round(field.width * factor));
  const height = Math.max(1, Math.round(field.height * factor));
  return resizePass(resizePass(field, width), height);
}

function blurPass({ width, height, values }: Field, radius: number): Field {
  const transposed = blankField(height, width);
  for (let row = 0; row < height; row++) {
    let sum = 0;
    for (let x = -radius; x < width; x++) {
      if (x + radius < width) sum += values[row * width + x + radius];
      if (x > radius) sum -= values[row * width + x - radius - 1];
      const count = Math.min(width - 1, x + radius) - Math.max(0, x - radius) + 1;
      if (x >= 0) transposed.values[x * height + row] = sum / count;
    }
  }
  return transposed;
}

/** The mean of the square within `radius` of each pixel. */
export function boxBlur(field: Field, radius: number): Field {
  return blurPass(blurPass(field, radius), radius);
}

/** Takes the greatest value nearby if `sign` is 1, and the least if it is −1. */
function extremePass({ width, height, values }: Field, radius: number, sign: 1 | -1): Field {
  const transposed = blankField(height, width);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      let best = -Infinity;
      const last = Math.min(width - 1, x + radius);
      for (let near = Math.max(0, x - radius); near <= last; near++) {
        best = Math.max(best, sign * values[y * width + near]);
      }
      transposed.values[x * height + y] = sign * best;
    }
  }
  return transposed;
}

/** The greatest value in the square within `radius` of each pixel. */
export function maxFilter(field: Field, radius: number): Field {
  return extremePass(extremePass(field, radius, 1), radius, 1);
}

/** The least value in the square within `radius` of each pixel. */
export function minFilter(field: Field, radius: number): Field {
  return extremePass(extremePass(field, radius, -1), radius, -1);
}

/** Binary dilation by a disc: 1 within `radius` of any value over a half, and 0 elsewhere. */
export function dilate({ width, height, values }: Field, radius: number): Field {
  const result = blankField(width, height);
  const reach = Math.floor(radius);
  const halfChords = Array.from({ length: 2 * reach + 1 }, (_, line) =>
    Math.floor(Math.sqrt(radius ** 2 - (line - reach) ** 2)),
  );
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (values[y * width + x] <= 0.5) continue;
      // A whole run of pixels, from `first` to `x`, is widened at once.
      const first = x;
      while (x + 1 < width && values[y * width + x + 1] > 0.5) x++;
      for (let row = Math.max(0, y - reach); row <= Math.min(height - 1, y + reach); row++) {
        const halfChord = halfChords[row - y + reach];
        const start = Math.max(0, first - halfChord);
        const end = Math.min(width, x + halfChord + 1);
        result.values.fill(1, row * width + start, row * width + end);
      }
    }
  }
  return result;
}
