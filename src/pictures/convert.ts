// An author's picture as it is published: upright, in sRGB, and with no GPS position.
import sharp, { type Sharp } from "sharp";
import {
  bytesOf,
  DATA_URL,
  formatOfBytes,
  UNCONVERTED_FORMATS,
  type PictureFormat,
} from "./format.ts";
import { GPS_IN_XML, hasGpsPosition } from "./gps.ts";
import { stripPngMetadata } from "./png-chunks.ts";

/** Options for sharp. Phones write JPEGs with small faults, which every viewer forgives. */
export const LENIENT_DECODING = { failOn: "truncated", autoOrient: true } as const;

/** The Exif orientation of a picture that needs no turning. */
const UPRIGHT = 1;
/** From `<metadata>` or `<metadata id="a">` to the next `</metadata>`. */
const SVG_METADATA = /<metadata[\s>][^]*?<\/metadata>/g;

/** Whether sharp can read an animation in this format. */
export function canBeAnimated(format: PictureFormat | null): boolean {
  return format === "gif" || format === "webp";
}

/** sharp does not turn an animation upright, so each frame is turned by itself. */
async function uprightAnimation(bytes: Buffer, frameCount: number): Promise<Sharp> {
  const frames: Buffer[] = [];
  for (let page = 0; page < frameCount; page++) {
    const frame = sharp(bytes, { ...LENIENT_DECODING, page }).png({ compressionLevel: 1 });
    frames.push(await frame.toBuffer());
  }
  const joined = sharp(frames, { join: { animated: true } }).webp({ lossless: true, effort: 0 });
  return sharp(await joined.toBuffer(), { animated: true });
}

/** sharp writes no metadata unless it is asked to, so this also drops any position. */
async function reencode(bytes: Buffer, format: PictureFormat, maxWidth?: number): Promise<Buffer> {
  const original = sharp(bytes, {
    ...LENIENT_DECODING,
    animated: canBeAnimated(formatOfBytes(bytes)),
  });
  const { pages = 1, orientation = UPRIGHT, delay, loop, isPalette } = await original.metadata();
  const isTurnedAnimation = delay && pages > 1 && orientation > UPRIGHT;
  const image = isTurnedAnimation ? await uprightAnimation(bytes, pages) : original;
  if (maxWidth) image.resize({ width: maxWidth, withoutEnlargement: true });

  // At these qualities, the loss does not show beside a camera's own.
  switch (format) {
    case "jpeg":
      return image.jpeg({ quality: 90 }).toBuffer();
    case "webp":
      return image.webp({ quality: 84, smartSubsample: true, delay, loop }).toBuffer();
    case "avif":
      return image.avif({ quality: 70, effort: 1 }).toBuffer();
    case "gif":
      return image.gif({ keepDuplicateFrames: true }).toBuffer();
    default:
      return image.png({ palette: isPalette && !maxWidth, adaptiveFiltering: true }).toBuffer();
  }
}

/** An SVG file can hold photographs, and metadata of its own. */
async function svgWithoutPosition(svg: Buffer): Promise<Buffer> {
  // Latin-1 has one character for each byte, so the rest of the file comes back unchanged.
  let text = svg.toString("latin1");
  for (const [url] of text.matchAll(DATA_URL)) {
    const embedded = bytesOf(url);
    if (!hasGpsPosition(embedded)) continue;
    const prefix = url.slice(0, url.indexOf(",") + 1);
    const clean = await cleanCopy(embedded);
    text = text.replace(url, prefix + clean.toString("base64"));
  }
  text = text.replace(SVG_METADATA, (metadata) => (GPS_IN_XML.test(metadata) ? "" : metadata));
  return Buffer.from(text, "latin1");
}

/** A copy to publish, in the picture's own format where browsers show that. */
export async function cleanCopy(bytes: Buffer, maxWidth?: number): Promise<Buffer> {
  const format = formatOfBytes(bytes)!;
  if (format === "svg") return svgWithoutPosition(bytes);
  if (format === "apng") return stripPngMetadata(bytes);
  if (UNCONVERTED_FORMATS.includes(format)) return bytes;
  return reencode(bytes, format, maxWidth);
}

export function webpCopy(bytes: Buffer, maxWidth: number): Promise<Buffer> {
  return reencode(bytes, "webp", maxWidth);
}
