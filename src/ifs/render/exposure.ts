import type { Walkers } from "../chaos.ts";
import type { Camera } from "../geometry/camera.ts";
import type { Framing } from "../geometry/framing.ts";
import { sum } from "../numbers.ts";
import { pointsIn } from "./clouds.ts";
import { Sensor, type Density } from "./density.ts";
import { POINT } from "./kernel.ts";
import { Viewport } from "./pieces.ts";
import type { Plan } from "./planner.ts";

interface Work extends Plan {
  framing: Framing;
  /** The share of the measure that a weight of 1 stands for. */
  unit: number;
  isCloseUp: boolean;
  /** Whether some of the pieces in view stand in for others. */
  isSample: boolean;
  tintOrigin?: number;
  walkers: () => Walkers;
}

/** Clouds whose points land at most this many pixels apart leave no grain. */
const FINE_SPACING = 0.35;
/** A long chaos game stops this often, so that the work can be paused. */
const LEG = 2 ** 20;

/** One picture in the making. A long one can be drawn a part at a time. */
export class Exposure {
  /** How many points it splats: the work to do. */
  readonly points: number;
  /** Whether it needs no help from the chaos game. */
  readonly isExact: boolean;
  /** Whether it is known, before it is drawn, that more work would change nothing visible. */
  readonly isFine: boolean;
  readonly isCloseUp: boolean;
  readonly #work: Work;
  readonly #camera: Camera;
  #started?: { sensor: Sensor; steps: Generator<number> };

  constructor(camera: Camera, work: Work) {
    const { stamps, games, spacing = Infinity } = work;
    this.points = pointsIn(stamps) + sum(games.map((game) => game.points));
    this.isExact = games.length === 0;
    this.isFine = spacing <= FINE_SPACING && !work.isSample;
    this.isCloseUp = work.isCloseUp;
    this.#work = work;
    this.#camera = camera;
  }

  /** Splats about this many more points, and says whether the picture is finished. */
  advance(points: number): boolean {
    while (points > 0) {
      const { done, value } = this.#start().steps.next();
      if (done) return true;
      points -= value;
    }
    return false;
  }

  /** Does whatever is left, and gives the picture. */
  develop(): Density {
    this.advance(Infinity);
    return this.#start().sensor.develop(this.#work.unit);
  }

  /** Some rows of an exact picture. Their values are shares of the whole measure. */
  band(top: number, height: number): Density {
    const { stamps, framing, tintOrigin, unit } = this.#work;
    const viewport = new Viewport(framing, { ...this.#camera, height });
    const sensor = new Sensor(this.#camera.width, height, tintOrigin);
    for (const { cloud, piece } of stamps) {
      const raised = { ...piece, f: piece.f - top, p: piece.p * unit };
      if (viewport.touches(raised)) sensor.stamp(cloud, raised);
    }
    return sensor.contents();
  }

  #start(): { sensor: Sensor; steps: Generator<number> } {
    if (this.#started) return this.#started;
    const sensor = new Sensor(this.#camera.width, this.#camera.height, this.#work.tintOrigin);
    return (this.#started = { sensor, steps: this.#splat(sensor) });
  }

  /** Yields how many points each step splatted. */
  *#splat(sensor: Sensor): Generator<number> {
    for (const { cloud, piece } of this.#work.stamps) {
      sensor.stamp(cloud, piece);
      yield cloud.length / POINT;
    }
    let walkers: Walkers | undefined;
    for (const { piece, points } of this.#work.games) {
      walkers ??= this.#work.walkers();
      const each = { ...piece, p: piece.p / points };
      for (let left = points; left > 0; left -= LEG) {
        walkers.walk(Math.min(left, LEG), (batch) => sensor.stamp(batch, each));
        yield Math.min(left, LEG);
      }
    }
  }
}
