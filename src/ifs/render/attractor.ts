import { meanOf, type System } from "../affine.ts";
import type { Camera } from "../geometry/camera.ts";
import { framingOf, type Framing } from "../geometry/framing.ts";
import { sum } from "../numbers.ts";
import { hasAttractor } from "../stability.ts";
import { CloudPyramid } from "./cloud-pyramid.ts";
import { Accumulator, type Density } from "./density.ts";
import { childOf, Viewport, wholePiece } from "./pieces.ts";
import { DRAFT_EFFORT, FULL_EFFORT, Planner } from "./planner.ts";
import { RenderTask } from "./task.ts";
import { withTints, type TintedMap } from "./tint.ts";
import { piecesInView } from "./visible-pieces.ts";
import { settledWalkers, Walkers } from "./walkers.ts";

export interface RenderOptions {
  /** Draw only what these rows draw, counting from 0. */
  rows?: readonly number[];
  /** A quick, rough image, for animation. */
  draft?: boolean;
  /** Also find how far along the plant each pixel lies. */
  tinted?: boolean;
}

export interface Rendering extends Density {
  /** Whether the image was drawn without the chaos game's help. */
  exact: boolean;
  /** How many points were splatted: the work done. */
  points: number;
}

/**
 * The finest cloud can stand for a piece this share of the image's side. Finer clouds cost more to
 * build, and coarser ones waste points where pieces overlap.
 */
const CLOUD_SHARE_OF_IMAGE = 0.09;
/** The finest cloud has this many more cells along it, so that a tiny image has some detail too. */
const EXTRA_CLOUD_CELLS = 32;

/** Draws any view of one system's attractor, and keeps what later views can use again. */
export class Attractor {
  readonly framing: Framing;
  readonly #system: TintedMap[];
  readonly #activeMaps: TintedMap[];
  /** Null if it is unbounded, and so is left to the chaos game. */
  readonly #clouds: CloudPyramid | null;

  /** Give the `framing` of an earlier attractor of this system, to spare finding it again. */
  constructor(system: System, framing?: Framing) {
    if (!hasAttractor(system)) throw new RangeError("This system has no attractor.");
    this.framing = framing ?? framingOf(system);
    this.#system = withTints(system);
    this.#activeMaps = this.#system.filter((map) => map.p > 0);
    const bounds = this.framing.bounds;
    const mean = meanOf(system);
    this.#clouds = bounds && mean ? new CloudPyramid(this.#activeMaps, bounds, mean) : null;
  }

  render(camera: Camera, options: RenderOptions = {}): Rendering {
    const task = this.plan(camera, options);
    return { ...task.develop(), exact: task.isExact, points: task.points };
  }

  /** An image that is yet to be drawn, with `boost` times the usual budget. */
  plan(camera: Camera, { rows, draft, tinted }: RenderOptions, boost = 1): RenderTask {
    const effort = draft ? DRAFT_EFFORT : FULL_EFFORT;
    const viewport = new Viewport(this.framing, camera);
    const whole = wholePiece(camera.toPixels);
    const roots = rows?.map((row) => childOf(whole, this.#system[row])) ?? [whole];
    const { found, isSample } = piecesInView(this.#activeMaps, roots, viewport, boost);
    // Deep in a zoom the weights underflow single precision, so count in units of their total.
    const unit = sum(found.map((piece) => piece.p));
    const pieces = found.filter(({ p }) => p > 0).map((piece) => ({ ...piece, p: piece.p / unit }));

    const cells = (CLOUD_SHARE_OF_IMAGE * Math.sqrt(viewport.pixels)) / effort.spacings[0];
    this.#clouds?.refine(EXTRA_CLOUD_CELLS + cells);
    const planner = new Planner(this.#clouds, viewport, effort, boost);
    const isCloseUp = !viewport.fits(whole);
    const plan = isCloseUp
      ? planner.planCloseUp(pieces, camera, this.framing.subject)
      : planner.planWhole(pieces, unit);
    return new RenderTask(camera, {
      ...plan,
      framing: this.framing,
      unit,
      isCloseUp,
      isSample,
      tintOrigin: tinted ? sum(pieces.map(({ p, tintOffset }) => p * tintOffset)) : undefined,
      createWalkers: () => settledWalkers(this.#activeMaps, boost),
    });
  }
}

/** An image of the chaos game's first `points` points, played from the origin. */
export function renderChaos(
  system: System,
  camera: Camera,
  points: number,
  seed: number,
  { tinted }: Pick<RenderOptions, "tinted"> = {},
): Density {
  const accumulator = new Accumulator(camera.width, camera.height, tinted ? 0 : undefined);
  const whole = wholePiece(camera.toPixels);
  new Walkers(system, seed).walk(points, (batch) => accumulator.stamp(batch, whole));
  return accumulator.finish(1 / points);
}
