// Tones to RGBA pixels.
import type { Density } from "../../ifs/render/density.ts";
import { keepingLastResult } from "../last-result.ts";
import type { Layers } from "../layers.ts";
import { colourSourceOf } from "../tone/antialias.ts";
import { pageColoursFor, PALETTES, rowColour, shadeAt, type Ink } from "./ink.ts";
import { RAMP_STEPS } from "./ramp-fit.ts";

const TONE_COUNT = 256;
/** The tone at which the ink hides the paper. */
const FULL_INK_TONE = 180;
/** The tone at which a pixel on the site's pages turns opaque, and ink starts toward its dense colour. */
const OPAQUE_TONE = 50;
/** A hue needs more ink to show than a shape does, so a ramp's faint tones are stronger. */
const RAMP_GAMMA = 0.78;

/**
 * What lies behind the ink. With neither of these the plate is for the site's pages: WebP keeps
 * alpha at several times the cost of colour, so only the faintest tones are translucent, and the
 * rest are mixed with paper. Laid on paper, all three look the same.
 */
export interface Backing {
  /** Fills in the paper. */
  onPaper?: boolean;
  /** Mixes in no paper at all, so that the plate can lie on any colour. */
  pureInk?: boolean;
}

/** How the ink covers the paper, indexed by tone. */
interface Coverage {
  /** The share of a pixel's colour that is ink. The rest is paper. */
  inkShares: Float32Array;
  alphas: Uint8ClampedArray;
}

function firstOpaqueTone(backing: Backing): number {
  if (backing.onPaper) return 0;
  return backing.pureInk ? FULL_INK_TONE : OPAQUE_TONE;
}

/** Below the first opaque tone a pixel fades by its alpha, and above it by mixing with paper. */
function coverageFor(backing: Backing, gamma = 1): Coverage {
  const opaqueTone = firstOpaqueTone(backing);
  const shareOf = (tone: number, full: number): number =>
    tone < full ? (tone / full) ** gamma : 1;
  const inkShares = new Float32Array(TONE_COUNT);
  const alphas = new Uint8ClampedArray(TONE_COUNT);
  for (let tone = 0; tone < TONE_COUNT; tone++) {
    inkShares[tone] = shareOf(Math.max(tone, opaqueTone), FULL_INK_TONE);
    alphas[tone] = 255 * shareOf(tone, opaqueTone);
  }
  return { inkShares, alphas };
}

/** The RGBA colour of each tone, for each step along the ink's ramp in turn. */
function makeLookupTable([ink, backing]: [Ink, Backing]): Uint32Array {
  const { ramp } = ink;
  const { paper } = pageColoursFor(ink);
  const { inkShares, alphas } = coverageFor(backing, ramp ? RAMP_GAMMA : 1);
  const steps = ramp ? RAMP_STEPS : 1;
  const bytes = new Uint8ClampedArray(4 * TONE_COUNT * steps);
  let at = 0;
  for (let step = 0; step < steps; step++) {
    const { thin, dense } = ramp ? shadeAt(ramp, step / (RAMP_STEPS - 1)) : ink;
    for (let tone = 0; tone < TONE_COUNT; tone++) {
      const denseShare = Math.max(0, (tone - OPAQUE_TONE) / (255 - OPAQUE_TONE));
      for (let channel = 0; channel < 3; channel++) {
        const colour = thin[channel] + denseShare * (dense[channel] - thin[channel]);
        bytes[at++] = paper[channel] + inkShares[tone] * (colour - paper[channel]);
      }
      bytes[at++] = alphas[tone];
    }
  }
  return new Uint32Array(bytes.buffer);
}

/** A plate's sizes, and an animation's frames, share one. */
const lookupTableFor = keepingLastResult(makeLookupTable);

/** RGBA pixels for tones, at these positions along the ink's ramp if it has one. */
export function pixelsByTone(
  tones: Uint8Array,
  ink: Ink,
  backing: Backing,
  positions?: Uint8Array,
): Uint8ClampedArray<ArrayBuffer> {
  const lookup = lookupTableFor([ink, backing]);
  const pixels = new Uint32Array(tones.length);
  if (positions) {
    for (let i = 0; i < tones.length; i++) pixels[i] = lookup[TONE_COUNT * positions[i] + tones[i]];
  } else {
    for (let i = 0; i < tones.length; i++) pixels[i] = lookup[tones[i]];
  }
  return new Uint8ClampedArray(pixels.buffer);
}

/** RGBA pixels in which layer i has the colour of row i. Overlapping layers mix by density. */
export function pixelsByRow(
  tones: Uint8Array,
  layers: Layers,
  merged: Density,
  backing: Backing,
): Uint8ClampedArray<ArrayBuffer> {
  // Rows' colours lie on the default ink's paper, whatever the drawing's ink.
  const [paperRed, paperGreen, paperBlue] = pageColoursFor(PALETTES.green).paper;
  const blankPixel = lookupTableFor([PALETTES.green, backing])[0];
  const { inkShares, alphas } = coverageFor(backing);
  const colours = layers.map((_, row) => rowColour(row));
  const pixels = new Uint8ClampedArray(4 * tones.length);
  new Uint32Array(pixels.buffer).fill(blankPixel);
  for (let i = 0; i < tones.length; i++) {
    if (tones[i] === 0) continue;
    const source = colourSourceOf(i, merged);
    const pixelMass = merged.mass * merged.values[source];
    let red = 0;
    let green = 0;
    let blue = 0;
    for (let row = 0; row < layers.length; row++) {
      const share = (layers[row].mass * layers[row].values[source]) / pixelMass;
      red += share * colours[row][0];
      green += share * colours[row][1];
      blue += share * colours[row][2];
    }
    const inkShare = inkShares[tones[i]];
    pixels[4 * i] = paperRed + inkShare * (red - paperRed);
    pixels[4 * i + 1] = paperGreen + inkShare * (green - paperGreen);
    pixels[4 * i + 2] = paperBlue + inkShare * (blue - paperBlue);
    pixels[4 * i + 3] = alphas[tones[i]];
  }
  return pixels;
}
