// An animated WebP or GIF: a dive into the foliage, or the chaos game as it grows.
import {
  diveFilm,
  encodeFilm,
  GROW_FRAMES,
  growFilm,
  lapFrames,
  type Film,
} from "../../../downloads/film.ts";
import { MAX_FRAMES } from "../../../formats/limits.ts";
import type { Camera } from "../../../ifs/geometry/camera.ts";
import { Flight } from "../../../ifs/navigation/flight.ts";
import { CommandError, wrongCall } from "../../../site/command-error.ts";
import type { RenderRequest, RenderResult } from "../request.ts";
import { cameraFromFlags, describeSize } from "../size.ts";

const DEFAULT_FILM_SIDE = 540;
const MAX_FILM_SIDE = 2000;
/** All the frames are held in memory together, at four bytes a pixel. */
const MAX_FILM_PIXELS = 200e6;
const DEFAULT_GROW_POINTS = 1e6;

function checkSize(camera: Camera, frames?: number): void {
  const { width, height } = camera;
  const pixels = width * height * (frames ?? 1);
  if (Math.max(width, height) <= MAX_FILM_SIDE && pixels <= MAX_FILM_PIXELS) return;
  const limits = `${MAX_FILM_SIDE} pixels a side and ${MAX_FILM_PIXELS / 1e6} megapixels in all`;
  const length = frames ? ` for ${frames} frames` : "";
  throw wrongCall(
    `${describeSize(camera)}${length} is over a film's limit of ${limits}. Choose a smaller size or fewer --frames.`,
  );
}

function filmCamera({ drawing, flags, film }: RenderRequest): Camera {
  if (film !== "dive") return cameraFromFlags(drawing.shot, flags, DEFAULT_FILM_SIDE);
  // Inside the foliage the fern's own proportions mean nothing, so a dive is square by default.
  const side = flags.width ?? flags.height ?? DEFAULT_FILM_SIDE;
  return cameraFromFlags(drawing.shot, { width: side, height: side, ...flags }, side);
}

function dive({ drawing, legend, flags }: RenderRequest, camera: Camera): Film {
  const flight = Flight.through(legend.rows, drawing.shot);
  if (!flight) {
    throw new CommandError(
      "No map makes a smaller copy with some area, so there is nothing to dive into. Try --film grow.",
    );
  }
  const frames = flags.frames ?? Math.min(MAX_FRAMES, lapFrames(flight));
  checkSize(camera, frames);
  return diveFilm(drawing, flight, camera, frames);
}

function grow({ drawing, legend, flags }: RenderRequest, camera: Camera): Film {
  const { frames = GROW_FRAMES, points = DEFAULT_GROW_POINTS, seed = 1 } = flags;
  checkSize(camera, frames);
  return growFilm(drawing, { system: legend.rows, points, seed }, camera, frames);
}

export async function makeFilm(request: RenderRequest): Promise<RenderResult> {
  const { flags, type, onProgress } = request;
  const camera = filmCamera(request);
  // Finding a dive's flight takes a moment, so refuse first what is too large at any length.
  checkSize(camera, flags.frames);
  const film = request.film === "dive" ? dive(request, camera) : grow(request, camera);
  const content = await encodeFilm(film, type === "gif" ? "gif" : "webp", onProgress);
  return { content, size: `${describeSize(camera)}, ${film.frameCount} frames` };
}
