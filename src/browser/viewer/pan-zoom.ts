// The arithmetic of moving a view.
import { apply, IDENTITY, invert, roundness, type Point } from "../../ifs/affine.ts";
import type { Shot } from "../../ifs/geometry/shot.ts";
import { partialLens } from "../../ifs/navigation/lens.ts";
import type { Steering } from "../../ifs/navigation/steering.ts";
import { rowsOfPiece } from "../../ifs/navigation/surveyor.ts";
import {
  cameraAt,
  effectiveZoomOf,
  enterPiece,
  MAX_ZOOM_IN_PIECE,
  type View,
} from "../../ifs/navigation/view.ts";
import type { PixelSize } from "../canvas.ts";

/** Beyond this, a pixel is too near the last digit of a double. */
export const MAX_ZOOM = 4e12;

/** The view whose centre is `offset` pixels from this one's, in an image of this size. */
export function panned(shot: Shot, size: PixelSize, view: View, offset: Point): View {
  const { toPixels } = cameraAt(shot, view, ...size);
  const linearPart = { ...toPixels, e: 0, f: 0 };
  const [dx, dy] = apply(invert(linearPart), offset);
  return { ...view, centre: [view.centre[0] + dx, view.centre[1] + dy] };
}

/** The view magnified about its centre. On the way out, the turn that a dive left unwinds. */
export function magnified(view: View, factor: number): View {
  const zoom = factor * view.zoom;
  const hasTurnToUnwind = view.lens !== IDENTITY && view.within.length === 0;
  if (!hasTurnToUnwind || factor >= 1 || zoom <= 1) return { ...view, zoom };
  const shareOfDepthLeft = Math.log(zoom) / Math.log(view.zoom);
  return { ...view, zoom, lens: partialLens(view.lens, shareOfDepthLeft) };
}

/** Whether rounding errors would show in an image of the view. */
export function isTooDeep(shot: Shot, view: View): boolean {
  const limit = view.within.length > 0 ? MAX_ZOOM_IN_PIECE : MAX_ZOOM;
  return effectiveZoomOf(shot, view) > limit;
}

/** The same place, as a shallower view of the piece that it lies in. Null if it lies in none. */
export function descended(steering: Steering, view: View): View | null {
  const { system, shot } = steering;
  const [heaviest] = steering.survey(view).pieces.toSorted((x, y) => y.weight - x.weight);
  if (!heaviest) return null;
  let inner = view;
  for (const row of rowsOfPiece(heaviest)) {
    // A flat map has no inverse, so its piece cannot be entered.
    if (roundness(system[row]) === 0) return null;
    inner = enterPiece(system, inner, row);
    if (!isTooDeep(shot, inner)) return inner;
  }
  return null;
}
