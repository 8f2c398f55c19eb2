// A frond's traits: reading them from its maps, and writing them back.
import {
  areaOf,
  compose,
  conjugate,
  determinant,
  fixedPoint,
  invert,
  normalise,
  rotation,
  spectralRadius,
  type Affine,
  type IfsMap,
  type Point,
  type System,
} from "../affine.ts";
import { fromUpright, frondOf, leanOf, ROLES, similarityOnto, type Frond } from "./frond.ts";
import { exactStem, refitStem } from "./stem.ts";

export interface LeafletTraits {
  /** Degrees outward from the stem to the leaflet's own stalk. */
  angle: number;
  /** The factors that scale the frond along its stalk, and across it, to make the leaflet. */
  length: number;
  width: number;
  /** Where it joins the stem: 0 is the base and 1 the first node. */
  at: number;
  mirrored: boolean;
}

export interface Traits {
  /** Degrees by which the stalk turns at each node, anticlockwise. */
  curl: number;
  /** The length of each section of stalk over that of the one below. */
  step: number;
  /** The main map's scale across the stalk over its scale along it. Below 1, the frond tapers. */
  narrowing: number;
  left: LeafletTraits;
  right: LeafletTraits;
}

export const SIDES = ["left", "right"] as const;
export type Side = (typeof SIDES)[number];

export type TraitChanges = Partial<Omit<Traits, Side>> & { [S in Side]?: Partial<LeafletTraits> };

/** Traits, and optionally how much each leaflet is sheared along its stalk. */
type TraitsWithShear = Traits & { [S in Side]: { shear?: number } };

/** Enough to rebuild an upright map. The two added here are no traits, and are carried through. */
interface MapParameters extends LeafletTraits {
  shear: number;
  /** How far to the side of the stem its joint lies. */
  offset: number;
}

/** The way in which each map's angle is counted: 1 is anticlockwise, and -1 clockwise. */
const ANGLE_SIGN = { main: 1, left: 1, right: -1 };
type AngledRole = keyof typeof ANGLE_SIGN;

/** In a new frond, a map is weighted as if it had at least this area, since a stem has none. */
const MIN_WEIGHT = 0.012;

export const curlsLeft = ({ curl }: Traits): boolean => curl > 0;

/** A leaflet is a copy of the frond, so it bends the same way unless it is mirrored. */
export function needsMirrorToDroop(traits: Traits, side: Side): boolean {
  return curlsLeft(traits) ? side === "right" : side === "left";
}

function parametersOf(map: Affine, role: AngledRole): MapParameters {
  const lean = leanOf(map);
  const { a, c, d } = compose(rotation(-lean), map);
  return {
    // Adding 0 turns -0 into 0.
    angle: ANGLE_SIGN[role] * lean + 0,
    length: d,
    width: Math.abs(a),
    at: map.f,
    mirrored: determinant(map) < 0,
    shear: a === 0 ? 0 : c / a,
    offset: map.e,
  };
}

function mapFrom(parameters: MapParameters, role: AngledRole): Affine {
  const { angle, length, width, at, mirrored, shear, offset } = parameters;
  const a = mirrored ? -width : width;
  const unturned = { a, b: 0, c: shear * a, d: length, e: 0, f: 0 };
  return { ...compose(rotation(ANGLE_SIGN[role] * angle), unturned), e: offset, f: at };
}

function readTraits({ upright }: Frond): Traits {
  const main = parametersOf(upright.main, "main");
  const [left, right] = SIDES.map((side): LeafletTraits => {
    const { angle, length, width, at, mirrored } = parametersOf(upright[side], side);
    return { angle, length, width, at, mirrored };
  });
  return { curl: main.angle, step: main.length, narrowing: main.width / main.length, left, right };
}

/** A frond's shape in a dozen numbers that ignore its placement, or null if it is no frond. */
export function traitsOf(system: System): Traits | null {
  const frond = frondOf(system);
  return frond && readTraits(frond);
}

/** The map with these changes: the very same object, if they change nothing. */
function withParameters(
  map: Affine,
  role: AngledRole,
  changes: Partial<MapParameters> = {},
): Affine {
  const old = parametersOf(map, role);
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const isSame = given.every(([key, value]) => {
    const oldValue = old[key as keyof MapParameters];
    return Math.abs(Number(value) - Number(oldValue)) < 1e-12;
  });
  if (isSame) return map;

  const next = { ...old, ...Object.fromEntries(given) };
  const result = mapFrom(next, role);
  const isValid =
    next.length > 0 && next.width >= 0 && spectralRadius(result) < 1 && isFinite(next.at);
  if (!isValid) {
    throw new RangeError(
      "Traits must be numbers, and a frond's step, lengths and widths must be between 0 and 1.",
    );
  }
  return result;
}

/**
 * Like `withTraits`, but the first node stays and the tip moves, which changes the fewest cells.
 * The main map's shear is multiplied by `shearFactor`.
 */
export function reshape<Row extends IfsMap>(
  rows: readonly Row[],
  changes: TraitChanges,
  shearFactor = 1,
): Row[] {
  const frond = frondOf(rows);
  if (!frond) throw new RangeError("This system is no frond, so it has no traits to change.");
  const old = readTraits(frond);
  const before = frond.upright;
  const { curl = old.curl, step = old.step, narrowing = old.narrowing } = changes;
  const shear = shearFactor * parametersOf(before.main, "main").shear;
  const mainChanges = { angle: curl, length: step, width: step * narrowing, shear };
  const after = {
    stem: before.stem,
    main: withParameters(before.main, "main", mainChanges),
    left: withParameters(before.left, "left", changes.left),
    right: withParameters(before.right, "right", changes.right),
  };
  after.stem = refitStem(before, after);

  const result = rows.map((row) => ({ ...row }));
  // A row that has not changed keeps the digits it was typed with.
  const changedRoles = ROLES.filter((role) => after[role] !== before[role]);
  for (const role of changedRoles) {
    Object.assign(result[frond.rows[role]], fromUpright(frond, after[role]));
  }
  return result;
}

/** The system with these traits changed. Its base, tip, p and other traits stay as they are. */
export function withTraits<Row extends IfsMap>(rows: readonly Row[], changes: TraitChanges): Row[] {
  const result = reshape(rows, changes);
  const frond = frondOf(rows)!;
  const { base, tip } = frond;
  const newTip = fixedPoint(result[frond.rows.main])!;
  if (newTip[0] === tip[0] && newTip[1] === tip[1]) return result;
  const restoreTip = compose(similarityOnto(base, tip), invert(similarityOnto(base, newTip)));
  return conjugate(result, restoreTip).map((map, i) => ({ ...rows[i], ...map }));
}

/**
 * A new frond, with its rows in the order of `ROLES` and p in proportion to their areas. It runs
 * from `base` to `tip` if they are given, or else stands on (0, 0) with its first node at (0, 1).
 */
export function frondFrom(traits: TraitsWithShear, place?: { base: Point; tip: Point }): IfsMap[] {
  const { curl, step, narrowing } = traits;
  const defaults = { at: 1, mirrored: false, shear: 0, offset: 0 };
  const main = mapFrom({ ...defaults, angle: curl, length: step, width: step * narrowing }, "main");
  const [left, right] = SIDES.map((side) => mapFrom({ ...defaults, ...traits[side] }, side));
  const flatten = { a: 0, b: 0, c: 0, d: 1, e: 0, f: 0 };
  const stem = exactStem({ stem: flatten, main, left, right });
  const maps = [stem, main, left, right];
  const system = normalise(maps.map((map) => ({ ...map, p: Math.max(areaOf(map), MIN_WEIGHT) })));
  if (!place) return system;

  const uprightPlace = similarityOnto([0, 0], fixedPoint(main)!);
  return conjugate(system, compose(similarityOnto(place.base, place.tip), invert(uprightPlace)));
}
