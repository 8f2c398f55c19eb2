import { cameraOf, sizeFor } from "../../ifs/geometry/shot.ts";
import { cleanCopy, webSize } from "../../pictures/convert.ts";
import { bytesOf } from "../../pictures/format.ts";
import { Colourist, inkOf } from "../colour/colourist.ts";
import { finishedLayers } from "../passes.ts";
import { shrunk } from "../tone/shrink.ts";
import { compactPng } from "./compact-png.ts";
import { encodeImage } from "./encode.ts";
import {
  copyName,
  downloadName,
  previewName,
  webName,
  type DrawingJob,
  type Job,
  type PictureJob,
} from "./job.ts";
import { linkPreview } from "./link-preview.ts";

async function pictureFiles({ key, source, product }: PictureJob): Promise<Map<string, Buffer>> {
  const bytes = bytesOf(source);
  const files = new Map<string, Buffer>();
  if (product.kind === "copy") {
    return files.set(copyName(key), await cleanCopy(bytes, product.width));
  }
  for (const width of product.widths) files.set(webName(key, width), await webSize(bytes, width));
  return files;
}

/** The drawing is rendered once, and smaller sizes are derived from that. */
async function drawingFiles({ key, drawing, product }: DrawingJob): Promise<Map<string, Buffer>> {
  const files = new Map<string, Buffer>();
  if (product.kind === "preview") {
    return files.set(previewName(key), await linkPreview(drawing, product.title, product.subtitle));
  }

  const { subject, shot } = drawing;
  const sides = product.sides.toSorted((x, y) => y - x);
  const camera = cameraOf(shot, ...sizeFor(shot, sides[0]));
  const colourist = new Colourist();
  let layers = finishedLayers(subject, camera, !!inkOf(drawing).ramp);
  if (product.withDownload) {
    const plate = colourist.colour(drawing, camera, layers, { onPaper: true });
    files.set(downloadName(key), await compactPng(plate));
  }
  for (const side of sides) {
    layers = layers.map((layer) => shrunk(layer, ...sizeFor(shot, side)));
    const plate = colourist.colour(drawing, camera, layers);
    files.set(webName(key, side), await encodeImage(plate, "webp"));
  }
  return files;
}

/** A job's files, by name. */
export function filesOf(job: Job): Promise<Map<string, Buffer>> {
  return "drawing" in job ? drawingFiles(job) : pictureFiles(job);
}
