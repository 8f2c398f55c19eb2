// From --width, --height and --view to a camera.
import { MAX_PIXELS, MAX_SIDE } from "../../formats/limits.ts";
import type { Camera } from "../../ifs/geometry/camera.ts";
import { aspectOf, cameraOf, fittedTo, sizeFor, type Shot } from "../../ifs/geometry/shot.ts";
import { wrongCall } from "../../site/command-error.ts";
import type { RenderFlags } from "./flags.ts";

const DEFAULT_STILL_SIDE = 1600;

export const describeSize = ({ width, height }: Camera): string => `${width}×${height}`;

const wholePixels = (length: number): number => Math.max(1, Math.round(length));

/** A length that is not given follows from the other, by the shot's proportions. */
function sizeFromFlags(
  shot: Shot,
  { width, height }: RenderFlags,
  defaultSide: number,
): [width: number, height: number] {
  if (width && height) return [width, height];
  if (width) return [width, wholePixels(width / aspectOf(shot))];
  if (height) return [wholePixels(height * aspectOf(shot)), height];
  return sizeFor(shot, defaultSide);
}

/** A --view fills the image exactly. Without one, the fern keeps its proportions. */
export function cameraFromFlags(shot: Shot, flags: RenderFlags, defaultSide: number): Camera {
  const [width, height] = sizeFromFlags(shot, flags, defaultSide);
  return cameraOf(flags.view ? shot : fittedTo(shot, width, height), width, height);
}

/** The camera for an image or an outline. Refuses one that is too large. */
export function stillCamera(shot: Shot, flags: RenderFlags): Camera {
  const camera = cameraFromFlags(shot, flags, DEFAULT_STILL_SIDE);
  const { width, height } = camera;
  if (width * height <= MAX_PIXELS && Math.max(width, height) <= MAX_SIDE) return camera;
  const limits = `${MAX_PIXELS / 1e6} megapixels and ${MAX_SIDE} pixels a side`;
  throw wrongCall(`${describeSize(camera)} is over the limit of ${limits}. Choose a smaller size.`);
}
