import { normalise, type IfsMap, type System } from "../affine.ts";
import { boundsOf, centreOf, sizeOf } from "../geometry/bounds.ts";
import { occupiedCells, sampleOf } from "../geometry/sample.ts";
import { Random } from "../random.ts";
import { offspring } from "./offspring.ts";

/** How many are bred for each that is picked. More give a wider variety, and take longer. */
const CANDIDATES_PER_PICK = 3;
/** Shapes are compared by this many points, on a grid of this side. Finer is truer, and slower. */
const SAMPLES = 2000;
const GRID_SIDE = 20;

/** The cells that the attractor covers, in a coarse grid that is fitted to its bounds. */
function coveredCells(system: System): Set<number> {
  const points = sampleOf(normalise(system), SAMPLES);
  const bounds = boundsOf(points);
  return occupiedCells(points, centreOf(bounds), sizeOf(bounds) / GRID_SIDE);
}

/** The share of their members that two sets do not have in common. */
function jaccardDistance(one: Set<number>, other: Set<number>): number {
  const shared = [...one].filter((cell) => other.has(cell)).length;
  return 1 - shared / (one.size + other.size - shared);
}

/** Farthest-point sampling: each child looks least like its parent and those already picked. */
export function diverseOffspring<Row extends IfsMap>(
  rows: readonly Row[],
  count: number,
  seed: number,
): Row[][] {
  const random = new Random(seed);
  const parentCells = coveredCells(rows);
  const candidates = Array.from({ length: CANDIDATES_PER_PICK * count }, () => {
    const child = offspring(rows, random.below(2 ** 32));
    const cells = coveredCells(child);
    return { child, cells, novelty: jaccardDistance(cells, parentCells) };
  });

  const children: Row[][] = [];
  while (children.length < count) {
    candidates.sort((x, y) => x.novelty - y.novelty);
    const picked = candidates.pop()!;
    children.push(picked.child);
    for (const other of candidates) {
      other.novelty = Math.min(other.novelty, jaccardDistance(other.cells, picked.cells));
    }
  }
  return children;
}
