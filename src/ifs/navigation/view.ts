import {
  apply,
  compose,
  IDENTITY,
  invert,
  largestScale,
  type Affine,
  type Point,
  type System,
} from "../affine.ts";
import { centreOf, sizeOf } from "../geometry/bounds.ts";
import { centreCameraOn, type Camera } from "../geometry/camera.ts";
import { cameraOf, fittedTo, orientationOf, type Shot } from "../geometry/shot.ts";
import { sum } from "../numbers.ts";
import { lensOf, meanScale, scaled } from "./lens.ts";

/** Where the reader is looking, beside a shot of the whole. */
export interface View {
  /** In the table's coordinates. */
  centre: Point;
  zoom: number;
  /** How a dive has turned and squeezed the picture. */
  lens: Affine;
  /**
   * The rows, outermost first, that draw the copy of the attractor which the other fields describe.
   * A view too deep for a double is a shallower view of a small copy.
   */
  within: readonly number[];
}

export function plainView(centre: Point, zoom: number): View {
  return { centre, zoom, lens: IDENTITY, within: [] };
}

export function wholeView(shot: Shot): View {
  return plainView(apply(invert(orientationOf(shot)), centreOf(shot.view)), 1);
}

export function cameraAt(shot: Shot, view: View, width: number, height: number): Camera {
  const whole = cameraOf(fittedTo(shot, width, height), width, height);
  const toPixels = compose(whole.toPixels, scaled(view.lens, view.zoom));
  return centreCameraOn({ width, height, toPixels }, view.centre);
}

/** The view magnified, with its centre that `share` of the way to `point`. */
export function toward(view: View, point: Point, share: number, factor: number): View {
  const [x, y] = view.centre;
  const centre: Point = [x + share * (point[0] - x), y + share * (point[1] - y)];
  return { ...view, centre, zoom: factor * view.zoom };
}

/** The map that draws the copy which these rows name, outermost first. */
export function copyOf(system: System, rows: readonly number[]): Affine {
  return rows.reduce<Affine>((outer, row) => compose(outer, system[row]), IDENTITY);
}

/** The same picture, in coordinates that `change` makes of the view's own. */
function restated(view: View, change: Affine, within: readonly number[]): View {
  return {
    centre: apply(change, view.centre),
    zoom: view.zoom / meanScale(change),
    lens: lensOf(compose(view.lens, invert(change))),
    within,
  };
}

/** The same place, as a view of the copy that one more row draws. */
export function entered(system: System, view: View, row: number): View {
  return restated(view, invert(system[row]), [...view.within, row]);
}

/** The view's magnification as it tells on rounding, which is worse far from the origin. */
export function strainOf(shot: Shot, { centre, zoom, lens }: View): number {
  return zoom * largestScale(lens) * Math.max(1, Math.hypot(...centre) / sizeOf(shot.view));
}

/** A view within a copy keeps to this strain: enough to take in its neighbours, and quick to draw. */
export const EASY_STRAIN = 1e7;

/** The same place, within as few rows as that strain allows, so that its neighbours are drawn too. */
export function surfaced(system: System, shot: Shot, view: View): View {
  while (view.within.length > 0) {
    const outer = restated(view, system[view.within.at(-1)!], view.within.slice(0, -1));
    if (strainOf(shot, outer) > EASY_STRAIN) break;
    view = outer;
  }
  return view;
}

/** The view's magnification in powers of ten, which never overflow. */
export function depthOf(system: System, { zoom, within }: View): number {
  return Math.log10(zoom) - sum(within.map((row) => Math.log10(meanScale(system[row]))));
}

/** The map from one view's coordinates to another's, or null if they are in separate copies. */
export function between(system: System, from: View, to: View): Affine | null {
  const shared = Math.min(from.within.length, to.within.length);
  if (from.within.some((row, i) => i < shared && row !== to.within[i])) return null;
  const [out, into] = [from, to].map(({ within }) => copyOf(system, within.slice(shared)));
  return compose(invert(into), out);
}
