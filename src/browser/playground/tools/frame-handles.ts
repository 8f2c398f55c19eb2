import { apply, compose, IDENTITY, type Affine, type Point } from "../../../ifs/affine.ts";
import { centreOf, extentOf, type Bounds } from "../../../ifs/geometry/bounds.ts";
import type { ScriptStringKey } from "../../../language/script-strings.ts";

export interface FrameHandle {
  label: ScriptStringKey;
  /** The point of the fern's bounds that the map takes to the handle. */
  anchorOn: (bounds: Bounds) => Point;
  /** The map, after the handle has been dragged by `offset` in the plane. */
  dragged: (map: Affine, bounds: Bounds, offset: Point) => Affine;
}

const bottomCentreOf = (bounds: Bounds): Point => [centreOf(bounds)[0], bounds[1]];
const topCentreOf = (bounds: Bounds): Point => [centreOf(bounds)[0], bounds[3]];
const bottomRightOf = (bounds: Bounds): Point => [bounds[2], bounds[1]];

function translated(map: Affine, _bounds: Bounds, [e, f]: Point): Affine {
  return compose({ ...IDENTITY, e, f }, map);
}

/** Turns and scales the frame about its bottom centre, so that its top centre moves by the offset. */
function turnedAndScaled(map: Affine, bounds: Bounds, [dx, dy]: Point): Affine {
  const pivot = apply(map, bottomCentreOf(bounds));
  const top = apply(map, topCentreOf(bounds));
  const x = top[0] - pivot[0];
  const y = top[1] - pivot[1];
  const lengthSquared = x * x + y * y;
  if (lengthSquared === 0) return map;
  // Dividing the new axis by the old, as complex numbers, gives the turn and the scale at once.
  const real = 1 + (dx * x + dy * y) / lengthSquared;
  const imaginary = (dy * x - dx * y) / lengthSquared;
  const aboutOrigin = { a: real, b: -imaginary, c: imaginary, d: real, e: 0, f: 0 };
  const [movedX, movedY] = apply(aboutOrigin, pivot);
  const aboutPivot = { ...aboutOrigin, e: pivot[0] - movedX, f: pivot[1] - movedY };
  return compose(aboutPivot, map);
}

/** Moves the frame's right edge by the offset, and leaves its centre line where it is. */
function stretched(map: Affine, bounds: Bounds, [dx, dy]: Point): Affine {
  const [width] = extentOf(bounds);
  const [centreX] = centreOf(bounds);
  const da = (2 * dx) / width;
  const dc = (2 * dy) / width;
  return { ...map, a: map.a + da, c: map.c + dc, e: map.e - da * centreX, f: map.f - dc * centreX };
}

/** The handles of a map's frame, by the names of their buttons. */
export const FRAME_HANDLES: Record<string, FrameHandle> = {
  move: { label: "editor.move", anchorOn: centreOf, dragged: translated },
  turn: { label: "editor.turn", anchorOn: topCentreOf, dragged: turnedAndScaled },
  stretch: { label: "editor.stretch", anchorOn: bottomRightOf, dragged: stretched },
};
