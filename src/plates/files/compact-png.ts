import { Canvas } from "canvas";
import type { Raster } from "../raster.ts";
import { toCanvas, toSharp } from "./encode.ts";

/** Colours this many levels apart count as one, which takes a fifth off the file's size. */
const TOLERANCE = 2;
const MAX_PALETTE_COLOURS = 256;
/** Where the four channels lie in a pixel that is read as one 32-bit number. */
const CHANNEL_SHIFTS = [0, 8, 16, 24];

function areAlike(first: number, second: number): boolean {
  return CHANNEL_SHIFTS.every((shift) => {
    const difference = ((first >> shift) & 255) - ((second >> shift) & 255);
    return Math.abs(difference) <= TOLERANCE;
  });
}

/** A PNG whose palette simply lists the raster's colours. Null if there are too many, as with a ramp. */
function indexedPng(raster: Raster): Buffer | null {
  const palette: number[] = [];
  const indexByColour = new Map<number, number>();
  const assignIndex = (colour: number): number => {
    let index = palette.findIndex((other) => areAlike(colour, other));
    if (index < 0) {
      index = palette.length;
      palette.push(colour);
    }
    indexByColour.set(colour, index);
    return index;
  };

  const { buffer, byteOffset, length } = raster.bytes;
  const pixels = new Int32Array(buffer, byteOffset, length / 4);
  const indices = new Uint8ClampedArray(pixels.length);
  let index = 0;
  for (let i = 0; i < pixels.length; i++) {
    const startsRun = i === 0 || pixels[i] !== pixels[i - 1];
    if (startsRun) index = indexByColour.get(pixels[i]) ?? assignIndex(pixels[i]);
    if (index === MAX_PALETTE_COLOURS) return null;
    indices[i] = index;
  }
  return toCanvas({ ...raster, bytes: indices }).toBuffer("image/png", {
    palette: new Uint8ClampedArray(Int32Array.from(palette).buffer),
    compressionLevel: 3,
    filters: Canvas.PNG_FILTER_NONE,
  });
}

/** A PNG whose palette is the best 256 colours. */
function quantisedPng(raster: Raster): Promise<Buffer> {
  const options = { palette: true, effort: 1, dither: 0, compressionLevel: 4 };
  return toSharp(raster).png(options).toBuffer();
}

/**
 * A PNG to publish, with a palette, which makes it a third the size. Quantising takes four times
 * as long as listing one ink's colours, so it is done only when it must be.
 */
export async function compactPng(raster: Raster): Promise<Buffer> {
  return indexedPng(raster) ?? quantisedPng(raster);
}
