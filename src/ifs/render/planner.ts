import { IDENTITY } from "../affine.ts";
import { sizeOf, type Bounds } from "../geometry/bounds.ts";
import type { Camera } from "../geometry/camera.ts";
import { sum } from "../numbers.ts";
import { pointsIn, type Clouds, type Stamp } from "./clouds.ts";
import { wholePiece, type Piece, type Viewport } from "./pieces.ts";

/** How a picture will be drawn: from the clouds where possible, and otherwise by chance. */
export interface Plan {
  stamps: Stamp[];
  games: { piece: Piece; points: number }[];
  /** Pixels between cloud points, if one spacing serves the whole picture. */
  spacing?: number;
}

export interface Effort {
  /** Pixels between cloud points. The finest that the budget allows is used. */
  spacings: number[];
  /** Cloud points for each pixel of the image. */
  budget: number;
  /** Chaos game points for each pixel, when the clouds cannot draw the whole attractor. */
  chaosBudget: number;
}

export const FINE: Effort = { spacings: [0.25, 0.35, 0.5, 0.7], budget: 20, chaosBudget: 36 };
export const DRAFT: Effort = { spacings: [0.5, 0.7, 1], budget: 6, chaosBudget: 4 };
/** Where many pieces overlap, their lattices cancel, and even a coarse cloud beats chance. */
const CROWD_SPACINGS = [1, 1.4, 2];
const MAX_CHAOS_POINTS = 4e8;
/** A zoomed view may take this many times the work of the whole attractor. */
const ZOOM_ALLOWANCE = 2;
/** Beside splatting, a picture takes about as long as this many points for each pixel. */
const PIXEL_COST = 1.5;
/** A chaos game point takes about as long as this many cloud points. */
const CHAOS_COST = 2;

/** Decides how to spend one picture's budget, which `boost` multiplies. */
export class Planner {
  readonly #clouds: Clouds | null;
  readonly #viewport: Viewport;
  readonly #effort: Effort;
  readonly #boost: number;

  constructor(clouds: Clouds | null, viewport: Viewport, effort: Effort, boost: number) {
    this.#clouds = clouds;
    this.#viewport = viewport;
    this.#effort = effort;
    this.#boost = boost;
  }

  /** `share` is how much of the measure the pieces are. */
  whole(pieces: Piece[], share: number): Plan {
    const { spacings, budget } = this.#effort;
    const viewport = this.#viewport;
    const even = this.#cover(pieces, spacings, this.#boost * budget * viewport.pixels, viewport);
    if (even) return even;
    const points = this.#boost * share * this.#chaosPoints();
    return {
      stamps: [],
      games: pieces.map((piece) => ({ piece, points: Math.ceil(points * piece.p) })),
    };
  }

  /** One spacing for all if the budget allows. Otherwise each piece makes the best of its share. */
  closeUp(pieces: Piece[], camera: Camera, subject: Bounds): Plan {
    const { spacings } = this.#effort;
    const viewport = this.#viewport;
    let budget = this.#boost * this.#closeUpBudget(camera, subject);
    const even = this.#cover(pieces, spacings.slice(0, -1), budget, viewport);
    if (even) return even;

    const claims = pieces
      .map((piece) => ({ piece, importance: viewport.importance(piece) }))
      // Dense pieces need less than their share, so they go first and leave the rest to faint ones.
      .sort((x, y) => y.piece.p / y.importance - x.piece.p / x.importance);
    let importanceLeft = sum(claims.map(({ importance }) => importance));
    const plan: Plan = { stamps: [], games: [] };
    for (const { piece, importance } of claims) {
      const allowance = (budget * importance) / Math.max(importance, importanceLeft);
      const own = this.#cover([piece], [...spacings, ...CROWD_SPACINGS], allowance, viewport);
      for (const stamp of own?.stamps ?? []) plan.stamps.push(stamp);
      if (!own) plan.games.push({ piece, points: Math.max(1, Math.ceil(allowance / CHAOS_COST)) });
      budget -= own ? pointsIn(own.stamps) : allowance;
      importanceLeft -= importance;
    }
    return plan;
  }

  /** The finest cover of the pieces that the budget pays for, if there is one. */
  #cover(pieces: Piece[], spacings: number[], budget: number, viewport?: Viewport): Plan | null {
    let finest: Plan | null = null;
    // A failure can take as long as the drawing would, so go from coarse to fine and fail once.
    for (const spacing of spacings.toReversed()) {
      const stamps = this.#clouds?.cover(pieces, spacing, budget, viewport);
      if (!stamps) break;
      finest = { stamps, games: [], spacing };
    }
    return finest;
  }

  #chaosPoints(): number {
    return Math.min(this.#effort.chaosBudget * this.#viewport.pixels, MAX_CHAOS_POINTS);
  }

  #closeUpBudget({ width, height }: Camera, subject: Bounds): number {
    const pixels = width * height;
    const scale = Math.max(width, height) / sizeOf(subject);
    const whole = wholePiece({ ...IDENTITY, a: scale, d: scale });
    const plan = this.#cover([whole], this.#effort.spacings, this.#effort.budget * pixels);
    if (!plan) return CHAOS_COST * this.#chaosPoints();
    return ZOOM_ALLOWANCE * (pointsIn(plan.stamps) + PIXEL_COST * pixels);
  }
}
