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
import { frameOn, frondOf, leanOf, ROLES, type Frond } from "./frond.ts";
import { exactStem, regrownStem } from "./stem.ts";

export interface LeafletTraits {
  /** Degrees outward from the stem to the leaflet's own stalk. */
  angle: number;
  /** The factors by which the frond is scaled along its stalk, and across it, to make the leaflet. */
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

export type TraitChanges = Partial<Omit<Traits, Side>> & { [S in Side]?: Partial<LeafletTraits> };

export const SIDES = ["left", "right"] as const;
export type Side = (typeof SIDES)[number];
const OUTWARD = { left: 1, right: -1 };

/** An upright map, taken apart. `shear` and `aside` are no traits, and are carried through. */
type Limb = LeafletTraits & { shear: number; aside: number };

function limbOf(map: Affine, outward: number): Limb {
  const { a, c, d } = compose(rotation(-leanOf(map)), map);
  return {
    angle: outward * leanOf(map) + 0,
    length: d,
    width: Math.abs(a),
    at: map.f,
    mirrored: determinant(map) < 0,
    shear: a === 0 ? 0 : c / a,
    aside: map.e,
  };
}

function mapOf(limb: Limb, outward: number): Affine {
  const a = limb.mirrored ? -limb.width : limb.width;
  const unturned = { a, b: 0, c: limb.shear * a, d: limb.length, e: 0, f: 0 };
  return { ...compose(rotation(outward * limb.angle), unturned), e: limb.aside, f: limb.at };
}

function traitsIn({ upright }: Frond): Traits {
  const main = limbOf(upright.main, 1);
  const [left, right] = SIDES.map((side): LeafletTraits => {
    const { angle, length, width, at, mirrored } = limbOf(upright[side], OUTWARD[side]);
    return { angle, length, width, at, mirrored };
  });
  return { curl: main.angle, step: main.length, narrowing: main.width / main.length, left, right };
}

/** A frond's shape in a dozen numbers that ignore its placement, or null if it is no frond. */
export function traitsOf(system: System): Traits | null {
  const frond = frondOf(system);
  return frond && traitsIn(frond);
}

/** The map with these changes: the very same object, if they change nothing. */
function changed(map: Affine, outward: number, changes: Partial<Limb> = {}): Affine {
  const limb = limbOf(map, outward);
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const isSame = given.every(([key, value]) => Math.abs(+value - +limb[key as keyof Limb]) < 1e-12);
  if (isSame) return map;
  const next = { ...limb, ...Object.fromEntries(given) };
  const result = mapOf(next, outward);
  if (next.length > 0 && next.width >= 0 && spectralRadius(result) < 1 && isFinite(next.at)) {
    return result;
  }
  throw new RangeError(
    "Traits must be numbers, and a frond's step, lengths and widths must be between 0 and 1.",
  );
}

/**
 * Like `withTraits`, but the first node stays and the tip moves, which changes the fewest cells.
 * The main map's shear is multiplied by `shearing`.
 */
export function reshaped<Row extends IfsMap>(
  rows: readonly Row[],
  changes: TraitChanges,
  shearing = 1,
): Row[] {
  const frond = frondOf(rows);
  if (!frond) throw new RangeError("This system is no frond, so it has no traits to change.");
  const own = traitsIn(frond);
  const before = frond.upright;
  const { curl = own.curl, step = own.step, narrowing = own.narrowing } = changes;
  const shear = shearing * limbOf(before.main, 1).shear;
  const after = {
    stem: before.stem,
    main: changed(before.main, 1, { angle: curl, length: step, width: step * narrowing, shear }),
    left: changed(before.left, OUTWARD.left, changes.left),
    right: changed(before.right, OUTWARD.right, changes.right),
  };
  after.stem = regrownStem(before, after);

  const frame = frameOn(frond.base, frond.node);
  const result = rows.map((row) => ({ ...row }));
  for (const role of ROLES.filter((role) => after[role] !== before[role])) {
    Object.assign(result[frond.rows[role]], compose(frame, compose(after[role], invert(frame))));
  }
  return result;
}

/** The system with these traits changed. Its base, tip, p and other traits stay as they are. */
export function withTraits<Row extends IfsMap>(rows: readonly Row[], changes: TraitChanges): Row[] {
  const result = reshaped(rows, changes);
  const { base, tip, rows: roles } = frondOf(rows)!;
  const moved = fixedPoint(result[roles.main])!;
  if (moved[0] === tip[0] && moved[1] === tip[1]) return result;
  const back = compose(frameOn(base, tip), invert(frameOn(base, moved)));
  return conjugate(result, back).map((map, i) => ({ ...rows[i], ...map }));
}

/** Traits, and optionally how much each leaflet is sheared along its stalk. */
export type FrondPlan = Traits & { [S in Side]: { shear?: number } };

/**
 * A new frond, with its rows in the order of `ROLES` and p in proportion to their areas. It runs
 * from `base` to `tip` if they are given, and otherwise stands on (0, 0) with its first node at (0, 1).
 */
export function frondFrom(plan: FrondPlan, place?: { base: Point; tip: Point }): IfsMap[] {
  const { curl: angle, step, narrowing } = plan;
  const plain = { at: 1, mirrored: false, shear: 0, aside: 0 };
  const main = mapOf({ ...plain, angle, length: step, width: step * narrowing }, 1);
  const [left, right] = SIDES.map((side) => mapOf({ ...plain, ...plan[side] }, OUTWARD[side]));
  const stem = exactStem({ stem: { a: 0, b: 0, c: 0, d: 1, e: 0, f: 0 }, main, left, right });
  const system = normalise(
    [stem, main, left, right].map((map) => ({ ...map, p: Math.max(areaOf(map), 0.012) })),
  );
  if (!place) return system;
  const own = frameOn([0, 0], fixedPoint(main)!);
  return conjugate(system, compose(frameOn(place.base, place.tip), invert(own)));
}
