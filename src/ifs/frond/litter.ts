import { normalise, type IfsMap, type System } from "../affine.ts";
import { centreOf, sizeOf } from "../geometry/bounds.ts";
import { boundsOf, sampleOf, occupiedCells } from "../geometry/sample.ts";
import { Random } from "../random.ts";
import { offspring } from "./offspring.ts";

const CANDIDATES_EACH = 3;

function silhouetteOf(system: System): Set<number> {
  const points = sampleOf(normalise(system), 2000);
  const bounds = boundsOf(points);
  return occupiedCells(points, centreOf(bounds), sizeOf(bounds) / 20);
}

/** The share of their squares that two silhouettes do not have in common. */
function difference(one: Set<number>, other: Set<number>): number {
  const shared = [...one].filter((square) => other.has(square)).length;
  return 1 - shared / (one.size + other.size - shared);
}

/** Offspring picked, one at a time, to look least like their parent and those already picked. */
export function litterOf<Row extends IfsMap>(
  rows: readonly Row[],
  size: number,
  seed: number,
): Row[][] {
  const random = new Random(seed);
  const parent = silhouetteOf(rows);
  const candidates = Array.from({ length: CANDIDATES_EACH * size }, () => {
    const child = offspring(rows, random.below(2 ** 32));
    const silhouette = silhouetteOf(child);
    return { child, silhouette, novelty: difference(silhouette, parent) };
  });
  return Array.from({ length: size }, () => {
    const picked = candidates.sort((x, y) => x.novelty - y.novelty).pop()!;
    for (const other of candidates) {
      other.novelty = Math.min(other.novelty, difference(other.silhouette, picked.silhouette));
    }
    return picked.child;
  });
}
