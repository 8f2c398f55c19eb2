// Pictures as cameras and editors write them.
import { crc32 } from "node:zlib";
import sharp from "sharp";

const POSITION = { IFD3: { GPSLatitudeRef: "N", GPSLatitude: "51/1 28/1 42/1" } };

/** Red on the left and blue on the right, as it is stored. */
export function halves(width = 60, height = 40, alpha = 255) {
  const pixels = Buffer.alloc(4 * width * height);
  const row = Buffer.from(
    Array.from({ length: width }, (_, x) =>
      x < width / 2 ? [255, 0, 0, 255] : [0, 0, 255, alpha],
    ).flat(),
  );
  return sharp(pixels.fill(row), { raw: { width, height, channels: 4 } });
}

/** With a position. Orientation 6 asks for a quarter turn clockwise, which puts the red on top. */
export function located(image, format, orientation = 1) {
  return image.withMetadata({ orientation }).withExifMerge(POSITION).toFormat(format).toBuffer();
}

/** Two frames that differ. */
export async function animation() {
  const frames = [await halves().png().toBuffer(), await halves(60, 40, 0).png().toBuffer()];
  const gif = await sharp(frames, { join: { animated: true } })
    .gif({ delay: [100, 300] })
    .toBuffer();
  return sharp(gif, { animated: true });
}

/** A PNG with one more chunk, straight after its header. */
export function withChunk(png, type, data) {
  const body = Buffer.concat([Buffer.from(type), data]);
  const number = (value) => Buffer.from(value.toString(16).padStart(8, "0"), "hex");
  return Buffer.concat([
    png.subarray(0, 33),
    number(data.length),
    body,
    number(crc32(body)),
    png.subarray(33),
  ]);
}

/** "red", "blue" or "clear", for the pixels at a picture's top right and bottom left. */
export async function corners(bytes) {
  const { data, info } = await sharp(bytes)
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  return [info.width - 1, info.width * (info.height - 1)].map((pixel) => {
    const [red, , blue, alpha] = data.subarray(4 * pixel);
    if (alpha < 128) return "clear";
    return red > blue ? "red" : "blue";
  });
}
