import { readFile, stat } from "node:fs/promises";
import sharp, { type Sharp } from "sharp";
import { PICTURE_SIDE, type Picture } from "../fit/index.ts";
import { LENIENT_DECODING } from "../pictures/convert.ts";
import { formatFault, formatOfSource } from "../pictures/format.ts";
import { CommandError } from "../site/command-error.ts";

const MAX_MEGAPIXELS = 120;
/** In `viewBox="0 0 0.4 1"`, captures "0.4" and "1". */
const VIEW_BOX = /viewBox\s*=\s*["']\s*(?:[^\s,"']+[\s,]+){2}([^\s,"']+)[\s,]+([^\s,"']+)\s*["']/;

/** `viewBox="0 0 0.4 1"` gains `width="400" height="1000"`. */
async function magnifiedSvg(file: string): Promise<Buffer> {
  const text = await readFile(file, "latin1");
  const sized = text.replace(
    VIEW_BOX,
    (viewBox, width: string, height: string) =>
      `${viewBox} width="${1000 * Number(width)}" height="${1000 * Number(height)}"`,
  );
  return Buffer.from(sized, "latin1");
}

/** Sharp draws an SVG afresh at any size, but cannot open one whose side rounds to 0 pixels. */
async function openPicture(file: string, isSvg: boolean): Promise<Sharp> {
  const options = { ...LENIENT_DECODING, limitInputPixels: false };
  const image = sharp(file, options);
  if (!isSvg) return image;
  const header = await image.metadata().catch(() => null);
  return header ? image : sharp(await magnifiedSvg(file), options);
}

/** A picture file as it is meant to be seen, sized for fitting. Errors call it `name`. */
export async function readPhoto(file: string, name = file): Promise<Picture> {
  const refusal = (reason: string): CommandError => new CommandError(`${name}: ${reason}`);
  const stats = await stat(file).catch(() => null);
  if (!stats) throw refusal("There is no such file. Check its name and folder.");
  if (!stats.isFile()) throw refusal("This is not a file. Name one picture.");
  const fault = formatFault(file);
  if (fault) throw refusal(`This ${fault.join(" ")}`);

  // An SVG has no pixels, so its nominal size neither limits it nor is kept.
  const isSvg = formatOfSource(file) === "svg";
  const image = await openPicture(file, isSvg);
  const { width, height } = await image.metadata().catch(() => {
    throw refusal(
      "This is not a picture that can be read. Use JPEG, PNG, WebP, AVIF, TIFF, GIF or SVG.",
    );
  });
  if (!isSvg && width * height > MAX_MEGAPIXELS * 1e6) {
    throw refusal(
      `This picture is ${width} × ${height}, and the limit is ${MAX_MEGAPIXELS} megapixels. Shrink it: ${PICTURE_SIDE} pixels a side is enough.`,
    );
  }

  const { data, info } = await image
    .resize(PICTURE_SIDE, PICTURE_SIDE, { fit: "inside", withoutEnlargement: !isSvg })
    .toColourspace("srgb")
    .ensureAlpha()
    .raw({ depth: "uchar" })
    .toBuffer({ resolveWithObject: true })
    .catch(() => {
      throw refusal("This picture is damaged or cut short. Copy or export it again.");
    });
  return { width: info.width, height: info.height, data };
}
