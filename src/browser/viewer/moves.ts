import { apply, IDENTITY, invert, roundness, type Point } from "../../ifs/affine.ts";
import type { Shot } from "../../ifs/geometry/shot.ts";
import { partOf } from "../../ifs/navigation/lens.ts";
import type { Steering } from "../../ifs/navigation/steering.ts";
import { rowsOf } from "../../ifs/navigation/surveyor.ts";
import { cameraAt, EASY_STRAIN, entered, strainOf, type View } from "../../ifs/navigation/view.ts";

/** Beyond this, a pixel is too near the last digit of a double. */
export const MAX_ZOOM = 4e12;

export type Size = [width: number, height: number];

/** The view whose centre is `offset` pixels from this one's, in a picture of this size. */
export function shifted(shot: Shot, size: Size, view: View, offset: Point): View {
  const { toPixels } = cameraAt(shot, view, ...size);
  const [dx, dy] = apply(invert({ ...toPixels, e: 0, f: 0 }), offset);
  return { ...view, centre: [view.centre[0] + dx, view.centre[1] + dy] };
}

/** The view magnified about its centre. On the way out, the turn that a dive left unwinds. */
export function magnified(view: View, factor: number): View {
  const zoom = factor * view.zoom;
  if (factor >= 1 || zoom <= 1 || view.within.length > 0 || view.lens === IDENTITY) {
    return { ...view, zoom };
  }
  return { ...view, zoom, lens: partOf(view.lens, Math.log(zoom) / Math.log(view.zoom)) };
}

export function isTooDeep(shot: Shot, view: View): boolean {
  return strainOf(shot, view) > (view.within.length > 0 ? EASY_STRAIN : MAX_ZOOM);
}

/** The same place, as a shallower view of the copy that it lies in. Null if it lies in none. */
export function descended(steering: Steering, view: View): View | null {
  const { system, shot } = steering;
  const [heaviest] = steering.survey(view).sprigs.toSorted((x, y) => y.weight - x.weight);
  for (const row of heaviest ? rowsOf(heaviest) : []) {
    if (roundness(system[row]) === 0) break;
    view = entered(system, view, row);
    if (!isTooDeep(shot, view)) return view;
  }
  return null;
}
