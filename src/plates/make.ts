import { cameraOf, sizeFor } from "../ifs/shot.ts";
import { encodePng, encodeWebp, resized, type Raster } from "./encode.ts";
import { inked } from "./ink.ts";
import { downloadName, previewName, webName, type Job } from "./job.ts";
import { linkPreview } from "./link-preview.ts";
import { paint, tonesOf } from "./paint.ts";

/** A job's files, by name. The drawing is rendered once, and smaller sizes are derived from that. */
export async function makeFiles({ key, drawing, product }: Job): Promise<Map<string, Buffer>> {
  const files = new Map<string, Buffer>();
  if (product.kind === "preview") {
    return files.set(previewName(key), await linkPreview(drawing, product.title, product.subtitle));
  }

  const { subject, shot, ink } = drawing;
  const [width, height] = sizeFor(shot, product.downloadSide ?? Math.max(...product.sides));
  const camera = cameraOf(shot, width, height);
  // One channel of tones is quicker to resize than four of colour.
  const hasOneInk = subject.kind !== "anatomy";
  let raster: Raster = {
    width,
    height,
    bytes: hasOneInk ? tonesOf(subject, camera) : paint(drawing, camera),
  };
  if (product.downloadSide) files.set(downloadName(key), encodePng(raster, ink));

  for (const side of product.sides.toSorted((x, y) => y - x)) {
    raster = await resized(raster, ...sizeFor(shot, side));
    const bytes = hasOneInk ? inked(raster.bytes, ink) : raster.bytes;
    files.set(webName(key, side), await encodeWebp({ ...raster, bytes }));
  }
  return files;
}
