// An overlay is the map that lays an image of one view over a screen that shows another.
import { apply, compose, invert, type Affine, type Point, type System } from "../../ifs/affine.ts";
import type { Shot } from "../../ifs/geometry/shot.ts";
import { cameraAt, mapBetweenViews, type View } from "../../ifs/navigation/view.ts";
import type { PixelSize } from "../canvas.ts";

export interface SizedView {
  view: View;
  size: PixelSize;
}

/** The map from one view's pixels to another's, or null if they have nothing in common. */
export function overlayOf(
  system: System,
  shot: Shot,
  from: SizedView,
  to: SizedView,
): Affine | null {
  const change = mapBetweenViews(system, from.view, to.view);
  if (!change) return null;
  // Deep in a zoom only the centres' difference is precise, so take that before any scaling.
  const [x, y] = apply(change, from.view.centre);
  const centredChange = { ...change, e: x - to.view.centre[0], f: y - to.view.centre[1] };
  const centredToPixels = ({ view, size }: SizedView): Affine =>
    cameraAt(shot, { ...view, centre: [0, 0] }, ...size).toPixels;
  return compose(centredToPixels(to), compose(centredChange, invert(centredToPixels(from))));
}

/** Whether an image laid over a screen by `overlay` hides all of it, but for a rim of one pixel. */
export function coversScreen(overlay: Affine, image: PixelSize, screen: PixelSize): boolean {
  const toImage = invert(overlay);
  return imageCorners(screen, 1).every((corner) => isInImage(apply(toImage, corner), image));
}

export function isInImage([x, y]: Point, [width, height]: PixelSize): boolean {
  return x >= 0 && x <= width && y >= 0 && y <= height;
}

/** Clockwise from the top left. */
export function imageCorners([width, height]: PixelSize, inset = 0): Point[] {
  return [
    [inset, inset],
    [width - inset, inset],
    [width - inset, height - inset],
    [inset, height - inset],
  ];
}
