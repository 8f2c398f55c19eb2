// Sizes a frond's stem. The stem is the whole frond, flattened, so it depends on every other map.
import { apply, compose, largestScale, type Affine, type Point } from "../affine.ts";
import { uprightScaleOf, type UprightMaps } from "./frond.ts";

/** The stalk is followed until a section is this share of the first. Less is truer, and slower. */
const SHORTEST_SECTION = 1e-3;
/** The work grows with the square of the number of nodes, so no more than this are followed. */
const MAX_NODES = 200;
/** A stem that gets this far toward the first node has no gap that can be seen. */
const GAPLESS_REACH = 0.995;
/** To keep an overshoot, a stem grows to this scale at most, so that it goes on contracting. */
const MAX_OVERSHOOT_SCALE = 0.5;

/** The base, and then every node on the way to the tip. */
function nodesOf(main: Affine): Point[] {
  const sections = Math.log(SHORTEST_SECTION) / Math.log(uprightScaleOf(main));
  const count = Math.min(MAX_NODES, sections);
  const nodes: Point[] = [[0, 0]];
  while (nodes.length < count) nodes.push(apply(main, nodes.at(-1)!));
  return nodes;
}

/**
 * How far the stem gets from the base, where 1 is the first node. A curled frond's highest point is
 * not its tip, so this tries every node of the stalk and of each leaflet.
 */
function reachOf({ stem, main, left, right }: UprightMaps): number {
  const nodes = nodesOf(main);
  // The lowest section of the frond. The main map's powers make all the others from it.
  const section = [left, right].flatMap((leaflet) => nodes.map((node) => apply(leaflet, node)));
  section.push([0, 1]);
  let sectionToStem = stem;
  let reach = 0;
  for (let n = 0; n < nodes.length; n++) {
    const { c, d, f } = sectionToStem;
    for (const point of section) reach = Math.max(reach, c * point[0] + d * point[1] + f);
    sectionToStem = compose(sectionToStem, main);
  }
  return reach;
}

/** The stem made `factor` times as large, from the same foot. */
function resizeStem({ a, b, c, d, e, f }: Affine, factor: number): Affine {
  return { a: a * factor, b: b * factor, c: c * factor, d: d * factor, e, f };
}

/** The stem that just joins the base to the first node, or gets as far as `reach`. */
export function exactStem(maps: UprightMaps, reach = 1): Affine {
  return resizeStem(maps.stem, reach / reachOf(maps));
}

/**
 * The stem for a frond whose other maps have changed. Some tables run the stem past the first node
 * and hang a leaflet there, so any overshoot is kept. A gap is closed.
 */
export function refitStem(before: UprightMaps, after: UprightMaps): Affine {
  const oldReach = reachOf(before);
  const newReach = reachOf(after);
  const hasNoNewGap = newReach >= Math.min(oldReach, GAPLESS_REACH);
  if (after.main === before.main && hasNoNewGap) return after.stem;

  const wantedReach = oldReach < GAPLESS_REACH ? 1 : oldReach;
  // Whatever its scale, it may always close a gap, or stay as it is.
  const maxFactor = Math.max(1 / newReach, 1, MAX_OVERSHOOT_SCALE / largestScale(after.stem));
  return resizeStem(after.stem, Math.min(wantedReach / newReach, maxFactor));
}
