import sharp from "sharp";
import type { System } from "../ifs/affine.ts";
import type { Camera } from "../ifs/geometry/camera.ts";
import { FLIGHT_SPEED, type Flight } from "../ifs/navigation/flight.ts";
import { smoothstep } from "../ifs/numbers.ts";
import type { Drawing } from "../plates/drawing.ts";
import { Renderer, type Raster } from "../plates/renderer.ts";
import type { Progress } from "./png.ts";

export interface Film {
  width: number;
  height: number;
  frames: number;
  /** Milliseconds for which the last frame stays. */
  rest: number;
  /** Asked for each frame in turn. */
  draw: (frame: number) => Raster;
}

/** 25 frames a second. GIF counts in hundredths, so it can keep this pace exactly. */
const FRAME_MS = 40;
/** The share of a dive in which the lap before shows through. */
const DISSOLVE = 0.2;
/** The share of a growing film for which a frame lingers. */
const LINGER = 0.04;
const FIRST_POINTS = 100;
export const GROW_FRAMES = 75;

/** Mixes a share of `other` into the picture. */
function mixed(picture: Raster, other: Raster, share: number): Raster {
  const { bytes } = picture;
  for (let i = 0; i < bytes.length; i++) bytes[i] += share * (other.bytes[i] - bytes[i]);
  return picture;
}

/** The length of a lap at the pace of the viewer's dive. */
export function lapFrames(flight: Flight): number {
  return Math.round((1000 * flight.gain) / FLIGHT_SPEED / FRAME_MS);
}

/**
 * One lap of the flight, which ends where it began. Where other copies overlap the one that it flies
 * into, the two ends are not quite alike, so the lap before shows through by degrees to hide that.
 */
export function diveFilm(drawing: Drawing, flight: Flight, size: Camera, frames: number): Film {
  const { width, height } = size;
  const renderer = new Renderer();
  const at = (phase: number): Raster =>
    renderer.draw(drawing, flight.lapCamera(phase, width, height), { onPaper: true, steady: 1 });
  const draw = (frame: number): Raster => {
    const phase = frame / frames;
    const share = smoothstep(1 - (1 - phase) / DISSOLVE);
    return share > 0 ? mixed(at(phase), at(phase - 1), share) : at(phase);
  };
  return { width, height, frames, rest: FRAME_MS, draw };
}

/** One chaos game, with the same factor more points in each frame than in the last. */
export function growFilm(
  drawing: Drawing,
  game: { system: System; points: number; seed: number },
  camera: Camera,
  frames: number,
): Film {
  const renderer = new Renderer();
  let last: Raster | undefined;
  const first = Math.min(FIRST_POINTS, game.points / FIRST_POINTS);
  const draw = (frame: number): Raster => {
    const points = Math.ceil(game.points * (first / game.points) ** (1 - frame / (frames - 1)));
    const subject = { kind: "chaos" as const, ...game, points };
    const picture = renderer.draw({ ...drawing, subject }, camera, { onPaper: true });
    // Dots are toned anew as they crowd. Each frame lingers in the next, so that this does not jolt.
    const lag = Math.min(LINGER * frames, (frames - 1 - frame) / 2);
    return (last = last ? mixed(picture, last, lag / (1 + lag)) : picture);
  };
  return { width: camera.width, height: camera.height, frames, rest: 2000, draw };
}

/** An animated file that repeats for ever. */
export function encodeFilm(
  { width, height, frames, rest, draw }: Film,
  format: "webp" | "gif",
  onProgress: Progress,
): Promise<Buffer> {
  const reel = new Uint8Array(4 * width * height * frames);
  for (let frame = 0; frame < frames; frame++) {
    reel.set(draw(frame).bytes, 4 * width * height * frame);
    onProgress(frame + 1, frames);
  }
  const raw = { width, height: height * frames, channels: 4 as const, pageHeight: height };
  const image = sharp(reel, { raw, limitInputPixels: false }).removeAlpha();
  const delay = Array.from({ length: frames }, (_, i) => (i < frames - 1 ? FRAME_MS : rest));
  return format === "webp"
    ? image.webp({ loop: 0, delay, quality: 75, effort: 2 }).toBuffer()
    : image.gif({ loop: 0, delay, dither: 0, effort: 1, keepDuplicateFrames: true }).toBuffer();
}
