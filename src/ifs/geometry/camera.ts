import { apply, type Affine, type Point } from "../affine.ts";
import { extentOf, type Bounds } from "./bounds.ts";

/** An image size, and the map from the plane to its pixels (x rightward, y downward). */
export interface Camera {
  width: number;
  height: number;
  toPixels: Affine;
}

/** A camera whose image the bounds fill exactly, with y upward. */
export function cameraFor(bounds: Bounds, width: number, height: number): Camera {
  const [xmin, , , ymax] = bounds;
  const [across, up] = extentOf(bounds);
  const a = width / across;
  const d = -height / up;
  return { width, height, toPixels: { a, b: 0, c: 0, d, e: -a * xmin, f: -d * ymax } };
}

/** The camera moved, without turning, until `centre` is in the middle of its image. */
export function centreCameraOn({ width, height, toPixels }: Camera, centre: Point): Camera {
  const [x, y] = apply({ ...toPixels, e: 0, f: 0 }, centre);
  return { width, height, toPixels: { ...toPixels, e: width / 2 - x, f: height / 2 - y } };
}
