import { clamp } from "../../ifs/numbers.ts";

/** An image of one channel: a number for each pixel, top row first. */
export interface Field {
  width: number;
  height: number;
  values: Float32Array;
}

export function blankField(width: number, height: number): Field {
  return { width, height, values: new Float32Array(width * height) };
}

export function mapField(field: Field, change: (value: number, at: number) => number): Field {
  const { width, height, values } = field;
  const result = blankField(width, height);
  for (let at = 0; at < values.length; at++) result.values[at] = change(values[at], at);
  return result;
}

export function multiplyFields(first: Field, second: Field): Field {
  return mapField(first, (value, at) => value * second.values[at]);
}

export function sumField({ values }: Field): number {
  let total = 0;
  for (let at = 0; at < values.length; at++) total += values[at];
  return total;
}

/** The value between pixels, whose centres are at halves. Beyond the edge it is the edge's. */
export function sampleBilinear({ width, height, values }: Field, x: number, y: number): number {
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

/** Whether the pixel is in the first or last row or column. */
export function isOnBorder({ width, height }: Field, at: number): boolean {
  return at < width || at >= width * (height - 1) || (at + 1) % width < 2;
}

/** The perimeter: how many sides of pixels lie between a value over a half and one that is not. */
export function edgeLength({ width, values }: Field): number {
  let length = 0;
  for (let at = 0; at < values.length; at++) {
    const isInside = values[at] > 0.5;
    const isRightInside = at + 1 < values.length && values[at + 1] > 0.5;
    const isBelowInside = at + width < values.length && values[at + width] > 0.5;
    if (isInside !== isRightInside) length++;
    if (isInside !== isBelowInside) length++;
  }
  return length;
}
