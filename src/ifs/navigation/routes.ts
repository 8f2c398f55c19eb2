import type { Steering } from "./steering.ts";
import type { View } from "./view.ts";

/** A way to fly, with the views by which to judge it. */
export interface Route {
  /** From 0 to 1, what is known in its favour without looking. */
  appeal: number;
  /** Other views along the way. */
  sights: () => View[];
  /** Two views that should be the same, and differ where other copies lie across the way. */
  seam: () => [View, View];
}

const CELLS = 32;
/** No more routes are tried once this many pieces have been looked at. */
const MAX_VISITS = 300_000;

/** A route's appeal, lessened by its seam and by its emptiest sight. Zero if under `least`. */
function worthOf(steering: Steering, { appeal, sights, seam }: Route, least: number): number {
  if (appeal <= least) return 0;
  const [before, after] = seam();
  const first = steering.survey(before, CELLS);
  if (appeal * first.richness() ** 2 <= least) return 0;
  const most = appeal / (1 + 30 * first.differenceFrom(steering.survey(after, CELLS)));
  let worth = most * first.richness() ** 2;
  for (const view of sights()) {
    if (worth <= least) return 0;
    worth = Math.min(worth, most * steering.survey(view, CELLS).richness() ** 2);
  }
  return worth;
}

/** The route that keeps the frame fullest and clearest. The likeliest should come first. */
export function mostScenic<R extends Route>(steering: Steering, routes: R[]): R | undefined {
  const limit = steering.surveyor.visits + MAX_VISITS;
  let best = { route: routes.at(0), worth: 0 };
  for (const route of routes) {
    if (steering.surveyor.visits > limit) break;
    const worth = worthOf(steering, route, best.worth);
    if (worth > best.worth) best = { route, worth };
  }
  return best.route;
}
