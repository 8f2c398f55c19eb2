// Chooses among ways to fly, by looking at a few views along each.
import type { Steering } from "./steering.ts";
import type { View } from "./view.ts";

/** A way to fly. Its views are worked out only if it could still be the best. */
export interface Route {
  /** From 0 to 1: its score before any view is looked at. Looking can only lower it. */
  prior: number;
  /** Two views, a lap apart. They are the same, except where other pieces are in the way. */
  seam: () => [View, View];
  /** Other views along the way. */
  checkpoints: () => View[];
}

/** Cells along a side of each grid. More see finer gaps, and leave time for fewer routes. */
const GRID_SIDE = 32;
/** No more routes are tried once this many pieces have been looked at. */
const MAX_VISITS = 300_000;
/** A seam at which one part in this many of the ink jumps halves a route's score. */
const SEAM_PENALTY = 30;

/** The prior, lessened by the seam and the emptiest view. Gives up if it cannot beat `best`. */
function scoreOf(steering: Steering, { prior, seam, checkpoints }: Route, best: number): number {
  if (prior <= best) return 0;
  const [before, after] = seam();
  const first = steering.survey(before, GRID_SIDE);
  const firstFill = first.fillScore() ** 2;
  if (prior * firstFill <= best) return 0;

  const jump = first.differenceFrom(steering.survey(after, GRID_SIDE));
  const ceiling = prior / (1 + SEAM_PENALTY * jump);
  let score = ceiling * firstFill;
  for (const view of checkpoints()) {
    if (score <= best) return 0;
    const fill = steering.survey(view, GRID_SIDE).fillScore() ** 2;
    score = Math.min(score, ceiling * fill);
  }
  return score;
}

/** The route that keeps the view fullest and clearest. The likeliest should come first. */
export function bestRoute<R extends Route>(steering: Steering, routes: R[]): R | undefined {
  const visitLimit = steering.surveyor.visits + MAX_VISITS;
  let best = { route: routes.at(0), score: 0 };
  for (const route of routes) {
    if (steering.surveyor.visits > visitLimit) break;
    const score = scoreOf(steering, route, best.score);
    if (score > best.score) best = { route, score };
  }
  return best.route;
}
