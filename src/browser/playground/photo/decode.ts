import { PICTURE_SIDE } from "../../../fit/picture-side.ts";
import { clamp } from "../../../ifs/numbers.ts";
import { t } from "../../locale.ts";

const MAX_MEGAPIXELS = 120;
/** Each halving makes the result smoother, and the first canvas four times as large. */
const MAX_HALVINGS = 2;

/** A file that `decodePhoto` can take, or what to tell the reader instead. */
type PreparedPhoto = { photo: Blob } | { refusal: string };

/** Null if the file is no picture. An image element reads only the header. */
async function loadImage(file: Blob): Promise<HTMLImageElement | null> {
  const image = new Image();
  const hasLoaded = await new Promise((resolve) => {
    image.onload = () => resolve(true);
    image.onerror = () => resolve(false);
    image.src = URL.createObjectURL(file);
  });
  URL.revokeObjectURL(image.src);
  return hasLoaded ? image : null;
}

function resized(source: CanvasImageSource, width: number, height: number): OffscreenCanvas {
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext("2d", { willReadFrequently: true })!;
  context.imageSmoothingQuality = "high";
  context.drawImage(source, 0, 0, width, height);
  return canvas;
}

/** An SVG as a PNG of the size for fitting. Its nominal size gives only its shape. */
async function rasterise(svg: HTMLImageElement): Promise<Blob> {
  // A browser may report 0 for a side that the file leaves out.
  const sides = [svg.naturalWidth || 1, svg.naturalHeight || 1];
  const scale = PICTURE_SIDE / Math.max(...sides);
  const [width, height] = sides.map((side) => Math.max(1, Math.round(side * scale)));
  return resized(svg, width, height).convertToBlob();
}

/** Checks a file before it is decoded. It runs on the page, because a worker cannot draw an SVG. */
export async function preparePhoto(file: Blob): Promise<PreparedPhoto> {
  const image = await loadImage(file);
  if (!image) return { refusal: t("photo.unreadable") };
  if (file.type === "image/svg+xml") {
    const photo = await rasterise(image).catch(() => null);
    return photo ? { photo } : { refusal: t("photo.unreadable") };
  }
  const megapixels = Math.ceil((image.naturalWidth * image.naturalHeight) / 1e6);
  if (megapixels <= MAX_MEGAPIXELS) return { photo: file };
  return { refusal: t("photo.too-large", { count: megapixels, limit: MAX_MEGAPIXELS }) };
}

/** A photograph's pixels, the right way up, and shrunk to at most `maxSide` a side. */
export async function decodePhoto(file: Blob, maxSide: number): Promise<ImageData> {
  const bitmap = await createImageBitmap(file);
  const scale = Math.min(1, maxSide / Math.max(bitmap.width, bitmap.height));
  const width = Math.max(1, Math.round(bitmap.width * scale));
  const height = Math.max(1, Math.round(bitmap.height * scale));

  // A canvas blends only neighbouring pixels, so a large picture comes down by halves, like a mipmap.
  const halvings = clamp(Math.ceil(Math.log2(1 / scale)) - 1, 0, MAX_HALVINGS);
  let canvas = resized(bitmap, width * 2 ** halvings, height * 2 ** halvings);
  for (let i = 0; i < halvings; i++) canvas = resized(canvas, canvas.width / 2, canvas.height / 2);
  bitmap.close();
  return canvas.getContext("2d")!.getImageData(0, 0, width, height);
}
