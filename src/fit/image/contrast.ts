import { clamp } from "../../ifs/numbers.ts";
import { estimateBackground } from "./background.ts";
import { blankField, mapField, sampleBilinear, type Field } from "./field.ts";

/** Red, green, blue and alpha for each pixel, top row first, as in an ImageData. */
export interface RgbaImage {
  width: number;
  height: number;
  data: Uint8Array | Uint8ClampedArray;
}

/** One way in which a frond might differ from its background. */
export interface ContrastChannel {
  /** A quality of each pixel, from 0 to 1, of which the frond has less: lightness, for example. */
  channel: Field;
  /** How far each pixel falls short of the background around it, from 0 to 1. */
  contrast: Field;
}

/** Green is tried only if more than this share of the pixels are green. */
const MIN_GREEN_SHARE = 0.003;
/** Alpha is tried only if more than this share of the pixels are transparent. */
const MIN_TRANSPARENT_SHARE = 0.05;

type Comparison = (value: number, background: number) => number;

const byDifference: Comparison = (value, background) => Math.max(0, background - value);
/** Light multiplies, so a ratio undoes a shadow. The constant quiets the noise in dark places. */
const byRatio: Comparison = (value, background) =>
  byDifference(value, background) / (background + 0.15);

function againstBackground(channel: Field, compare: Comparison): ContrastChannel {
  const { width, height } = channel;
  const background = estimateBackground(channel);
  const scaleX = background.width / width;
  const scaleY = background.height / height;
  const contrast = blankField(width, height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const level = sampleBilinear(background, (x + 0.5) * scaleX, (y + 0.5) * scaleY);
      contrast.values[at] = compare(channel.values[at], level);
    }
  }
  return { channel, contrast };
}

/** The picture read as dark on light, light on dark, green on anything, and opaque on transparent. */
export function contrastChannels({ width, height, data }: RgbaImage): ContrastChannel[] {
  const lightness = blankField(width, height);
  const darkness = blankField(width, height);
  const notGreen = blankField(width, height);
  const transparency = blankField(width, height);
  let greenCount = 0;
  let transparentCount = 0;
  for (let at = 0; at < width * height; at++) {
    const red = data[4 * at];
    const green = data[4 * at + 1];
    const blue = data[4 * at + 2];
    const alpha = data[4 * at + 3] / 255;
    const luma = (0.3 * red + 0.5 * green + 0.2 * blue) / 255;
    // A variant of the excess green index, 2G − R − B, that counts red against a pixel more.
    const greenness = (alpha * (2 * green - 1.3 * red - 0.7 * blue)) / (red + green + blue + 90);
    darkness.values[at] = alpha * (1 - luma);
    lightness.values[at] = 1 - darkness.values[at];
    notGreen.values[at] = clamp(0.7 - 1.5 * greenness, 0, 1);
    transparency.values[at] = 1 - alpha;
    if (greenness > 0.05) greenCount++;
    if (alpha < 0.5) transparentCount++;
  }

  const channels = [
    againstBackground(lightness, byRatio),
    againstBackground(darkness, byDifference),
  ];
  if (greenCount > MIN_GREEN_SHARE * width * height) {
    channels.push(againstBackground(notGreen, byDifference));
  }
  if (transparentCount > MIN_TRANSPARENT_SHARE * width * height) {
    const opacity = mapField(transparency, (value) => 1 - value);
    channels.push({ channel: transparency, contrast: opacity });
  }
  return channels;
}
