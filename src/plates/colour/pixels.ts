import type { Density } from "../../ifs/render/density.ts";
import { sourceOf } from "../tone/smooth.ts";
import { groundFor, PALETTES, rowColour, shadeAt, type Ink, type Rgb } from "./ink.ts";
import { RAMP_STEPS } from "./ramp-fit.ts";

/** The tone at which the ink hides the paper. */
const FULL_TONE = 180;
/** The tone at which a pixel turns opaque. */
const OPAQUE_TONE = 50;
/** A hue needs more ink to show than a shape does, so a ramp's faint tones are stronger. */
const RAMP_GAMMA = 0.78;

/**
 * What lies behind the ink. With neither of these the picture is for the site's pages: WebP keeps
 * opacity at several times the cost of colour, so only the faintest tones are sheer, and the rest
 * are mixed with paper. On paper all three look the same.
 */
export interface Backing {
  /** Fills in the paper. */
  onPaper?: boolean;
  /** Mixes in no paper at all, so that the picture can lie on any colour. */
  sheer?: boolean;
}

/** How strong each tone's colour is, and how opaque. */
function coversOf(
  { onPaper, sheer }: Backing,
  gamma = 1,
): { strengths: Float32Array; alphas: Uint8ClampedArray } {
  const opaque = onPaper ? 0 : sheer ? FULL_TONE : OPAQUE_TONE;
  const share = (tone: number, of: number): number => (tone < of ? (tone / of) ** gamma : 1);
  return {
    strengths: new Float32Array(256).map((_, tone) => share(Math.max(tone, opaque), FULL_TONE)),
    alphas: new Uint8ClampedArray(256).map((_, tone) => 255 * share(tone, opaque)),
  };
}

/** The RGBA colour of each of the 256 tones, for each step along the ink's ramp in turn. */
function paletteOf(ink: Ink, backing: Backing): Uint32Array {
  const { ramp } = ink;
  const { paper } = groundFor(ink);
  const { strengths, alphas } = coversOf(backing, ramp ? RAMP_GAMMA : 1);
  const palette = new Uint8ClampedArray(4 * 256 * (ramp ? RAMP_STEPS : 1));
  for (let step = 0, at = 0; at < palette.length; step++) {
    const { thin, dense } = ramp ? shadeAt(ramp, step / (RAMP_STEPS - 1)) : ink;
    for (let tone = 0; tone < 256; tone++) {
      const depth = Math.max(0, (tone - OPAQUE_TONE) / (255 - OPAQUE_TONE));
      for (let channel = 0; channel < 3; channel++) {
        const colour = thin[channel] + depth * (dense[channel] - thin[channel]);
        palette[at++] = paper[channel] + strengths[tone] * (colour - paper[channel]);
      }
      palette[at++] = alphas[tone];
    }
  }
  return new Uint32Array(palette.buffer);
}

/** RGBA pixels for tones, at these positions along the ink's ramp if it has one. */
export function pixelsByTone(
  tones: Uint8Array,
  ink: Ink,
  backing: Backing,
  positions?: Uint8Array,
): Uint8ClampedArray<ArrayBuffer> {
  const palette = paletteOf(ink, backing);
  const pixels = new Uint32Array(tones.length);
  if (positions) {
    for (let i = 0; i < tones.length; i++) pixels[i] = palette[256 * positions[i] + tones[i]];
  } else for (let i = 0; i < tones.length; i++) pixels[i] = palette[tones[i]];
  return new Uint8ClampedArray(pixels.buffer);
}

/** RGBA pixels in which layer i has the colour of row i. Overlapping layers mix by density. */
export function pixelsByRow(
  tones: Uint8Array,
  layers: readonly Density[],
  total: Density,
  backing: Backing,
): Uint8ClampedArray<ArrayBuffer> {
  const [paperRed, paperGreen, paperBlue] = groundFor(PALETTES.green).paper;
  const { strengths, alphas } = coversOf(backing);
  const colours: Rgb[] = layers.map((_, row) => rowColour(row));
  const pixels = new Uint8ClampedArray(4 * tones.length);
  new Uint32Array(pixels.buffer).fill(paletteOf(PALETTES.green, backing)[0]);
  for (let i = 0; i < tones.length; i++) {
    if (tones[i] === 0) continue;
    const from = sourceOf(i, total);
    let red = 0;
    let green = 0;
    let blue = 0;
    for (let row = 0; row < layers.length; row++) {
      const share =
        (layers[row].mass * layers[row].values[from]) / (total.mass * total.values[from]);
      red += share * colours[row][0];
      green += share * colours[row][1];
      blue += share * colours[row][2];
    }
    const strength = strengths[tones[i]];
    pixels[4 * i] = paperRed + strength * (red - paperRed);
    pixels[4 * i + 1] = paperGreen + strength * (green - paperGreen);
    pixels[4 * i + 2] = paperBlue + strength * (blue - paperBlue);
    pixels[4 * i + 3] = alphas[tones[i]];
  }
  return pixels;
}
