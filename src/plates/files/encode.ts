import { createCanvas, createImageData, type Canvas } from "canvas";
import sharp, { type Sharp } from "sharp";
import type { Density } from "../../ifs/render/density.ts";
import type { Raster } from "../raster.ts";

// The pool already keeps every core busy, and no image is used twice.
sharp.concurrency(1);
sharp.cache(false);

/**
 * A WebP with a longer side than this is encoded with the least effort. That halves the time and
 * adds a fifth to the file's size, which suits the sizes that only dense screens fetch.
 */
const LARGE_WEBP_SIDE = 800;

/** The raster has four bytes a pixel, or one if they index a palette. */
export function toCanvas({ width, height, bytes }: Raster): Canvas {
  const canvas = createCanvas(width, height);
  const pixelFormat = bytes.length === width * height ? "A8" : "RGBA32";
  const context = canvas.getContext("2d", { pixelFormat });
  context.putImageData(createImageData(bytes, width, height), 0, 0);
  return canvas;
}

function toSharp({ width, height, bytes }: Raster): Sharp {
  return sharp(bytes, { raw: { width, height, channels: 4 }, limitInputPixels: false });
}

function encodeJpeg(raster: Raster): Buffer {
  return toCanvas(raster).toBuffer("image/jpeg", { quality: 0.92, chromaSubsampling: false });
}

async function encodePpm(raster: Raster): Promise<Buffer> {
  const header = Buffer.from(`P6\n${raster.width} ${raster.height}\n255\n`);
  const pixels = await toSharp(raster).removeAlpha().raw().toBuffer();
  return Buffer.concat([header, pixels]);
}

function encodeWebp(raster: Raster): Promise<Buffer> {
  const effort = Math.max(raster.width, raster.height) > LARGE_WEBP_SIDE ? 0 : 2;
  // Alpha is stored without loss, which is costly. This alphaQuality leaves it only 8 levels.
  return toSharp(raster).webp({ quality: 60, alphaQuality: 30, effort }).toBuffer();
}

const ENCODERS = { jpeg: encodeJpeg, ppm: encodePpm, webp: encodeWebp };

/** JPEG and PPM have no alpha, so draw those on paper. */
export async function encodeImage(raster: Raster, format: keyof typeof ENCODERS): Promise<Buffer> {
  return ENCODERS[format](raster);
}

/** A Portable Float Map: one little-endian float a pixel, bottom row first. */
export function encodePfm({ width, height, values }: Density): Buffer {
  const header = Buffer.from(`Pf\n${width} ${height}\n-1.0\n`);
  const rowBytes = 4 * width;
  const rows = Array.from({ length: height }, (_, row) =>
    Buffer.from(values.buffer, values.byteOffset + rowBytes * row, rowBytes),
  );
  return Buffer.concat([header, ...rows.reverse()]);
}
