// The libraries for prints, films and encoding are slow to load, so each waits until it is needed.
import { outlineSvg } from "../../downloads/outline.ts";
import { platePng, type Progress } from "../../downloads/png.ts";
import type { Legend } from "../../downloads/print/print.ts";
import { MAX_FRAMES, MAX_PIXELS, MAX_SIDE } from "../../formats/limits.ts";
import { quoted } from "../../formats/words.ts";
import type { Camera } from "../../ifs/geometry/camera.ts";
import { aspectOf, cameraOf, fittedTo, sizeFor, type Shot } from "../../ifs/geometry/shot.ts";
import { Flight } from "../../ifs/navigation/flight.ts";
import type { Drawing } from "../../plates/drawing.ts";
import { densityOf, drawPlate } from "../../plates/renderer.ts";
import { CommandError } from "../../site/command-error.ts";
import { wrongCall, type Product, type RenderFlags } from "./flags.ts";

export interface RenderRequest extends Product {
  drawing: Drawing;
  legend: Legend;
  flags: RenderFlags;
  onProgress: Progress;
}

export interface Result {
  content: Uint8Array | string;
  /** Its size, in words. */
  size: string;
}

const PICTURE_SIDE = 1600;
const FILM_SIDE = 540;
const MAX_FILM_SIDE = 2000;
/** All the frames are held in memory together, at four bytes a pixel. */
const MAX_FILM_PIXELS = 200e6;
const GROWN_POINTS = 1e6;

const sizeOf = ({ width, height }: Camera): string => `${width}×${height}`;

function cameraFrom(shot: Shot, flags: RenderFlags, usualSide: number): Camera {
  const side = (length: number): number => Math.max(1, Math.round(length));
  const [usualWidth, usualHeight] = sizeFor(shot, usualSide);
  const width = flags.width ?? (flags.height ? side(flags.height * aspectOf(shot)) : usualWidth);
  const height = flags.height ?? (flags.width ? side(flags.width / aspectOf(shot)) : usualHeight);
  return cameraOf(flags.view ? shot : fittedTo(shot, width, height), width, height);
}

function pictureCamera(shot: Shot, flags: RenderFlags): Camera {
  const camera = cameraFrom(shot, flags, PICTURE_SIDE);
  const { width, height } = camera;
  if (width * height <= MAX_PIXELS && Math.max(width, height) <= MAX_SIDE) return camera;
  const limits = `${MAX_PIXELS / 1e6} megapixels and ${MAX_SIDE} pixels a side`;
  throw wrongCall(`${sizeOf(camera)} is over the limit of ${limits}. Choose a smaller size.`);
}

function checkFilm(camera: Camera, frames?: number): void {
  const { width, height } = camera;
  const pixels = width * height * (frames ?? 1);
  if (Math.max(width, height) <= MAX_FILM_SIDE && pixels <= MAX_FILM_PIXELS) return;
  const limits = `${MAX_FILM_SIDE} pixels a side and ${MAX_FILM_PIXELS / 1e6} megapixels in all`;
  const size = `${sizeOf(camera)}${frames ? ` for ${frames} frames` : ""}`;
  throw wrongCall(
    `${size} is over a film's limit of ${limits}. Choose a smaller size or fewer --frames.`,
  );
}

function outline({ drawing, legend, flags }: RenderRequest): Result {
  const camera = pictureCamera(drawing.shot, flags);
  const content = outlineSvg(drawing, camera, legend.title);
  if (!content) throw new CommandError("There is nothing in view to trace. Choose another view.");
  return { content, size: sizeOf(camera) };
}

async function print({ drawing, legend, paper, onProgress }: RenderRequest): Promise<Result> {
  const { printOf } = await import("../../downloads/print/print.ts");
  const { file, leftOff } = await printOf(drawing, legend, paper, onProgress);
  for (const text of leftOff) {
    console.error(
      `warning: ${quoted(text)} is left off the print. No font on this machine has all of its letters, or it mixes two directions of writing.`,
    );
  }
  return { content: file, size: `${paper}, 300 dpi` };
}

async function film({
  drawing,
  legend,
  flags,
  type,
  film,
  onProgress,
}: RenderRequest): Promise<Result> {
  const { diveFilm, encodeFilm, GROW_FRAMES, growFilm, lapFrames } =
    await import("../../downloads/film.ts");
  const { rows: system } = legend;
  const side = flags.width ?? flags.height ?? FILM_SIDE;
  // Inside the foliage the fern's own proportions mean nothing, so a dive is square.
  const sides = film === "dive" ? { width: side, height: side, ...flags } : flags;
  const camera = cameraFrom(drawing.shot, sides, FILM_SIDE);
  // Finding a flight takes a moment, so refuse first what can be refused without its length.
  checkFilm(camera, flags.frames);
  const flight = film === "dive" ? Flight.through(system, drawing.shot) : undefined;
  if (flight === null) {
    throw new CommandError(
      "No map makes a smaller copy with some area, so there is nothing to dive into. Try --film grow.",
    );
  }
  const frames = flags.frames ?? Math.min(MAX_FRAMES, flight ? lapFrames(flight) : GROW_FRAMES);
  checkFilm(camera, frames);
  const { points = GROWN_POINTS, seed = 1 } = flags;
  const frameMaker = flight
    ? diveFilm(drawing, flight, camera, frames)
    : growFilm(drawing, { system, points, seed }, camera, frames);
  return {
    content: await encodeFilm(frameMaker, type === "gif" ? "gif" : "webp", onProgress),
    size: `${sizeOf(camera)}, ${frames} frames`,
  };
}

export async function resultOf(request: RenderRequest): Promise<Result> {
  const { drawing, flags, type, onProgress } = request;
  if (request.film || type === "gif") return film(request);
  if (type === "svg") return outline(request);
  if (type === "pdf") return print(request);

  const camera = pictureCamera(drawing.shot, flags);
  const size = sizeOf(camera);
  if (type === "png") {
    const png = await platePng(drawing, camera, !!flags.clear, onProgress);
    return { content: new Uint8Array(await png.arrayBuffer()), size };
  }
  const { encodeImage, encodePfm } = await import("../../plates/files/encode.ts");
  if (type === "pfm") return { content: encodePfm(densityOf(drawing.subject, camera)), size };
  const raster = drawPlate(drawing, camera, { onPaper: type !== "webp", sheer: flags.clear });
  return { content: await encodeImage(raster, type === "jpg" ? "jpeg" : type), size };
}
