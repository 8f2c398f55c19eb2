import sharp from "sharp";
import { canMove, cleanCopy, FORGIVING } from "./convert.ts";
import { formatIn, KEPT } from "./format.ts";
import { chunksOf } from "./png-chunks.ts";
import { hasPosition } from "./position.ts";

/** sharp's own limit, which keeps a picture within about 1 GB of memory. Frames add up. */
const MAX_PIXELS = 16_383 ** 2;
/** The text's column is 640 px wide. These serve it, and phones, at one to three pixels to a px. */
const WEB_WIDTHS = [400, 800, 1200, 1600];
const MAX_WEBP_SIDE = 16_383;

/** Of one frame, when it is upright. */
export interface Size {
  width: number;
  height: number;
}

type Fault = [message: string, fix: string];

/** Null for a format whose header sharp does not read, or a header that is damaged. */
export async function sizeOf(picture: Buffer | string): Promise<Size | null> {
  const options = { limitInputPixels: false, unlimited: true };
  const metadata = await sharp(picture, options)
    .metadata()
    .catch(() => null);
  return metadata?.autoOrient ?? null;
}

/** The widths to offer, smallest first. None is larger than the picture, or than WebP allows. */
export function webWidths({ width, height }: Size): number[] {
  const tallest = Math.floor((MAX_WEBP_SIDE * width) / height);
  const largest = Math.min(width, tallest, WEB_WIDTHS.at(-1)!);
  return [...WEB_WIDTHS.filter((each) => each < 0.9 * largest), largest].filter(Boolean);
}

const DAMAGED: Fault = ["is damaged or cut short.", "Copy or export it again."];

async function decodingFault(bytes: Buffer): Promise<Fault | null> {
  const format = formatIn(bytes)!;
  if (format === "apng" && chunksOf(bytes).at(-1)?.type !== "IEND") return DAMAGED;
  if (format === "svg" && !(await sizeOf(bytes))) return DAMAGED;
  if (KEPT.includes(format)) {
    if (!hasPosition(await cleanCopy(bytes))) return null;
    return [
      "says where it was taken, in a way that cannot be removed here.",
      "Export it again, without its location.",
    ];
  }
  const image = sharp(bytes, {
    ...FORGIVING,
    autoOrient: false,
    animated: canMove(format),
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

/** Why a picture of a known format cannot be published. The message follows its name. */
export async function pictureFault(bytes: Buffer): Promise<Fault | null> {
  try {
    return await decodingFault(bytes);
  } catch {
    return DAMAGED;
  }
}
