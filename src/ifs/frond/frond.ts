// Recognises a frond: a system of a stem, a main map and two leaflets.
import {
  apply,
  areaOf,
  compose,
  fixedPoint,
  invert,
  largestScale,
  shapeOf,
  spectralRadius,
  type Affine,
  type Point,
  type System,
} from "../affine.ts";

export const ROLES = ["stem", "main", "left", "right"] as const;
type FrondRole = (typeof ROLES)[number];

/** A frond's maps as they would be with its base at (0, 0) and its first node at (0, 1). */
export type UprightMaps = Record<FrondRole, Affine>;

/** What each of a frond's four maps does, and where the frond lies. */
export interface Frond {
  /** The row that plays each role, counting from 0. */
  rows: Record<FrondRole, number>;
  /** The stem's fixed point. */
  base: Point;
  /** The main map's fixed point. */
  tip: Point;
  /** The first node: where the main map sends the base. */
  node: Point;
  upright: UprightMaps;
}

// Looser limits would give traits to more systems, and to some that do not look like fronds.
const MAX_STEM_ROUNDNESS = 0.2;
/** The main map's scale along the stalk. */
const MIN_STEP = 0.4;
/** Degrees. A map that leans further from the stem draws a branch, not the rest of a frond. */
const MAX_LEAN = 35;
/** The main map's area over a leaflet's. Below this they are branches of one rank, as in a tree. */
const MIN_MAIN_AREA_RATIO = 1.3;
/** A leaflet's reach to the side, over its length. With less, it is only more stalk. */
const MIN_LEAFLET_SPREAD = 0.1;
/** How far from the base a leaflet may start, across the stalk and along it, in stalk lengths. */
const MAX_JOINT_OFFSET = { across: 0.15, along: 0.75 };

/** The direction in which the map sends an upright line, in degrees anticlockwise from upright. */
export function leanOf({ b, d }: Affine): number {
  return (Math.atan2(-b, d) * 180) / Math.PI;
}

/** The factor by which the map lengthens an upright line. */
export function uprightScaleOf({ b, d }: Affine): number {
  return Math.hypot(b, d);
}

/** The turn, scaling and shift that send (0, 0) to `from` and (0, 1) to `to`. */
export function similarityOnto(from: Point, to: Point): Affine {
  const x = to[0] - from[0];
  const y = to[1] - from[1];
  return { a: y, b: x, c: -x, d: y, e: from[0], f: from[1] };
}

/** An upright map, as it is written in the frond's own table. */
export function fromUpright({ base, node }: Frond, map: Affine): Affine {
  const toTable = similarityOnto(base, node);
  return compose(toTable, compose(map, invert(toTable)));
}

/** The roundness, except that a map to a single point counts as round, since it draws no stem. */
function roundnessAsStem(map: Affine): number {
  const [maxScale, minScale] = shapeOf(map).scale;
  return maxScale === 0 ? 1 : minScale / maxScale;
}

function isLeafletOf(main: Affine, leaflet: Affine): boolean {
  // The stalk's sections are a geometric series, whose first term is 1.
  const stalkLength = 1 / (1 - uprightScaleOf(main));
  // A stalk may be drawn by two maps, one of them upside down.
  const liesAlongStalk =
    Math.hypot(leaflet.a, leaflet.b) < MIN_LEAFLET_SPREAD * largestScale(leaflet);
  return (
    !liesAlongStalk &&
    largestScale(leaflet) < 1 &&
    MIN_MAIN_AREA_RATIO * areaOf(leaflet) < areaOf(main) &&
    Math.abs(leaflet.e) < MAX_JOINT_OFFSET.across * stalkLength &&
    Math.abs(leaflet.f) < MAX_JOINT_OFFSET.along * stalkLength
  );
}

function looksLikeFrond({ stem, main, left, right }: UprightMaps): boolean {
  return (
    uprightScaleOf(main) > MIN_STEP &&
    spectralRadius(main) < 1 &&
    [main, stem].every((map) => Math.abs(leanOf(map)) < MAX_LEAN) &&
    [left, right].every((leaflet) => isLeafletOf(main, leaflet))
  );
}

/** Finds the roles from the geometry, whatever the rows' order and placement. Null if no frond. */
export function frondOf(system: System): Frond | null {
  if (system.length !== ROLES.length || system.some((map) => map.p === 0)) return null;
  // The main map is the largest, and the stem the least round of the rest.
  const areas = system.map(areaOf);
  const roundnesses = system.map(roundnessAsStem);
  const [main, ...rest] = [...system.keys()].sort((i, j) => areas[j] - areas[i]);
  const [stem, ...leaflets] = rest.sort((i, j) => roundnesses[i] - roundnesses[j]);
  const base = fixedPoint(system[stem]);
  const tip = fixedPoint(system[main]);
  if (!base || !tip || roundnesses[stem] > MAX_STEM_ROUNDNESS) return null;

  const node = apply(system[main], base);
  const toTable = similarityOnto(base, node);
  const hasStalk = largestScale(toTable) > 1e-12 * Math.hypot(...base);
  if (!hasStalk) return null;

  const maps = system.map((map) => compose(invert(toTable), compose(map, toTable)));
  const [left, right] = leaflets.sort((i, j) => leanOf(maps[j]) - leanOf(maps[i]));
  const upright = { stem: maps[stem], main: maps[main], left: maps[left], right: maps[right] };
  if (!looksLikeFrond(upright)) return null;
  return { rows: { stem, main, left, right }, base, tip, node, upright };
}

/** What each row of a frond draws, left and right being as seen with y downward if `flip`. */
export function frondRoles(system: System, flip = false): FrondRole[] | null {
  const frond = frondOf(system);
  if (!frond) return null;
  const { left, right } = frond.rows;
  const rows = flip ? { ...frond.rows, left: right, right: left } : frond.rows;
  return ROLES.toSorted((x, y) => rows[x] - rows[y]);
}
