import {
  apply,
  compose,
  conjugate,
  IDENTITY,
  rotation,
  type Affine,
  type System,
} from "../affine.ts";
import { boundsAround, centreOf, extentOf, widenedTo, type Bounds } from "./bounds.ts";
import { cameraFor, type Camera } from "./camera.ts";
import { framingOf } from "./framing.ts";

/** How an image is composed, whatever its size. */
export interface Shot {
  /** What fills the image, in the plane as it lies after flipping and turning. */
  view: Bounds;
  /** Degrees by which the plane is turned, anticlockwise. */
  rotate: number;
  /** The x scale over the y scale. */
  stretch: number;
  /** Whether y points downward. The plane is flipped first, and then turned. */
  flip?: boolean;
}

/** The map from the table's coordinates to those of the shot's `view`. */
export function orientationOf({ rotate = 0, flip }: Partial<Shot>): Affine {
  return compose(rotation(rotate), { ...IDENTITY, d: flip ? -1 : 1 });
}

/** Frames the whole attractor, unless `view` names a part, in the table's own coordinates. */
export function shotOf(system: System, options: Partial<Shot>): Shot {
  const { view, rotate = 0, stretch = 1, flip } = options;
  const orientation = orientationOf(options);
  if (!view) {
    const framing = framingOf(conjugate(system, orientation));
    return { view: framing.view, rotate, stretch, flip };
  }
  if (!rotate && !flip) return { view, rotate, stretch, flip };
  const centre = apply(orientation, centreOf(view));
  return { view: boundsAround(centre, ...extentOf(view)), rotate, stretch, flip };
}

/** The image's width over its height. */
export function aspectOf({ view, stretch }: Shot): number {
  const [across, up] = extentOf(view);
  return (stretch * across) / up;
}

/** The image's size in pixels, given its longer side. */
export function sizeFor(shot: Shot, longSide: number): [width: number, height: number] {
  const aspect = aspectOf(shot);
  const shortSide = Math.max(1, Math.round(longSide * Math.min(aspect, 1 / aspect)));
  return aspect >= 1 ? [longSide, shortSide] : [shortSide, longSide];
}

export function cameraOf(shot: Shot, width: number, height: number): Camera {
  const { toPixels } = cameraFor(shot.view, width, height);
  return { width, height, toPixels: compose(toPixels, orientationOf(shot)) };
}

/** The shot with enough added on two sides to fill an image of this shape undistorted. */
export function fittedTo(shot: Shot, width: number, height: number): Shot {
  return { ...shot, view: widenedTo(shot.view, width / height / shot.stretch) };
}
