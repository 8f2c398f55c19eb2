import type { Camera } from "../geometry/camera.ts";
import { pointCount } from "../geometry/cloud.ts";
import type { Framing } from "../geometry/framing.ts";
import { sum } from "../numbers.ts";
import { inBatches, pointsIn } from "./cloud-pyramid.ts";
import { Accumulator, type Density } from "./density.ts";
import { Viewport } from "./pieces.ts";
import type { RenderPlan } from "./planner.ts";
import type { Walkers } from "./walkers.ts";

/** A plan, and all else that it takes to carry it out. */
interface TaskSetup extends RenderPlan {
  framing: Framing;
  /** The share of the measure that a weight of 1 stands for. */
  unit: number;
  isCloseUp: boolean;
  /** Whether some of the pieces in view stand in for others. */
  isSample: boolean;
  tintOrigin?: number;
  createWalkers: () => Walkers;
}

interface Progress {
  accumulator: Accumulator;
  /** Yields how many points each step splatted. */
  steps: Generator<number>;
}

/** Clouds whose points land at most this many pixels apart leave no grain. */
const FINE_SPACING = 0.35;
/** A long chaos game stops after this many points, so that the work can be paused. */
const POINTS_PER_STEP = 2 ** 20;

/** The drawing of one planned image. A long one can be done a little at a time. */
export class RenderTask {
  /** How many points it splats: the work to do. */
  readonly points: number;
  /** Whether it needs no help from the chaos game. */
  readonly isExact: boolean;
  /** Whether it is known, before it is drawn, that more work would change nothing visible. */
  readonly isFine: boolean;
  readonly isCloseUp: boolean;
  readonly #setup: TaskSetup;
  readonly #camera: Camera;
  #progress?: Progress;

  constructor(camera: Camera, setup: TaskSetup) {
    const { stamps, games, spacing = Infinity } = setup;
    this.points = pointsIn(stamps) + sum(games.map((game) => game.points));
    this.isExact = games.length === 0;
    this.isFine = spacing <= FINE_SPACING && !setup.isSample;
    this.isCloseUp = setup.isCloseUp;
    this.#setup = setup;
    this.#camera = camera;
  }

  /** Splats about this many more points, and says whether the image is finished. */
  advance(points: number): boolean {
    while (points > 0) {
      const { done, value } = this.#ensureStarted().steps.next();
      if (done) return true;
      points -= value;
    }
    return false;
  }

  /** Does whatever is left, and gives the density. The name is public, through `Attractor.plan`. */
  develop(): Density {
    this.advance(Infinity);
    return this.#ensureStarted().accumulator.finish(this.#setup.unit);
  }

  /** A horizontal strip of an exact image. Its values are shares of the whole measure. */
  band(top: number, height: number): Density {
    const { stamps, framing, tintOrigin, unit } = this.#setup;
    const viewport = new Viewport(framing, { ...this.#camera, height });
    const accumulator = new Accumulator(this.#camera.width, height, tintOrigin);
    for (const { cloud, piece } of stamps) {
      const shifted = { ...piece, f: piece.f - top, p: piece.p * unit };
      if (viewport.touches(shifted)) accumulator.stamp(cloud, shifted);
    }
    return accumulator.finishUnnormalised();
  }

  /** The image's memory is taken only when the drawing starts, since a task may never be run. */
  #ensureStarted(): Progress {
    if (!this.#progress) {
      const { width, height } = this.#camera;
      const accumulator = new Accumulator(width, height, this.#setup.tintOrigin);
      this.#progress = { accumulator, steps: this.#splatInSteps(accumulator) };
    }
    return this.#progress;
  }

  *#splatInSteps(accumulator: Accumulator): Generator<number> {
    const { stamps, games, createWalkers } = this.#setup;
    for (const [cloud, pieces] of inBatches(stamps)) {
      accumulator.stamp(cloud, ...pieces);
      yield pointCount(cloud) * pieces.length;
    }
    if (games.length === 0) return;

    const walkers = createWalkers();
    for (const { piece, points } of games) {
      const perPoint = { ...piece, p: piece.p / points };
      for (let remaining = points; remaining > 0; remaining -= POINTS_PER_STEP) {
        const count = Math.min(remaining, POINTS_PER_STEP);
        walkers.walk(count, (batch) => accumulator.stamp(batch, perPoint));
        yield count;
      }
    }
  }
}
