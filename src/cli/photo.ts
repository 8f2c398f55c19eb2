import { stat } from "node:fs/promises";
import sharp from "sharp";
import { PICTURE_SIDE, type Picture } from "../fit/index.ts";
import { LENIENT_DECODING } from "../pictures/convert.ts";
import { formatFault } from "../pictures/format.ts";
import { CommandError } from "../site/command-error.ts";

const MAX_MEGAPIXELS = 120;

/** A picture file as it is meant to be seen, shrunk for fitting. Errors call it `name`. */
export async function readPhoto(file: string, name = file): Promise<Picture> {
  const refusal = (reason: string): CommandError => new CommandError(`${name}: ${reason}`);
  const stats = await stat(file).catch(() => null);
  if (!stats) throw refusal("There is no such file. Check its name and folder.");
  if (!stats.isFile()) throw refusal("This is not a file. Name one picture.");
  const fault = formatFault(file);
  if (fault) throw refusal(`This ${fault.join(" ")}`);

  const image = sharp(file, { ...LENIENT_DECODING, limitInputPixels: false });
  const { width, height } = await image.metadata().catch(() => {
    throw refusal(
      "This is not a picture that can be read. Use JPEG, PNG, WebP, AVIF, TIFF, GIF or SVG.",
    );
  });
  if (width * height > MAX_MEGAPIXELS * 1e6) {
    throw refusal(
      `This picture is ${width} × ${height}, and the limit is ${MAX_MEGAPIXELS} megapixels. Shrink it: ${PICTURE_SIDE} pixels a side is enough.`,
    );
  }

  const { data, info } = await image
    .resize(PICTURE_SIDE, PICTURE_SIDE, { fit: "inside", withoutEnlargement: true })
    .toColourspace("srgb")
    .ensureAlpha()
    .raw({ depth: "uchar" })
    .toBuffer({ resolveWithObject: true })
    .catch(() => {
      throw refusal("This picture is damaged or cut short. Copy or export it again.");
    });
  return { width: info.width, height: info.height, data };
}
