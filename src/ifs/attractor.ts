import { activeMaps, IDENTITY, sum, type IfsMap, type System } from "./affine.ts";
import { sizeOf, type Camera } from "./camera.ts";
import { Walkers } from "./chaos.ts";
import { Clouds, pointsIn, type Stamp } from "./clouds.ts";
import { Film, type Density } from "./density.ts";
import { framingOf, type Framing } from "./framing.ts";
import { childOf, piecesInView, Viewport, type Piece } from "./pieces.ts";
import { hasAttractor, meanOf, settledWalkers } from "./stability.ts";

export interface RenderOptions {
  /** Draw only what these rows draw, counting from 0. */
  rows?: readonly number[];
  /** A quick, rough picture, for animation. */
  draft?: boolean;
}

export interface Rendering extends Density {
  /** Whether the picture was drawn without the chaos game's help. */
  exact: boolean;
  /** How many points were splatted: the work done. */
  points: number;
}

interface Effort {
  /** Pixels between cloud points. The first that the budget allows is used. */
  spacings: number[];
  /** Cloud points for each pixel of the image. */
  budget: number;
  /** Chaos game points for each pixel, when the clouds cannot draw the whole attractor. */
  chaosBudget: number;
}

const FINE: Effort = { spacings: [0.25, 0.35, 0.5, 0.7], budget: 20, chaosBudget: 40 };
const DRAFT: Effort = { spacings: [0.5, 0.7, 1], budget: 6, chaosBudget: 4 };
const MAX_CHAOS_POINTS = 4e8;
/** Finer clouds cost more to build, and coarser ones waste points where pieces overlap. */
const CLOUD_SHARE_OF_IMAGE = 0.09;
/** A zoomed view may take this many times the points of the whole attractor. */
const ZOOM_ALLOWANCE = 2.5;
/** A chaos game point takes about as long as this many cloud points. */
const CHAOS_COST = 3;

/** Draws any view of one system's attractor, and keeps what later views can use again. */
export class Attractor {
  readonly framing: Framing;
  readonly #system: System;
  readonly #maps: IfsMap[];
  readonly #clouds: Clouds | null;

  constructor(system: System) {
    if (!hasAttractor(system)) throw new RangeError("This system has no attractor.");
    this.framing = framingOf(system);
    this.#system = system;
    this.#maps = activeMaps(system);
    const [bounds, mean] = [this.framing.bounds, meanOf(system)];
    this.#clouds = bounds && mean && new Clouds(this.#maps, bounds, mean);
  }

  render(camera: Camera, { rows, draft }: RenderOptions = {}): Rendering {
    const effort = draft ? DRAFT : FINE;
    const viewport = new Viewport(this.framing, camera);
    const whole: Piece = { ...camera.toPixels, p: 1 };
    const roots = rows?.map((row) => childOf(whole, this.#system[row])) ?? [whole];
    const found = piecesInView(this.#maps, roots, viewport).filter((piece) => piece.p > 0);

    // Deep in a zoom the weights are too small for the film, so count in units of their total.
    const unit = sum(found.map((piece) => piece.p));
    const pieces = found
      .map((piece) => ({ ...piece, p: piece.p / unit }))
      .map((piece) => ({ piece, importance: viewport.importance(piece) }))
      // Dense pieces need less than their share, so they go first and leave the rest to faint ones.
      .sort((x, y) => y.piece.p / y.importance - x.piece.p / x.importance);

    const cells = (CLOUD_SHARE_OF_IMAGE * Math.sqrt(viewport.pixels)) / effort.spacings[0];
    this.#clouds?.refine(32 + cells);
    const isWhole = viewport.holds(whole);
    let budget = isWhole ? effort.budget * viewport.pixels : this.#zoomBudget(camera, effort);
    const chaosPerPoint = isWhole
      ? Math.min(effort.chaosBudget * viewport.pixels, MAX_CHAOS_POINTS) / budget
      : 1 / CHAOS_COST;

    const film = new Film(camera.width, camera.height);
    let importanceLeft = sum(pieces.map(({ importance }) => importance));
    let walkers: Walkers | undefined;
    let points = 0;
    for (const { piece, importance } of pieces) {
      const allowance = (budget * importance) / Math.max(importance, importanceLeft);
      const stamps = this.#cover(piece, effort, allowance, viewport);
      const count = stamps ? pointsIn(stamps) : Math.max(1, Math.ceil(allowance * chaosPerPoint));
      if (stamps) {
        for (const stamp of stamps) film.splat(stamp.cloud, stamp.piece, stamp.piece.p);
      } else {
        walkers ??= settledWalkers(this.#maps, 1);
        walkers.walk(count, (batch) => film.splat(batch, piece, piece.p / count));
      }
      points += count;
      budget -= stamps ? count : allowance;
      importanceLeft -= importance;
    }
    return { ...film.develop(unit), exact: !walkers, points };
  }

  /** The finest cover of a piece that the allowance pays for, if there is one. */
  #cover(piece: Piece, effort: Effort, allowance: number, viewport?: Viewport): Stamp[] | null {
    for (const spacing of effort.spacings) {
      const stamps = this.#clouds?.cover(piece, spacing, allowance, viewport);
      if (stamps) return stamps;
    }
    return null;
  }

  #zoomBudget({ width, height }: Camera, effort: Effort): number {
    const most = effort.budget * width * height;
    const scale = Math.max(width, height) / sizeOf(this.framing.subject);
    const stamps = this.#cover({ ...IDENTITY, a: scale, d: scale, p: 1 }, effort, most);
    if (!stamps) return Math.min(CHAOS_COST * most, MAX_CHAOS_POINTS);
    return Math.min(most, ZOOM_ALLOWANCE * pointsIn(stamps) + width * height);
  }
}

/** A picture of the chaos game's first `points` points, played from the origin. */
export function renderChaos(system: System, camera: Camera, points: number, seed: number): Density {
  const film = new Film(camera.width, camera.height);
  new Walkers(system, seed).walk(points, (batch) => film.splat(batch, camera.toPixels, 1));
  return film.develop(1 / points);
}
