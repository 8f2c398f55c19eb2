import { apply, largestScale, type Affine, type Point } from "../affine.ts";
import type { Frond } from "./frond.ts";

type Upright = Frond["upright"];

const MOST_NODES = 200;
/** A stem that gets this far toward the first node has no gap that can be seen. */
const UNBROKEN = 0.995;
/** An overlong stem is cut back to this scale, so that it goes on contracting. */
const LONGEST = 0.5;

/** The base, and then every node on the way to the tip. */
function nodesOf(main: Affine): Point[] {
  const count = Math.min(MOST_NODES, Math.log(1e-3) / Math.log(Math.hypot(main.b, main.d)));
  const nodes: Point[] = [[0, 0]];
  while (nodes.length < count) nodes.push(apply(main, nodes[nodes.length - 1]));
  return nodes;
}

/**
 * How far the stem gets from the base, where 1 is the first node. It is the flattened frond, and a
 * curled frond's highest point is no tip, so this tries every node of the stalk and of each leaflet.
 */
function reachOf({ stem, main, left, right }: Upright): number {
  const nodes = nodesOf(main);
  const points = [left, right].flatMap((leaflet) => nodes.map((node) => apply(leaflet, node)));
  points.push([0, 1]);
  let { c, d, f } = stem;
  let reach = 0;
  for (let n = 0; n < nodes.length; n++) {
    for (const point of points) reach = Math.max(reach, c * point[0] + d * point[1] + f);
    [c, d, f] = [c * main.a + d * main.c, c * main.b + d * main.d, c * main.e + d * main.f + f];
  }
  return reach;
}

function scaled({ a, b, c, d, e, f }: Affine, by: number): Affine {
  return { a: a * by, b: b * by, c: c * by, d: d * by, e, f };
}

/** The stem that just joins the base to the first node, or gets as far as `reach`. */
export function exactStem(maps: Upright, reach = 1): Affine {
  return scaled(maps.stem, reach / reachOf(maps));
}

/**
 * The stem for a frond whose other maps have changed. Some tables run the stem past the first node
 * and hang a leaflet there, so any overshoot is kept. A gap is closed.
 */
export function regrownStem(before: Upright, after: Upright): Affine {
  const was = reachOf(before);
  const is = reachOf(after);
  if (after.main === before.main && is >= Math.min(was, UNBROKEN)) return after.stem;
  const wanted = was < UNBROKEN ? 1 : was;
  const most = Math.max(1 / is, Math.max(1, LONGEST / largestScale(after.stem)));
  return scaled(after.stem, Math.min(wanted / is, most));
}
