import { apply, compose, invert, type Point, type System } from "../affine.ts";
import type { Camera } from "../geometry/camera.ts";
import type { Shot } from "../geometry/shot.ts";
import { bestLap, cruisingView, viewAfter, type Lap } from "./lap.ts";
import { scaled, squeezeOf } from "./lens.ts";
import { mostScenic } from "./routes.ts";
import { ranked, Steering } from "./steering.ts";
import { cameraAt, entered, surfaced, type View } from "./view.ts";

/** Powers of ten a second. */
export const FLIGHT_SPEED = 0.3;
/** Over about this many powers of ten, the target glides to the middle and its copy takes shape. */
const APPROACH = 0.8;
/** How many copies are tried as the way in, the depths at which each is seen, and where it ends. */
const ENTRANCES = 40;
const SIGHTS = [1, 1.4, 0.6, 1.9];
const SETTLED = 2.5;

/** The view at each depth, in powers of ten below where it starts. */
export type Course = (depth: number) => View;

/** An endless flight into the foliage. After an approach, it goes round one lap again and again. */
export class Flight {
  readonly #steering: Steering;
  readonly #lap: Lap;

  /** Null if no map makes a smaller copy with some area. */
  static through(system: System, shot: Shot): Flight | null {
    const steering = new Steering(system, shot);
    const lap = bestLap(steering);
    return lap && new Flight(steering, lap);
  }

  private constructor(steering: Steering, lap: Lap) {
    this.#steering = steering;
    this.#lap = lap;
  }

  /** Powers of ten of magnification in one lap. */
  get gain(): number {
    return this.#lap.gain;
  }

  /** The camera some way round the lap. Phases 0 and 1 give the same picture. */
  lapCamera(phase: number, width: number, height: number): Camera {
    const view = cruisingView(this.#steering, this.#lap, phase);
    return cameraAt(this.#steering.shot, view, width, height);
  }

  /** The course from `start` or, if there is no foliage there, from the nearest. */
  from(start: View): Course {
    const steering = this.#steering;
    const { target, gain } = this.#lap;
    const ways = (): number[][] => ranked(steering.survey(start), target, ENTRANCES);
    if (ways().length === 0) start = steering.nearest(start) ?? start;
    const routes = ways().map((rows, rank) => {
      const course = this.#into(rows, start);
      const seam = (): [View, View] => [course(SETTLED), course(SETTLED + gain)];
      return { course, appeal: 1 - rank / ENTRANCES / 2, sights: () => SIGHTS.map(course), seam };
    });
    return mostScenic(steering, routes)?.course ?? this.#into([], start);
  }

  /** The course that joins the lap inside the copy that these rows draw. */
  #into(rows: readonly number[], start: View): Course {
    const { system, shot } = this.#steering;
    const lap = this.#lap;
    const inner = rows.reduce((view, row) => entered(system, view, row), start);
    const miss: Point = [inner.centre[0] - lap.target[0], inner.centre[1] - lap.target[1]];
    const missOnScreen = apply(scaled(inner.lens, inner.zoom), miss);

    return (depth) => {
      const left = Math.exp(-((depth / APPROACH) ** 2));
      const lens = compose(inner.lens, squeezeOf(inner.lens, left - 1));
      const view = viewAfter(lap, { ...inner, lens }, depth / lap.gain);
      const [x, y] = apply(invert(scaled(view.lens, view.zoom)), missOnScreen);
      const centre: Point = [lap.target[0] + left * x, lap.target[1] + left * y];
      return surfaced(system, shot, { ...view, centre });
    };
  }
}
