// An author's picture as it is published: upright, in sRGB, and with no position.
import sharp, { type Sharp } from "sharp";
import { bytesOf, DATA_ADDRESS, formatIn, KEPT, type Format } from "./format.ts";
import { withPixelsAlone } from "./png-chunks.ts";
import { hasPosition, POSITION_IN_XML } from "./position.ts";

/** Phones write JPEGs with small faults, which every viewer forgives. */
export const FORGIVING = { failOn: "truncated", autoOrient: true } as const;

export const canMove = (format: Format | null): boolean => format === "gif" || format === "webp";

/** sharp does not turn an animation, so each frame is turned by itself. */
async function turnedFrames(bytes: Buffer, pages: number): Promise<Sharp> {
  const frames: Buffer[] = [];
  for (let page = 0; page < pages; page++) {
    frames.push(
      await sharp(bytes, { ...FORGIVING, page })
        .png({ compressionLevel: 1 })
        .toBuffer(),
    );
  }
  return sharp(
    await sharp(frames, { join: { animated: true } })
      .webp({ lossless: true, effort: 0 })
      .toBuffer(),
    { animated: true },
  );
}

async function encoded(bytes: Buffer, format: Format, width?: number): Promise<Buffer> {
  const whole = sharp(bytes, { ...FORGIVING, animated: canMove(formatIn(bytes)) });
  const { pages = 1, orientation = 1, delay, loop, isPalette } = await whole.metadata();
  const image = delay && pages > 1 && orientation > 1 ? await turnedFrames(bytes, pages) : whole;
  if (width) image.resize({ width, withoutEnlargement: true });
  // At these qualities, the loss does not show beside a camera's own.
  if (format === "jpeg") image.jpeg({ quality: 90 });
  else if (format === "webp") image.webp({ quality: 84, smartSubsample: true, delay, loop });
  else if (format === "avif") image.avif({ quality: 70, effort: 1 });
  else if (format === "gif") image.gif({ keepDuplicateFrames: true });
  else image.png({ palette: isPalette && !width, adaptiveFiltering: true });
  return image.toBuffer();
}

/** A drawing can hold photographs, and metadata of its own. */
async function svgWithoutPosition(svg: Buffer): Promise<Buffer> {
  let letters = svg.toString("latin1");
  for (const [address] of letters.matchAll(DATA_ADDRESS)) {
    const inner = bytesOf(address);
    if (!hasPosition(inner)) continue;
    const clean = (await cleanCopy(inner)).toString("base64");
    letters = letters.replace(address, address.slice(0, address.indexOf(",") + 1) + clean);
  }
  const withoutMetadata = letters.replace(/<metadata[\s>][^]*?<\/metadata>/g, (metadata) =>
    POSITION_IN_XML.test(metadata) ? "" : metadata,
  );
  return Buffer.from(withoutMetadata, "latin1");
}

/** In the picture's own format, where browsers show that, and no wider than any `width`. */
export async function cleanCopy(bytes: Buffer, width?: number): Promise<Buffer> {
  const format = formatIn(bytes)!;
  if (format === "svg") return svgWithoutPosition(bytes);
  if (format === "apng") return withPixelsAlone(bytes);
  return KEPT.includes(format) ? bytes : encoded(bytes, format, width);
}

export function webSize(bytes: Buffer, width: number): Promise<Buffer> {
  return encoded(bytes, "webp", width);
}
