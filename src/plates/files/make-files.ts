// Carries out a job.
import { cameraOf, sizeFor } from "../../ifs/geometry/shot.ts";
import { cleanCopy, webpCopy } from "../../pictures/convert.ts";
import { bytesOf } from "../../pictures/format.ts";
import { Colouriser, needsTints } from "../colour/colouriser.ts";
import { finalPass } from "../passes.ts";
import { downsample } from "../tone/downsample.ts";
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

type FilesByName = Map<string, Buffer>;

async function pictureFiles({ key, source, product }: PictureJob): Promise<FilesByName> {
  const bytes = bytesOf(source);
  if (product.kind === "copy") {
    const copy = await cleanCopy(bytes, product.width);
    return new Map([[copyName(key), copy]]);
  }

  const files: FilesByName = new Map();
  for (const width of product.widths) files.set(webName(key, width), await webpCopy(bytes, width));
  return files;
}

async function drawingFiles({ key, only, drawing, product }: DrawingJob): Promise<FilesByName> {
  if (product.kind === "preview") {
    const preview = await linkPreview(drawing, product.title, product.subtitle);
    return new Map([[previewName(key), preview]]);
  }

  // Only the largest size is rendered. Each of the others is downsampled from the one before.
  const { subject, shot } = drawing;
  const largestFirst = product.sides.toSorted((x, y) => y - x);
  const camera = cameraOf(shot, ...sizeFor(shot, largestFirst[0]));
  let layers = finalPass(subject, camera, needsTints(drawing));

  // sharp encodes in a thread of its own, while the next size is coloured.
  const files = new Map<string, Buffer | Promise<Buffer>>();
  const isWanted = (name: string): boolean => only === undefined || name === only;
  const colouriser = new Colouriser();
  for (const side of largestFirst) {
    if (only && files.has(only)) break;
    layers = layers.map((layer) => downsample(layer, ...sizeFor(shot, side)));
    const wantsWebp = isWanted(webName(key, side));
    const wantsPng =
      product.withDownload && side === largestFirst[0] && isWanted(downloadName(key));
    if (!wantsWebp && !wantsPng) continue;
    const plateOn = colouriser.prepare(drawing, camera, layers);
    if (wantsWebp) files.set(webName(key, side), encodeImage(plateOn({}), "webp"));
    if (wantsPng) files.set(downloadName(key), compactPng(plateOn({ onPaper: true })));
  }
  const contents = await Promise.all(files.values());
  return new Map([...files.keys()].map((name, i) => [name, contents[i]]));
}

export function makeFiles(job: Job): Promise<FilesByName> {
  return "drawing" in job ? drawingFiles(job) : pictureFiles(job);
}
