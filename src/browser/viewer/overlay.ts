import {
  apply,
  compose,
  IDENTITY,
  invert,
  type Affine,
  type Point,
  type System,
} from "../../ifs/affine.ts";
import type { Shot } from "../../ifs/geometry/shot.ts";
import { between, cameraAt, type View } from "../../ifs/navigation/view.ts";
import type { Size } from "./moves.ts";

/** A view, at a size in pixels. */
export interface Frame {
  view: View;
  size: Size;
}

/** The map from one frame's pixels to another's, or null if they have nothing in common. */
export function overlayOf(system: System, shot: Shot, from: Frame, to: Frame): Affine | null {
  const change = between(system, from.view, to.view);
  if (!change) return null;
  const [source, target] = [from, to].map(({ view, size }) => {
    return cameraAt(shot, { ...view, centre: [0, 0] }, ...size).toPixels;
  });
  // Deep in a zoom only the centres' difference is precise, so take that before any scaling.
  const [x, y] = apply(change, from.view.centre);
  const step = { ...change, e: x - to.view.centre[0], f: y - to.view.centre[1] };
  return compose(target, compose(step, invert(source)));
}

/** Whether a picture laid over a screen by `overlay` hides all of it. */
export function covers(overlay: Affine, picture: Size, [width, height]: Size): boolean {
  const back = invert(overlay);
  // prettier-ignore
  const corners: Point[] = [[1, 1], [width - 1, 1], [1, height - 1], [width - 1, height - 1]];
  return corners.every((corner) =>
    apply(back, corner).every((at, i) => at >= 0 && at <= picture[i]),
  );
}

/** The map that is this share of the way from doing nothing to doing `map`. */
export function partWay(map: Affine, share: number): Affine {
  const part = (key: keyof Affine): number => IDENTITY[key] + share * (map[key] - IDENTITY[key]);
  return { a: part("a"), b: part("b"), c: part("c"), d: part("d"), e: part("e"), f: part("f") };
}
