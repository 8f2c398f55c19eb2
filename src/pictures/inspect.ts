// What only decoding can tell of a picture: its size, and whether it is sound.
import sharp from "sharp";
import { canBeAnimated, cleanCopy, LENIENT_DECODING } from "./convert.ts";
import {
  formatOfBytes,
  UNCONVERTED_FORMATS,
  type PictureFault,
  type PictureFormat,
} from "./format.ts";
import { hasGpsPosition } from "./gps.ts";
import { pngChunks } from "./png-chunks.ts";

/** sharp's own limit, which keeps a picture within about 1 GB of memory. Frames add up. */
const MAX_PIXELS = 16_383 ** 2;
/** The text's column is 640 px wide. These serve it, and phones, at one to three pixels to a px. */
const WEB_WIDTHS = [400, 800, 1200, 1600];
/** A width is offered only if it is under this share of the largest. A nearer one would save little. */
const MAX_SHARE_OF_LARGEST = 0.9;
const MAX_WEBP_SIDE = 16_383;

const DAMAGED: PictureFault = ["is damaged or cut short.", "Copy or export it again."];

/** Of one frame, when it is upright. */
export interface PictureSize {
  width: number;
  height: number;
}

/** Null for a format whose header sharp does not read, or a header that is damaged. */
export async function pictureSize(picture: Buffer | string): Promise<PictureSize | null> {
  const options = { limitInputPixels: false, unlimited: true };
  const metadata = await sharp(picture, options)
    .metadata()
    .catch(() => null);
  return metadata?.autoOrient ?? null;
}

/** The widths to offer, smallest first. None is larger than the picture, or than WebP allows. */
export function webWidths({ width, height }: PictureSize): number[] {
  const widthAtMaxHeight = Math.floor((MAX_WEBP_SIDE * width) / height);
  const largest = Math.min(width, widthAtMaxHeight, WEB_WIDTHS.at(-1)!);
  if (!largest) return [];
  const smaller = WEB_WIDTHS.filter((each) => each < MAX_SHARE_OF_LARGEST * largest);
  return [...smaller, largest];
}

/** For a format that is published without being encoded again. */
async function unconvertedFault(
  bytes: Buffer,
  format: PictureFormat,
): Promise<PictureFault | null> {
  if (format === "apng" && pngChunks(bytes).at(-1)?.type !== "IEND") return DAMAGED;
  if (format === "svg" && !(await pictureSize(bytes))) return DAMAGED;
  if (!hasGpsPosition(await cleanCopy(bytes))) return null;
  return [
    "says where it was taken, in a way that cannot be removed here.",
    "Export it again, without its location.",
  ];
}

/** Rejects if the picture cannot be decoded. */
async function decodingFault(bytes: Buffer, format: PictureFormat): Promise<PictureFault | null> {
  const image = sharp(bytes, {
    ...LENIENT_DECODING,
    autoOrient: false,
    animated: canBeAnimated(format),
    limitInputPixels: false,
  });
  const { width, height } = await image.metadata();
  if (width * height > MAX_PIXELS) {
    return [`has more than ${Math.floor(MAX_PIXELS / 1e6)} megapixels.`, "Shrink it."];
  }
  // Every row is decoded for a thumbnail, at a small part of the cost.
  await image.resize(64, 64, { fit: "fill" }).raw().toBuffer();
  return null;
}

/** Why a picture of a known format cannot be published. */
export async function findPictureFault(bytes: Buffer): Promise<PictureFault | null> {
  try {
    const format = formatOfBytes(bytes)!;
    if (UNCONVERTED_FORMATS.includes(format)) return await unconvertedFault(bytes, format);
    return await decodingFault(bytes, format);
  } catch {
    return DAMAGED;
  }
}
