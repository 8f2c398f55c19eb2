import type { System } from "../affine.ts";
import { Walkers } from "../chaos.ts";
import type { Camera } from "../geometry/camera.ts";
import { framingOf, type Framing } from "../geometry/framing.ts";
import { sum } from "../numbers.ts";
import { hasAttractor, meanOf, settledWalkers } from "../stability.ts";
import { Clouds } from "./clouds.ts";
import { Sensor, type Density } from "./density.ts";
import { Exposure } from "./exposure.ts";
import { childOf, Viewport, wholePiece } from "./pieces.ts";
import { DRAFT, FINE, Planner } from "./planner.ts";
import { withTints, type TintedMap } from "./tint.ts";
import { piecesInView } from "./visible-pieces.ts";

export interface RenderOptions {
  /** Draw only what these rows draw, counting from 0. */
  rows?: readonly number[];
  /** A quick, rough picture, for animation. */
  draft?: boolean;
  /** Also find how far along the plant each pixel lies. */
  tinted?: boolean;
}

export interface Rendering extends Density {
  /** Whether the picture was drawn without the chaos game's help. */
  exact: boolean;
  /** How many points were splatted: the work done. */
  points: number;
}

/** Finer clouds cost more to build, and coarser ones waste points where pieces overlap. */
const CLOUD_SHARE_OF_IMAGE = 0.09;

/** Draws any view of one system's attractor, and keeps what later views can use again. */
export class Attractor {
  readonly framing: Framing;
  readonly #system: TintedMap[];
  readonly #maps: TintedMap[];
  readonly #clouds: Clouds | null;

  constructor(system: System) {
    if (!hasAttractor(system)) throw new RangeError("This system has no attractor.");
    this.framing = framingOf(system);
    this.#system = withTints(system);
    this.#maps = this.#system.filter((map) => map.p > 0);
    const bounds = this.framing.bounds;
    const mean = meanOf(system);
    this.#clouds = bounds && mean && new Clouds(this.#maps, bounds, mean);
  }

  render(camera: Camera, options: RenderOptions = {}): Rendering {
    const exposure = this.plan(camera, options);
    return { ...exposure.develop(), exact: exposure.isExact, points: exposure.points };
  }

  /** A picture that is yet to be drawn, with `boost` times the usual budget. */
  plan(camera: Camera, { rows, draft, tinted }: RenderOptions, boost = 1): Exposure {
    const effort = draft ? DRAFT : FINE;
    const viewport = new Viewport(this.framing, camera);
    const whole = wholePiece(camera.toPixels);
    const roots = rows?.map((row) => childOf(whole, this.#system[row])) ?? [whole];
    const { found, isSample } = piecesInView(this.#maps, roots, viewport, boost);
    // Deep in a zoom the weights are too small for the sensor, so count in units of their total.
    const unit = sum(found.map((piece) => piece.p));
    const pieces = found.filter(({ p }) => p > 0).map((piece) => ({ ...piece, p: piece.p / unit }));

    const cells = (CLOUD_SHARE_OF_IMAGE * Math.sqrt(viewport.pixels)) / effort.spacings[0];
    this.#clouds?.refine(32 + cells);
    const planner = new Planner(this.#clouds, viewport, effort, boost);
    const isCloseUp = !viewport.holds(whole);
    const plan = isCloseUp
      ? planner.closeUp(pieces, camera, this.framing.subject)
      : planner.whole(pieces, unit);
    return new Exposure(camera, {
      ...plan,
      framing: this.framing,
      unit,
      isCloseUp,
      isSample,
      tintOrigin: tinted ? sum(pieces.map(({ p, lift }) => p * lift)) : undefined,
      walkers: () => settledWalkers(this.#maps, boost),
    });
  }
}

/** A picture of the chaos game's first `points` points, played from the origin. */
export function renderChaos(
  system: System,
  camera: Camera,
  points: number,
  seed: number,
  { tinted }: Pick<RenderOptions, "tinted"> = {},
): Density {
  const sensor = new Sensor(camera.width, camera.height, tinted ? 0 : undefined);
  const whole = wholePiece(camera.toPixels);
  new Walkers(system, seed).walk(points, (batch) => sensor.stamp(batch, whole));
  return sensor.develop(1 / points);
}
