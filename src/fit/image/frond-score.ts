import {
  blankField,
  edgeLength,
  isOnBorder,
  mapField,
  multiplyFields,
  sumField,
  type Field,
} from "./field.ts";
import { dilate } from "./filters.ts";

/** A fainter thing than this is the grain of the paper. */
export const MIN_CONTRAST = 0.06;
/** A shape's envelope is the shape dilated by this many pixels, which bridges the gaps in it. */
const ENVELOPE_RADIUS = 12;

function weightedMean(field: Field, weights: Field): number {
  return sumField(multiplyFields(field, weights)) / (sumField(weights) || 1);
}

function withMargin({ width, height, values }: Field, margin: number): Field {
  const result = blankField(width + 2 * margin, height + 2 * margin);
  for (let row = 0; row < height; row++) {
    const line = values.subarray(row * width, (row + 1) * width);
    result.values.set(line, (row + margin) * result.width + margin);
  }
  return result;
}

/** 1 for the pixels that lie between `from` and `to` pixels inside the shape's envelope. */
function envelopeBand(shape: Field, from: number, to: number): Field {
  const outside = mapField(dilate(shape, ENVELOPE_RADIUS), (value) => 1 - value);
  const tooShallow = dilate(outside, from).values;
  return mapField(dilate(outside, to), (value, at) => value - tooShallow[at]);
}

/** The share of the shape's rim that is gaps: much for a frond, and none for a sheet of paper. */
function raggedness(shape: Field): number {
  const padded = withMargin(shape, ENVELOPE_RADIUS + 1);
  const rim = envelopeBand(padded, ENVELOPE_RADIUS + 1, ENVELOPE_RADIUS + 3);
  return 1 - weightedMean(padded, rim);
}

/** 1 if the shape stands clear of the border. The grain of a table runs off every side, and gets 0. */
function borderClearance(shape: Field): number {
  const border = mapField(shape, (_, at) => (isOnBorder(shape, at) ? 1 : 0));
  const touchedShare = weightedMean(dilate(shape, 4), border);
  return Math.max(0, 1 - 1.6 * touchedShare);
}

/** How much a shape that was found in `channel` is like a frond on a background. 0 is not at all. */
export function frondScore(shape: Field, channel: Field): number {
  // The gaps between leaflets fail here, by being the colour of what surrounds the frond.
  const surroundings = envelopeBand(shape, 0, 8);
  const contrast = weightedMean(channel, surroundings) - weightedMean(channel, shape);
  if (contrast < MIN_CONTRAST) return 0;
  const size = edgeLength(shape) ** 0.75 * sumField(shape) ** 0.25;
  return contrast * (raggedness(shape) * borderClearance(shape)) ** 2 * size;
}
