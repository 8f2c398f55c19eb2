// Animated WebP and GIF files: a dive into a fern, or a chaos game that grows.
import sharp from "sharp";
import type { System } from "../ifs/affine.ts";
import type { Camera } from "../ifs/geometry/camera.ts";
import { FLIGHT_SPEED, type Flight } from "../ifs/navigation/flight.ts";
import { smoothstep } from "../ifs/numbers.ts";
import type { Drawing } from "../plates/drawing.ts";
import type { Raster } from "../plates/raster.ts";
import { Renderer } from "../plates/renderer.ts";
import type { ProgressCallback } from "./png.ts";

export interface Film {
  width: number;
  height: number;
  frameCount: number;
  /** How long the last frame stays. */
  lastFrameMs: number;
  /** Must be called for each frame in turn, since a frame may depend on those before it. */
  drawFrame: (frame: number) => Raster;
}

/** 25 frames a second. GIF counts in hundredths, so it can keep this rate exactly. */
const FRAME_MS = 40;
/** The share of a dive, at its end, that dissolves into its start. */
const DISSOLVE_SHARE = 0.2;

/** The length of a growing film, unless another is asked for. */
export const GROW_FRAMES = 75;
/** A growing film starts with this many points, or with fewer if it would not grow by MIN_GROWTH. */
const FIRST_POINTS = 100;
const MIN_GROWTH = 100;
/** The share of a growing film over which a frame fades. More is smoother, but lags further behind. */
const FADE_SHARE = 0.04;
/** How long the grown fern stays before the film repeats. */
const GROWN_PAUSE_MS = 2000;

/** Mixes a share of `other` into `target`. */
function blendInto(target: Raster, other: Raster, share: number): void {
  const { bytes } = target;
  for (let i = 0; i < bytes.length; i++) bytes[i] += share * (other.bytes[i] - bytes[i]);
}

/** The length of a lap at the speed of the viewer's dive. */
export function lapFrames(flight: Flight): number {
  const lapMs = (1000 * flight.decadesPerLap) / FLIGHT_SPEED;
  return Math.round(lapMs / FRAME_MS);
}

/**
 * One lap of the flight, which ends where it began. Where other pieces overlap the one that it flies
 * into, the two ends are not quite alike, so the end dissolves into the lap before to hide the seam.
 */
export function diveFilm(
  drawing: Drawing,
  flight: Flight,
  { width, height }: Camera,
  frameCount: number,
): Film {
  const renderer = new Renderer();
  const drawAt = (phase: number): Raster =>
    renderer.draw(drawing, flight.lapCamera(phase, width, height), { onPaper: true, inertia: 1 });
  const drawFrame = (frame: number): Raster => {
    const phase = frame / frameCount;
    const image = drawAt(phase);
    const dissolved = smoothstep(1 - (1 - phase) / DISSOLVE_SHARE);
    if (dissolved > 0) blendInto(image, drawAt(phase - 1), dissolved);
    return image;
  };
  return { width, height, frameCount, lastFrameMs: FRAME_MS, drawFrame };
}

/** One chaos game, whose number of points grows by the same factor from each frame to the next. */
export function growFilm(
  drawing: Drawing,
  game: { system: System; points: number; seed: number },
  camera: Camera,
  frameCount: number,
): Film {
  const renderer = new Renderer();
  const firstPoints = Math.min(FIRST_POINTS, game.points / MIN_GROWTH);
  const lastFrame = frameCount - 1;
  let previous: Raster | undefined;
  const drawFrame = (frame: number): Raster => {
    const shareLeft = 1 - frame / lastFrame;
    const points = Math.ceil(game.points * (firstPoints / game.points) ** shareLeft);
    const subject = { kind: "chaos" as const, ...game, points };
    const image = renderer.draw({ ...drawing, subject }, camera, { onPaper: true });

    // Dots are toned anew as they crowd, which would jolt. So the frames are a moving average,
    // whose lag falls to nothing by the last.
    const lagFrames = Math.min(FADE_SHARE * frameCount, (lastFrame - frame) / 2);
    if (previous) blendInto(image, previous, lagFrames / (1 + lagFrames));
    previous = image;
    return image;
  };
  const { width, height } = camera;
  return { width, height, frameCount, lastFrameMs: GROWN_PAUSE_MS, drawFrame };
}

/** An animated file that repeats for ever. */
export function encodeFilm(
  { width, height, frameCount, lastFrameMs, drawFrame }: Film,
  format: "webp" | "gif",
  onProgress: ProgressCallback,
): Promise<Buffer> {
  // sharp takes an animation as one tall image, with the frames one below another.
  const frameBytes = 4 * width * height;
  const allFrames = new Uint8Array(frameBytes * frameCount);
  for (let frame = 0; frame < frameCount; frame++) {
    allFrames.set(drawFrame(frame).bytes, frameBytes * frame);
    onProgress(frame + 1, frameCount);
  }
  const raw = { width, height: height * frameCount, channels: 4 as const, pageHeight: height };
  const image = sharp(allFrames, { raw, limitInputPixels: false }).removeAlpha();
  const delay = Array<number>(frameCount).fill(FRAME_MS).with(-1, lastFrameMs);
  return format === "webp"
    ? image.webp({ loop: 0, delay, quality: 75, effort: 2 }).toBuffer()
    : image.gif({ loop: 0, delay, dither: 0, effort: 1, keepDuplicateFrames: true }).toBuffer();
}
