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

/** How a picture will be drawn: from the clouds where possible, and otherwise by chance. */
interface Work {
  stamps: Stamp[];
  games: { piece: Piece; points: number }[];
}

interface Effort {
  /** Pixels between cloud points. The finest that the budget allows is used. */
  spacings: number[];
  /** Cloud points for each pixel of the image. */
  budget: number;
  /** Chaos game points for each pixel, when the clouds cannot draw the whole attractor. */
  chaosBudget: number;
}

const FINE: Effort = { spacings: [0.25, 0.35, 0.5, 0.7], budget: 20, chaosBudget: 36 };
const DRAFT: Effort = { spacings: [0.5, 0.7, 1], budget: 6, chaosBudget: 4 };
/** Where many pieces overlap, their lattices cancel, and even a coarse cloud beats chance. */
const CROWD_SPACINGS = [1, 1.4, 2];
const MAX_CHAOS_POINTS = 4e8;
/** Finer clouds cost more to build, and coarser ones waste points where pieces overlap. */
const CLOUD_SHARE_OF_IMAGE = 0.09;
/** A zoomed view may take this many times the work of the whole attractor. */
const ZOOM_ALLOWANCE = 2;
/** Beside splatting, a picture takes about as long as this many points for each pixel. */
const PIXEL_COST = 1.5;
/** A chaos game point takes about as long as this many cloud points. */
const CHAOS_COST = 2;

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
    const pieces = found.map((piece) => ({ ...piece, p: piece.p / unit }));

    const cells = (CLOUD_SHARE_OF_IMAGE * Math.sqrt(viewport.pixels)) / effort.spacings[0];
    this.#clouds?.refine(32 + cells);
    const { stamps, games } = viewport.holds(whole)
      ? this.#planWhole(pieces, effort, viewport, unit)
      : this.#planZoom(pieces, effort, viewport, this.#zoomBudget(camera, effort));

    const film = new Film(camera.width, camera.height);
    for (const { cloud, piece } of stamps) film.splat(cloud, piece, piece.p);
    let walkers: Walkers | undefined;
    for (const { piece, points } of games) {
      walkers ??= settledWalkers(this.#maps, 1);
      walkers.walk(points, (batch) => film.splat(batch, piece, piece.p / points));
    }
    const points = pointsIn(stamps) + sum(games.map((game) => game.points));
    return { ...film.develop(unit), exact: games.length === 0, points };
  }

  /** The finest cover of the pieces that the budget pays for, if there is one. */
  #cover(pieces: Piece[], spacings: number[], budget: number, viewport?: Viewport): Stamp[] | null {
    let finest: Stamp[] | null = null;
    // A failure can take as long as the drawing would, so go from coarse to fine and fail once.
    for (const spacing of spacings.toReversed()) {
      const stamps = this.#clouds?.cover(pieces, spacing, budget, viewport);
      if (!stamps) break;
      finest = stamps;
    }
    return finest;
  }

  /** `share` is how much of the measure the pieces are. */
  #planWhole(pieces: Piece[], effort: Effort, viewport: Viewport, share: number): Work {
    const stamps = this.#cover(pieces, effort.spacings, effort.budget * viewport.pixels, viewport);
    if (stamps) return { stamps, games: [] };
    const points = share * Math.min(effort.chaosBudget * viewport.pixels, MAX_CHAOS_POINTS);
    return {
      stamps: [],
      games: pieces.map((piece) => ({ piece, points: Math.ceil(points * piece.p) })),
    };
  }

  /** One spacing for all if the budget allows. Otherwise each piece makes the best of its share. */
  #planZoom(pieces: Piece[], effort: Effort, viewport: Viewport, budget: number): Work {
    const even = this.#cover(pieces, effort.spacings.slice(0, -1), budget, viewport);
    if (even) return { stamps: even, games: [] };

    const claims = pieces
      .map((piece) => ({ piece, importance: viewport.importance(piece) }))
      // Dense pieces need less than their share, so they go first and leave the rest to faint ones.
      .sort((x, y) => y.piece.p / y.importance - x.piece.p / x.importance);
    let importanceLeft = sum(claims.map(({ importance }) => importance));
    const work: Work = { stamps: [], games: [] };
    for (const { piece, importance } of claims) {
      const allowance = (budget * importance) / Math.max(importance, importanceLeft);
      const stamps = this.#cover(
        [piece],
        [...effort.spacings, ...CROWD_SPACINGS],
        allowance,
        viewport,
      );
      for (const stamp of stamps ?? []) work.stamps.push(stamp);
      if (!stamps)
        work.games.push({ piece, points: Math.max(1, Math.ceil(allowance / CHAOS_COST)) });
      budget -= stamps ? pointsIn(stamps) : allowance;
      importanceLeft -= importance;
    }
    return work;
  }

  #zoomBudget({ width, height }: Camera, effort: Effort): number {
    const pixels = width * height;
    const scale = Math.max(width, height) / sizeOf(this.framing.subject);
    const whole = { ...IDENTITY, a: scale, d: scale, p: 1 };
    const stamps = this.#cover([whole], effort.spacings, effort.budget * pixels);
    if (!stamps) return CHAOS_COST * Math.min(effort.chaosBudget * pixels, MAX_CHAOS_POINTS);
    return ZOOM_ALLOWANCE * (pointsIn(stamps) + PIXEL_COST * pixels);
  }
}

/** A picture of the chaos game's first `points` points, played from the origin. */
export function renderChaos(system: System, camera: Camera, points: number, seed: number): Density {
  const film = new Film(camera.width, camera.height);
  new Walkers(system, seed).walk(points, (batch) => film.splat(batch, camera.toPixels, 1));
  return film.develop(1 / points);
}
