import {
  apply,
  areaOf,
  compose,
  distance,
  IDENTITY,
  rotation,
  type Affine,
  type Point,
  type System,
} from "../affine.ts";
import { centreOf, sizeOf } from "../geometry/bounds.ts";
import { boundsOf, sampleOf, occupiedCells } from "../geometry/sample.ts";
import { sum } from "../numbers.ts";
import { isTrunk, rootOf } from "./nudge.ts";

const TURNS = [40, -40, 65, -65, 90, -90, 115, -115];
const JOINTS = 24;

/**
 * A map to add to a system: a small copy that grows out of the trunk, or out of the figure if it
 * has none, into empty space and away from the other maps.
 */
export function graftFor(system: System): Affine {
  const points = sampleOf(system, 3000);
  const bounds = boundsOf(points);
  const middle = centreOf(bounds);
  const size = sizeOf(bounds);
  // A single point has no side to grow from.
  if (size <= 1e-9 * Math.hypot(...middle)) {
    return { ...IDENTITY, a: 0.5, d: 0.5, e: middle[0] / 2 + 0.5, f: middle[1] / 2 + 0.5 };
  }

  const room = Math.max(0, 1 - sum(system.map(areaOf)));
  const scale = Math.max(0.16, Math.min(0.3, Math.sqrt(room / 2)));
  const root = rootOf(system);
  const trunk = system.find(isTrunk) ?? IDENTITY;
  const joints = points.slice(0, JOINTS).map((point) => apply(trunk, point));
  const taken = occupiedCells(points, middle, size / 40);
  const centres = system.map((map) => apply(map, middle));

  const worthOf = (map: Affine): number => {
    const copy = points.slice(0, 200).map((point) => apply(map, point));
    const squares = [...occupiedCells(copy, middle, size / 40)];
    const clear = squares.filter((square) => !taken.has(square)).length / squares.length;
    const centre = apply(map, middle);
    const apart = Math.min(...centres.map((other) => distance(other, centre))) / size;
    const isInSight = distance(centre, middle) < 0.55 * size;
    return clear + 6 * Math.min(apart, 0.12) + Number(isInSight);
  };
  const graftAt = (joint: Point, degrees: number): Affine => {
    const turn = compose(rotation(degrees), { ...IDENTITY, a: scale, d: scale });
    const [x, y] = apply(turn, root);
    return { ...turn, e: joint[0] - x, f: joint[1] - y };
  };
  const candidates = joints.flatMap((joint) => TURNS.map((degrees) => graftAt(joint, degrees)));
  const worths = candidates.map(worthOf);
  return candidates[worths.indexOf(Math.max(...worths))];
}
