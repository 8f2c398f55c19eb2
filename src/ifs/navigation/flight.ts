// The dive: an endless zoom. Its depth is counted in decades, which are powers of ten.
import { apply, compose, invert, type Point, type System } from "../affine.ts";
import type { Camera } from "../geometry/camera.ts";
import type { Shot } from "../geometry/shot.ts";
import { bestLap, steadyView, viewAfter, type Lap } from "./lap.ts";
import { scaledLinearPart, squeezeOf } from "./lens.ts";
import { bestRoute, type Route } from "./routes.ts";
import { bestPieces, Steering } from "./steering.ts";
import { cameraAt, enterPiece, outermostView, type View } from "./view.ts";

/** Decades a second. */
export const FLIGHT_SPEED = 0.3;
/** Over about this many decades, the target glides to the middle and its piece takes shape. */
const APPROACH_DECADES = 0.8;
/** By this depth the approach is over, and each lap should look like the next. */
const SETTLED_DEPTH = 2.5;
/** How many pieces are tried as the way in. More find a better one, and delay the start. */
const MAX_ENTRANCES = 40;
/** The depths at which each way in is judged. */
const CHECKPOINT_DEPTHS = [1, 1.4, 0.6, 1.9];

/** The view at each depth, in decades below where it starts. */
export type Course = (depth: number) => View;

/** An endless flight into the foliage. After an approach, it goes round one lap again and again. */
export class Flight {
  readonly #steering: Steering;
  readonly #lap: Lap;

  /** Null if no map makes a smaller piece with some area. */
  static through(system: System, shot: Shot): Flight | null {
    const steering = new Steering(system, shot);
    const lap = bestLap(steering);
    return lap && new Flight(steering, lap);
  }

  private constructor(steering: Steering, lap: Lap) {
    this.#steering = steering;
    this.#lap = lap;
  }

  /** How much one lap magnifies, in decades. */
  get decadesPerLap(): number {
    return this.#lap.decades;
  }

  /** The camera some way round the lap. Phases 0 and 1 give the same image. */
  lapCamera(phase: number, width: number, height: number): Camera {
    const view = steadyView(this.#steering, this.#lap, phase);
    return cameraAt(this.#steering.shot, view, width, height);
  }

  /** The course from this view or, if it has no foliage, from the nearest that has. */
  courseFrom(view: View): Course {
    const hasFoliage = this.#entrancesIn(view).length > 0;
    const start = hasFoliage ? view : (this.#steering.nearestFoliage(view) ?? view);
    const routes = this.#entrancesIn(start).map((rows, rank): Route & { course: Course } => {
      const course = this.#courseInto(rows, start);
      return {
        course,
        prior: 1 - rank / MAX_ENTRANCES / 2,
        seam: () => [course(SETTLED_DEPTH), course(SETTLED_DEPTH + this.#lap.decades)],
        checkpoints: () => CHECKPOINT_DEPTHS.map(course),
      };
    });
    return bestRoute(this.#steering, routes)?.course ?? this.#courseInto([], start);
  }

  /** The pieces in which the lap might be joined, best first, as the rows that draw them. */
  #entrancesIn(view: View): number[][] {
    return bestPieces(this.#steering.survey(view), this.#lap.target, MAX_ENTRANCES);
  }

  /** The course that joins the lap inside the piece that these rows draw. */
  #courseInto(rows: readonly number[], start: View): Course {
    const { system, shot } = this.#steering;
    const lap = this.#lap;
    const inner = rows.reduce((view, row) => enterPiece(system, view, row), start);
    const offset: Point = [inner.centre[0] - lap.target[0], inner.centre[1] - lap.target[1]];
    const offsetOnScreen = apply(scaledLinearPart(inner.lens, inner.zoom), offset);

    return (depth) => {
      // The share of the start's offset and squeeze that remains, which falls along a bell curve.
      const remaining = Math.exp(-((depth / APPROACH_DECADES) ** 2));
      const lens = compose(inner.lens, squeezeOf(inner.lens, remaining - 1));
      const view = viewAfter(lap, { ...inner, lens }, depth / lap.decades);
      const [x, y] = apply(invert(scaledLinearPart(view.lens, view.zoom)), offsetOnScreen);
      const centre: Point = [lap.target[0] + remaining * x, lap.target[1] + remaining * y];
      return outermostView(system, shot, { ...view, centre });
    };
  }
}
