import { apply, roundness, type Point, type System } from "../affine.ts";
import type { Shot } from "../geometry/shot.ts";
import type { Sprig, Survey } from "./coverage-grid.ts";
import { rowsOf, Surveyor } from "./surveyor.ts";
import { cameraAt, copyOf, toward, type View } from "./view.ts";

const CELLS = 64;
/** A sprig this share of the view from its middle is worth half as much as one in the middle. */
const REACH = 0.3;
/** Even a flat or tiny sprig is better than none. */
const LEAST = 1e-9;
/** Only this many sprigs are considered, the heaviest. */
const MAX_SPRIGS = 1500;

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

  survey(view: View, cells = CELLS): Survey {
    return this.surveyor.survey(cameraAt(this.shot, view, cells, cells));
  }

  /** The view magnified, and drawn toward foliage. Null if it has none. */
  #step(view: View, factor: number): View | null {
    const survey = this.survey(view);
    const { landmark } = this.surveyor;
    const [best] = ranked(survey, landmark, 1);
    // Pieces that are too many to follow are all over the view, and any way is as good as another.
    if (!best) return survey.isComplete ? null : toward(view, view.centre, 0, factor);
    // The target ends half as far from the middle of the screen as it was.
    return toward(view, apply(copyOf(this.system, best), landmark), 1 - 0.5 / factor, factor);
  }

  /** A view at the same magnification, on foliage near this one. Null if none is to be found. */
  nearest(view: View): View | null {
    let found: View | null = null;
    for (let zoom = view.zoom; !found && zoom > 1 / 4; zoom /= 4) {
      found = this.#step({ ...view, zoom }, 2);
    }
    found ??= this.#step({ ...view, centre: this.surveyor.landmark, zoom: 1 }, 2);
    while (found && found.zoom < 2 * view.zoom) found = this.#step(found, 2);
    return found && { ...view, centre: found.centre };
  }

  /** Twice as close. From bare paper or a bare stem, this goes to the nearest foliage. */
  closer(view: View): View {
    const straight = { ...view, zoom: 2 * view.zoom };
    return this.#step(view, 2) ?? this.nearest(straight) ?? straight;
  }
}

/** How well it would end to zoom in on a sprig, at a place given in shares of the survey's side. */
function promiseOf(survey: Survey, sprig: Sprig, at: Point): number {
  const nearness = 0.5 ** ((Math.hypot(at[0] - 0.5, at[1] - 0.5) / REACH) ** 2);
  const shape = (roundness(sprig.toCells) + LEAST) * Math.sqrt(sprig.size + LEAST);
  const [half, quarter, eighth] = [2, 4, 8].map((zoom) => survey.richness(at, 1 / zoom));
  return nearness * shape * half * quarter * Math.sqrt(eighth) * survey.prominence(sprig, at);
}

/** The rows that draw the `count` sprigs most worth approaching by way of their point `heart`. */
export function ranked(survey: Survey, heart: Point, count: number): number[][] {
  return survey.sprigs
    .map((sprig) => ({ sprig, at: survey.placeOf(sprig, heart) }))
    .filter(({ at }) => at.every((share) => share >= 0 && share <= 1))
    .sort((x, y) => y.sprig.weight - x.sprig.weight)
    .slice(0, MAX_SPRIGS)
    .map(({ sprig, at }) => ({ sprig, promise: promiseOf(survey, sprig, at) }))
    .filter(({ promise }) => promise > 0)
    .sort((x, y) => y.promise - x.promise)
    .slice(0, count)
    .map(({ sprig }) => rowsOf(sprig));
}
