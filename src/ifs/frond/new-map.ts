import {
  apply,
  areaOf,
  distance,
  IDENTITY,
  similarity,
  uniformScaling,
  type Affine,
  type Point,
  type System,
} from "../affine.ts";
import { boundsOf, centreOf, sizeOf } from "../geometry/bounds.ts";
import { occupiedCells, sampleOf } from "../geometry/sample.ts";
import { clamp, sum } from "../numbers.ts";
import { isTrunk, rootOf } from "./branches.ts";

/** Each turn, in degrees, is tried at each of so many joints. More find more room, slowly. */
const TURNS = [40, -40, 65, -65, 90, -90, 115, -115];
const JOINT_COUNT = 24;
/** Points that stand for the plant, and for a new piece. More are truer, and slower. */
const PLANT_SAMPLES = 3000;
const PIECE_SAMPLES = 200;
/** Cells along the plant, in the grid that finds empty space. More need more points. */
const GRID_SIDE = 40;
/** A smaller piece is hard to see, and a larger one crowds the rest. */
const MIN_SCALE = 0.16;
const MAX_SCALE = 0.3;
/** Distance from the other pieces scores this much for each length of the plant, up to a limit. */
const SEPARATION_WEIGHT = 6;
const ENOUGH_SEPARATION = 0.12;
/** A piece within this many of the plant's lengths from its middle counts as in view. */
const IN_VIEW_RADIUS = 0.55;

/** Scores a new map: higher if its piece is in empty space, apart from the others, and in view. */
function scorerFor(system: System, points: readonly Point[]): (map: Affine) => number {
  const bounds = boundsOf(points);
  const middle = centreOf(bounds);
  const size = sizeOf(bounds);
  const cellSize = size / GRID_SIDE;
  const plantCells = occupiedCells(points, middle, cellSize);
  const otherCentres = system.map((map) => apply(map, middle));

  return (map) => {
    const piece = points.slice(0, PIECE_SAMPLES).map((point) => apply(map, point));
    const cells = [...occupiedCells(piece, middle, cellSize)];
    const emptyShare = cells.filter((cell) => !plantCells.has(cell)).length / cells.length;
    const centre = apply(map, middle);
    const separation = Math.min(...otherCentres.map((other) => distance(other, centre))) / size;
    const inViewBonus = distance(centre, middle) < IN_VIEW_RADIUS * size ? 1 : 0;
    return emptyShare + SEPARATION_WEIGHT * Math.min(separation, ENOUGH_SEPARATION) + inViewBonus;
  };
}

/**
 * A map to add to a system: a small piece that grows out of the trunk, or out of the figure if it
 * has none, into empty space and away from the other pieces.
 */
export function suggestNewMap(system: System): Affine {
  const points = sampleOf(system, PLANT_SAMPLES);
  const bounds = boundsOf(points);
  const [x, y] = centreOf(bounds);
  // A single point has no side to grow from, so it gets a second fixed point, at (x + 1, y + 1).
  const isPoint = sizeOf(bounds) <= 1e-9 * Math.hypot(x, y);
  if (isPoint) return { ...uniformScaling(0.5), e: x / 2 + 0.5, f: y / 2 + 0.5 };

  const freeArea = Math.max(0, 1 - sum(system.map(areaOf)));
  const scale = clamp(Math.sqrt(freeArea / 2), MIN_SCALE, MAX_SCALE);
  const root = rootOf(system);
  const trunk = system.find(isTrunk) ?? IDENTITY;
  const joints = points.slice(0, JOINT_COUNT).map((point) => apply(trunk, point));
  const candidates = joints.flatMap((joint) =>
    TURNS.map((degrees) => similarity(degrees, scale, root, joint)),
  );
  const scores = candidates.map(scorerFor(system, points));
  return candidates[scores.indexOf(Math.max(...scores))];
}
