import {
  apply,
  compose,
  IDENTITY,
  invert,
  largestScale,
  meanScale,
  type Affine,
  type Point,
  type System,
} from "../affine.ts";
import { centreOf, sizeOf } from "../geometry/bounds.ts";
import { centreCameraOn, type Camera } from "../geometry/camera.ts";
import { cameraOf, fittedTo, orientationOf, type Shot } from "../geometry/shot.ts";
import { sum } from "../numbers.ts";
import { lensOf, scaledLinearPart } from "./lens.ts";

/** Where the reader is looking, beside a shot of the whole. */
export interface View {
  /** In the table's coordinates. */
  centre: Point;
  zoom: number;
  /** How a dive has turned and squeezed the image. */
  lens: Affine;
  /**
   * The rows, outermost first, that draw the piece which the other fields describe.
   * A view too deep for double precision is a shallower view of a small piece.
   */
  within: readonly number[];
}

/** A view in the table's own coordinates, neither turned nor squeezed. */
export function plainView(centre: Point, zoom: number): View {
  return { centre, zoom, lens: IDENTITY, within: [] };
}

export function wholeView(shot: Shot): View {
  return plainView(apply(invert(orientationOf(shot)), centreOf(shot.view)), 1);
}

export function cameraAt(shot: Shot, view: View, width: number, height: number): Camera {
  const whole = cameraOf(fittedTo(shot, width, height), width, height);
  const toPixels = compose(whole.toPixels, scaledLinearPart(view.lens, view.zoom));
  return centreCameraOn({ width, height, toPixels }, view.centre);
}

/** The map that draws the piece which these rows name, outermost first. */
export function composeRows(system: System, rows: readonly number[]): Affine {
  return rows.reduce<Affine>((outer, row) => compose(outer, system[row]), IDENTITY);
}

/** The same image, in coordinates that `change` makes of the view's own. */
function changeCoordinates(view: View, change: Affine, within: readonly number[]): View {
  return {
    centre: apply(change, view.centre),
    zoom: view.zoom / meanScale(change),
    lens: lensOf(compose(view.lens, invert(change))),
    within,
  };
}

/** The same place, as a view of the piece that one more row draws. */
export function enterPiece(system: System, view: View, row: number): View {
  return changeCoordinates(view, invert(system[row]), [...view.within, row]);
}

/** How much the view magnifies rounding errors, which are larger far from the origin. */
export function effectiveZoomOf(shot: Shot, { centre, zoom, lens }: View): number {
  const remoteness = Math.max(1, Math.hypot(...centre) / sizeOf(shot.view));
  return zoom * largestScale(lens) * remoteness;
}

/** The most that a view magnifies its piece. More takes in more neighbours, and draws slower. */
export const MAX_ZOOM_IN_PIECE = 1e7;

/** The same place, within as few rows as that limit allows, so that neighbours are drawn too. */
export function outermostView(system: System, shot: Shot, view: View): View {
  while (view.within.length > 0) {
    const innermostRow = view.within.at(-1)!;
    const outer = changeCoordinates(view, system[innermostRow], view.within.slice(0, -1));
    if (effectiveZoomOf(shot, outer) > MAX_ZOOM_IN_PIECE) break;
    view = outer;
  }
  return view;
}

/** The view's magnification in powers of ten, which never overflow. */
export function depthOf(system: System, { zoom, within }: View): number {
  const logScales = within.map((row) => Math.log10(meanScale(system[row])));
  return Math.log10(zoom) - sum(logScales);
}

/** The map from one view's coordinates to another's, or null if they are in separate pieces. */
export function mapBetweenViews(system: System, from: View, to: View): Affine | null {
  const shared = Math.min(from.within.length, to.within.length);
  const isNested = from.within.slice(0, shared).every((row, i) => row === to.within[i]);
  if (!isNested) return null;
  const fromPiece = composeRows(system, from.within.slice(shared));
  const toPiece = composeRows(system, to.within.slice(shared));
  return compose(invert(toPiece), fromPiece);
}
