import { createCanvas, createImageData, type Canvas } from "canvas";
import sharp, { type Sharp } from "sharp";
import type { Density } from "../../ifs/render/density.ts";
import type { Raster } from "../renderer.ts";

// The pool already keeps every core busy, and no image is used twice.
sharp.concurrency(1);
sharp.cache(false);

/** The raster has four bytes a pixel, or one if they index a palette. */
export function canvasOf({ width, height, bytes }: Raster): Canvas {
  const canvas = createCanvas(width, height);
  const pixelFormat = bytes.length === width * height ? "A8" : "RGBA32";
  canvas
    .getContext("2d", { pixelFormat })
    .putImageData(createImageData(bytes, width, height), 0, 0);
  return canvas;
}

export function imageOf({ width, height, bytes }: Raster): Sharp {
  return sharp(bytes, { raw: { width, height, channels: 4 }, limitInputPixels: false });
}

const ENCODERS = {
  jpeg: (raster) =>
    canvasOf(raster).toBuffer("image/jpeg", { quality: 0.92, chromaSubsampling: false }),
  ppm: async (raster) =>
    Buffer.concat([
      Buffer.from(`P6\n${raster.width} ${raster.height}\n255\n`),
      await imageOf(raster).removeAlpha().raw().toBuffer(),
    ]),
  // Opacity is stored without loss, so it gets only 8 levels. Effort 0 halves the time and adds a
  // fifth to the weight, which suits the large sizes that only dense screens fetch.
  webp: (raster) =>
    imageOf(raster)
      .webp({
        quality: 60,
        alphaQuality: 30,
        effort: Math.max(raster.width, raster.height) > 800 ? 0 : 2,
      })
      .toBuffer(),
} satisfies Record<string, (raster: Raster) => Buffer | Promise<Buffer>>;

/** JPEG and PPM have no opacity, so draw those on paper. */
export async function encodeImage(raster: Raster, format: keyof typeof ENCODERS): Promise<Buffer> {
  return ENCODERS[format](raster);
}

/** One little-endian float a pixel, bottom row first. */
export function encodePfm({ width, height, values }: Density): Buffer {
  const rows = Array.from({ length: height }, (_, row) =>
    Buffer.from(values.buffer, values.byteOffset + 4 * width * row, 4 * width),
  );
  return Buffer.concat([Buffer.from(`Pf\n${width} ${height}\n-1.0\n`), ...rows.reverse()]);
}
