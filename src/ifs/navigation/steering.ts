import { apply, roundness, type Point, type System } from "../affine.ts";
import type { Shot } from "../geometry/shot.ts";
import type { CoverageGrid, GridPiece } from "./coverage-grid.ts";
import { rowsOfPiece, Surveyor } from "./surveyor.ts";
import { cameraAt, composeRows, type View } from "./view.ts";

/** Cells along a side of the coverage grid. More see finer gaps, and take longer. */
const GRID_SIDE = 64;
/** A piece this share of the view off centre scores half. Smaller steers less, to worse places. */
const HALF_SCORE_DISTANCE = 0.3;
/** Keeps a score above zero, since even a flat or tiny piece is better than none. */
const EPSILON = 1e-9;
/** Only this many pieces are scored, the heaviest. */
const MAX_CANDIDATES = 1500;
/** Each step magnifies this many times. */
const ZOOM_STEP = 2;
/** A step goes this share of the way to its target, which ends half as far off centre on screen. */
const PAN_SHARE = 1 - 0.5 / ZOOM_STEP;
/** A search for foliage zooms out by this factor at a time. */
const SEARCH_STEP = 4;

/** One step closer, with the centre moved toward `target`. */
function zoomToward(view: View, target: Point): View {
  const [x, y] = view.centre;
  const centre: Point = [x + PAN_SHARE * (target[0] - x), y + PAN_SHARE * (target[1] - y)];
  return { ...view, centre, zoom: ZOOM_STEP * view.zoom };
}

/** How well it would end to zoom in on a piece, at a place given in shares of the grid's side. */
function scoreOf(grid: CoverageGrid, piece: GridPiece, place: Point): number {
  const offCentre = Math.hypot(place[0] - 0.5, place[1] - 0.5);
  const nearness = 0.5 ** ((offCentre / HALF_SCORE_DISTANCE) ** 2);
  const shape = (roundness(piece.toCells) + EPSILON) * Math.sqrt(piece.size + EPSILON);
  // How well filled the view would be after one, two and three steps.
  const [first, second, third] = [1 / 2, 1 / 4, 1 / 8].map((size) => grid.fillScore(place, size));
  return nearness * shape * first * second * Math.sqrt(third) * grid.prominence(piece, place);
}

/** The rows that draw the `count` best pieces to approach, each at its image of `target`. */
export function bestPieces(grid: CoverageGrid, target: Point, count: number): number[][] {
  const candidates = grid.pieces
    .map((piece) => ({ piece, place: grid.placeOf(piece, target) }))
    .filter(({ place }) => place.every((share) => share >= 0 && share <= 1))
    .sort((x, y) => y.piece.weight - x.piece.weight)
    .slice(0, MAX_CANDIDATES);
  const ranking = candidates
    .map(({ piece, place }) => ({ piece, score: scoreOf(grid, piece, place) }))
    .filter(({ score }) => score > 0)
    .sort((x, y) => y.score - x.score);
  return ranking.slice(0, count).map(({ piece }) => rowsOfPiece(piece));
}

/** Finds the foliage in a view, so that zooming does not end in a gap or on a bare stem. */
export class Steering {
  readonly system: System;
  readonly shot: Shot;
  readonly surveyor: Surveyor;

  constructor(system: System, shot: Shot) {
    this.system = system;
    this.shot = shot;
    this.surveyor = new Surveyor(system);
  }

  survey(view: View, side = GRID_SIDE): CoverageGrid {
    return this.surveyor.survey(cameraAt(this.shot, view, side, side));
  }

  /** Twice as close. From bare paper or a bare stem, this goes to the nearest foliage. */
  zoomIn(view: View): View {
    const unsteered = { ...view, zoom: ZOOM_STEP * view.zoom };
    return this.#step(view) ?? this.nearestFoliage(unsteered) ?? unsteered;
  }

  /** A view at the same magnification, on foliage near this one. Null if none is to be found. */
  nearestFoliage(view: View): View | null {
    let found = this.#zoomOutToFoliage(view);
    while (found && found.zoom < ZOOM_STEP * view.zoom) found = this.#step(found);
    return found && { ...view, centre: found.centre };
  }

  /** Zooms out until there is foliage in view, and takes the first step toward it. */
  #zoomOutToFoliage(view: View): View | null {
    for (let zoom = view.zoom; zoom > 1 / SEARCH_STEP; zoom /= SEARCH_STEP) {
      const found = this.#step({ ...view, zoom });
      if (found) return found;
    }
    return this.#step({ ...view, centre: this.surveyor.landmark, zoom: 1 });
  }

  /** One step closer, toward the best foliage in the view. Null if it has none. */
  #step(view: View): View | null {
    const grid = this.survey(view);
    const { landmark } = this.surveyor;
    const [rows] = bestPieces(grid, landmark, 1);
    if (rows) return zoomToward(view, apply(composeRows(this.system, rows), landmark));
    // Pieces that are too many to follow are all over the view, and any way is as good as another.
    return grid.isComplete ? null : zoomToward(view, view.centre);
  }
}
