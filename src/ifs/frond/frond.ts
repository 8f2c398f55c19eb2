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
export type Role = (typeof ROLES)[number];

/** What each of a frond's four maps does, and where the frond lies. */
export interface Frond {
  /** The row that plays each role, counting from 0. */
  rows: Record<Role, number>;
  /** The stem's fixed point. */
  base: Point;
  /** The main map's fixed point. */
  tip: Point;
  /** Where the main map sends the base. */
  node: Point;
  /** The maps as they would be with the base at (0, 0) and the first node at (0, 1). */
  upright: Record<Role, Affine>;
}

const FATTEST_STEM = 0.2;
const LEAST_STEP = 0.4;
/** Degrees. A map that turns more than this from the stem draws a bough, not the rest of a frond. */
const SHARPEST_BEND = 35;
/** The main map's area over a leaflet's. Below this they are boughs of one rank, as in a tree. */
const LEAST_LEAD = 1.3;

/** The direction in which the map sends an upright line, in degrees anticlockwise from upright. */
export const leanOf = ({ b, d }: Affine): number => (Math.atan2(-b, d) * 180) / Math.PI;

/** The turn, scaling and shift that send (0, 0) to `from` and (0, 1) to `to`. */
export function frameOn(from: Point, to: Point): Affine {
  const x = to[0] - from[0];
  const y = to[1] - from[1];
  return { a: y, b: x, c: -x, d: y, e: from[0], f: from[1] };
}

function fatnessOf(map: Affine): number {
  const [most, least] = shapeOf(map).scale;
  return most === 0 ? 1 : least / most;
}

function holdsTogether({ stem, main, left, right }: Frond["upright"]): boolean {
  const step = Math.hypot(main.b, main.d);
  const stalkLength = 1 / (1 - step);
  const growsFromStalk = (leaflet: Affine): boolean =>
    largestScale(leaflet) < 1 &&
    LEAST_LEAD * areaOf(leaflet) < areaOf(main) &&
    Math.abs(leaflet.e) < 0.15 * stalkLength &&
    Math.abs(leaflet.f) < 0.75 * stalkLength;
  return (
    step > LEAST_STEP &&
    spectralRadius(main) < 1 &&
    [main, stem].every((map) => Math.abs(leanOf(map)) < SHARPEST_BEND) &&
    [left, right].every(growsFromStalk)
  );
}

/** Finds the roles from the geometry, whatever the rows' order and placement. Null if no frond. */
export function frondOf(system: System): Frond | null {
  if (system.length !== 4 || system.some((map) => map.p === 0)) return null;
  const [main, ...rest] = [0, 1, 2, 3].sort((i, j) => areaOf(system[j]) - areaOf(system[i]));
  const [stem, ...leaflets] = rest.sort((i, j) => fatnessOf(system[i]) - fatnessOf(system[j]));
  const base = fixedPoint(system[stem]);
  const tip = fixedPoint(system[main]);
  if (!base || !tip || fatnessOf(system[stem]) > FATTEST_STEM) return null;

  const node = apply(system[main], base);
  const frame = frameOn(base, node);
  if (!(largestScale(frame) > 1e-12 * Math.hypot(...base))) return null;
  const maps = system.map((map) => compose(invert(frame), compose(map, frame)));
  const [left, right] = leaflets.sort((i, j) => leanOf(maps[j]) - leanOf(maps[i]));
  const upright = { stem: maps[stem], main: maps[main], left: maps[left], right: maps[right] };
  if (!holdsTogether(upright)) return null;
  return { rows: { stem, main, left, right }, base, tip, node, upright };
}

const PART_NAMES: Record<Role, string> = {
  stem: "Stem",
  main: "Smaller leaflets",
  left: "Largest left leaflet",
  right: "Largest right leaflet",
};

/** What each row of a frond draws, left and right being as seen with y downward if `flip`. */
export function frondParts(system: System, flip = false): string[] | null {
  const frond = frondOf(system);
  if (!frond) return null;
  const { left, right } = frond.rows;
  const rows = flip ? { ...frond.rows, left: right, right: left } : frond.rows;
  return [...ROLES].sort((x, y) => rows[x] - rows[y]).map((role) => PART_NAMES[role]);
}
