import { uniformScaling } from "../affine.ts";
import { sizeOf, type Bounds } from "../geometry/bounds.ts";
import type { Camera } from "../geometry/camera.ts";
import { sum } from "../numbers.ts";
import { pointsIn, type CloudPyramid, type Stamp } from "./cloud-pyramid.ts";
import { wholePiece, type Piece, type Viewport } from "./pieces.ts";

/** How an image will be drawn: from the clouds where possible, and otherwise by the chaos game. */
export interface RenderPlan {
  stamps: Stamp[];
  /** Pieces that each get a chaos game of so many points. */
  games: { piece: Piece; points: number }[];
  /** Pixels between cloud points, if one spacing serves the whole image. */
  spacing?: number;
}

/** How much work an image may take. */
interface Effort {
  /** Pixels between cloud points. The finest that the budget allows is used. */
  spacings: number[];
  /** Cloud points for each pixel of the image. */
  budget: number;
  /** Chaos game points for each pixel, when the clouds cannot draw the whole attractor. */
  chaosBudget: number;
}

export const FULL_EFFORT: Effort = {
  spacings: [0.25, 0.35, 0.5, 0.7],
  budget: 20,
  chaosBudget: 36,
};
export const DRAFT_EFFORT: Effort = { spacings: [0.5, 0.7, 1], budget: 6, chaosBudget: 4 };
/** Where many pieces overlap, their lattices cancel, and a coarse cloud beats the chaos game. */
const OVERLAP_SPACINGS = [1, 1.4, 2];
/** However large the image, its chaos game stops here. More leaves less grain, and takes longer. */
const MAX_CHAOS_POINTS = 4e8;
/** A zoomed view may take this many times the work of the whole attractor. */
const ZOOM_ALLOWANCE = 2;
/** Beside splatting, an image takes about as long as this many points for each pixel. */
const PIXEL_COST = 1.5;
/** A chaos game point takes about as long as this many cloud points. */
const CHAOS_COST = 2;

/** Decides how to spend one image's budget, which `boost` multiplies. */
export class Planner {
  readonly #clouds: CloudPyramid | null;
  readonly #viewport: Viewport;
  readonly #effort: Effort;
  readonly #boost: number;

  constructor(clouds: CloudPyramid | null, viewport: Viewport, effort: Effort, boost: number) {
    this.#clouds = clouds;
    this.#viewport = viewport;
    this.#effort = effort;
    this.#boost = boost;
  }

  /** Clouds if the budget allows, or else the chaos game. The pieces are `share` of the measure. */
  planWhole(pieces: Piece[], share: number): RenderPlan {
    const { spacings, budget } = this.#effort;
    const viewport = this.#viewport;
    const uniform = this.#finestCover(
      pieces,
      spacings,
      this.#boost * budget * viewport.pixels,
      viewport,
    );
    if (uniform) return uniform;
    const points = this.#boost * share * this.#chaosPoints();
    return {
      stamps: [],
      games: pieces.map((piece) => ({ piece, points: Math.ceil(points * piece.p) })),
    };
  }

  /** One spacing for all if the budget allows. Otherwise each piece makes the best of its share. */
  planCloseUp(pieces: Piece[], camera: Camera, subject: Bounds): RenderPlan {
    const { spacings } = this.#effort;
    const viewport = this.#viewport;
    const budget = this.#boost * this.#closeUpBudget(camera, subject);
    const uniform = this.#finestCover(pieces, spacings.slice(0, -1), budget, viewport);
    return uniform ?? this.#planEachPiece(pieces, budget);
  }

  /** Shares out the budget by importance. A piece that can afford no cloud gets a chaos game. */
  #planEachPiece(pieces: Piece[], budget: number): RenderPlan {
    const spacings = [...this.#effort.spacings, ...OVERLAP_SPACINGS];
    const viewport = this.#viewport;
    const claims = pieces
      .map((piece) => ({ piece, importance: viewport.importance(piece) }))
      // Dense pieces need less than their share, so they go first and leave the rest to faint ones.
      .sort((x, y) => y.piece.p / y.importance - x.piece.p / x.importance);
    let importanceLeft = sum(claims.map(({ importance }) => importance));
    const plan: RenderPlan = { stamps: [], games: [] };
    for (const { piece, importance } of claims) {
      const allowance = (budget * importance) / Math.max(importance, importanceLeft);
      const cover = this.#finestCover([piece], spacings, allowance, viewport);
      if (cover) {
        for (const stamp of cover.stamps) plan.stamps.push(stamp);
        budget -= pointsIn(cover.stamps);
      } else {
        plan.games.push({ piece, points: Math.max(1, Math.ceil(allowance / CHAOS_COST)) });
        budget -= allowance;
      }
      importanceLeft -= importance;
    }
    return plan;
  }

  /** The finest cover of the pieces that the budget pays for, if there is one. */
  #finestCover(
    pieces: Piece[],
    spacings: number[],
    budget: number,
    viewport?: Viewport,
  ): RenderPlan | null {
    let finest: RenderPlan | null = null;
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

  /** In cloud points, from what the whole attractor would take at the same size. */
  #closeUpBudget({ width, height }: Camera, subject: Bounds): number {
    const pixels = width * height;
    const scale = Math.max(width, height) / sizeOf(subject);
    const whole = wholePiece(uniformScaling(scale));
    const plan = this.#finestCover([whole], this.#effort.spacings, this.#effort.budget * pixels);
    if (!plan) return CHAOS_COST * this.#chaosPoints();
    return ZOOM_ALLOWANCE * (pointsIn(plan.stamps) + PIXEL_COST * pixels);
  }
}
