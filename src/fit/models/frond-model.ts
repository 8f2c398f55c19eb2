import { clamp } from "../../ifs/numbers.ts";
import type { Model } from "../optimise/adam.ts";
import type { Rhythm } from "../stem/leaflets.ts";
import { alongStem, offStem, type Stem } from "../stem/stem.ts";
import {
  ANGLE,
  BASE,
  FILL,
  frondTable,
  GAP,
  keepRanks,
  LEFT,
  LENGTH,
  RIGHT,
  SHEAR,
  SKEW,
  TIP,
} from "./frond-values.ts";
import type { Table } from "./weights.ts";

type Range = [least: number, most: number];
type Penalty = (values: Float64Array, table: Table) => number;

/** Each value's stride, and its range in a living frond and in any frond that a table can draw. */
type Limits = [stride: number, living: Range, drawn: Range];
const PLACE: Limits = [0.6, [-2, 2], [-2, 2]];
const LEAFLET: Limits[] = [
  [2.5, [0.3, 2.1], [0.1, 2.6]], // angle
  [0.8, [0.08, 0.7], [0.05, 0.75]], // length
  [1.5, [0.12, 0.68], [0.03, 0.95]], // fill
  [2.5, [-0.6, 0.6], [-1.5, 1.5]], // shear
  [5, [0.02, 1], [-0.2, 1.3]], // at
  [0, [-1, 1], [-1, 1]], // mirror
];
const LIMITS: Limits[] = [
  ...[PLACE, PLACE, PLACE, PLACE],
  [1.5, [-3, -0.75], [-3.4, -0.7]], // gap
  [3, [0.65, 1.7], [0.4, 2.2]], // taper
  [1.5, [-1.3, 1.3], [-6, 6]], // bend
  [1.5, [-0.6, 0.6], [-1, 1]], // skew
  ...LEAFLET,
  ...LEAFLET,
];
const NUDGE = 1e-6;

function frondModel(
  ranges: Range[],
  mostFill: number,
  penalty: Penalty,
  pinned = false,
): Omit<Model, "leastInk"> {
  const strides = LIMITS.map(([stride], at) => (pinned && at < GAP ? 0 : stride));
  const nudged = new Float64Array(24);
  return {
    tableOf: frondTable,
    strides: () => strides,
    pullBack(values, table, byTable, byValue) {
      const own = penalty(values, table);
      for (let at = 0; at < values.length; at++) {
        if (strides[at] === 0) continue;
        const value = values[at];
        values[at] += NUDGE;
        let change = penalty(values, frondTable(values, nudged)) - own;
        for (let cell = 0; cell < 24; cell++) {
          change += byTable[cell] * (nudged[cell] - table[cell]);
        }
        byValue[at] = change / NUDGE;
        values[at] = value;
      }
      return own;
    },
    confine(values) {
      for (let at = 0; at < values.length; at++) {
        values[at] = clamp(values[at], ranges[at][0], ranges[at][1]);
      }
      const excess = Math.max(0, values[LEFT + FILL] + values[RIGHT + FILL] - mostFill);
      values[LEFT + FILL] -= excess / 2;
      values[RIGHT + FILL] -= excess / 2;
      keepRanks(values);
    },
  };
}

/** Any frond at all, for a picture that one may have drawn. */
export function drawnFrond(): Model {
  return {
    ...frondModel(
      LIMITS.map(([, , drawn]) => drawn),
      1.5,
      () => 0,
    ),
    leastInk: 1.05,
  };
}

/** A living frond is little sheared, and much the same on both sides. */
function oddness(values: Float64Array): number {
  const uneven = (trait: number): number => (values[LEFT + trait] - values[RIGHT + trait]) ** 2;
  const shears = 2 * values[SKEW] ** 2 + values[LEFT + SHEAR] ** 2 + values[RIGHT + SHEAR] ** 2;
  return 0.12 * shears + 0.8 * uneven(FILL) + 1.6 * uneven(LENGTH) + 0.16 * uneven(ANGLE);
}

/** How far the frond's nodes lie from the real stem, and its tip from the real tip. */
function straying(values: Float64Array, table: Table, stem: Stem): number {
  const gap = Math.exp(values[GAP]);
  let x = values[BASE];
  let y = values[BASE + 1];
  let squares = 0.15 * offStem(stem, values[TIP], values[TIP + 1]) ** 2;
  for (let share = gap; share > 0.1 * gap; share *= 1 - gap) {
    squares += (share - 0.1 * gap) * offStem(stem, x, y) ** 2;
    const next = table[6] * x + table[7] * y + table[10];
    y = table[8] * x + table[9] * y + table[11];
    x = next;
  }
  return 150 * squares + 3 * (alongStem(stem, values[TIP], values[TIP + 1]) - 1) ** 2;
}

/** How far its leaflets are from the real ones in spacing and angle. */
function discord(values: Float64Array, { step, sides }: Rhythm): number {
  const angles =
    (values[LEFT + ANGLE] - sides[0].angle) ** 2 + (values[RIGHT + ANGLE] - sides[1].angle) ** 2;
  return 0.4 * angles + 0.2 * (values[GAP] - Math.log(1 - step)) ** 2;
}

/**
 * A frond like a living one, held to the stem and leaflets that were seen, and to its own ends if
 * `pinned`. Its copies may hardly overlap: no table draws a photograph exactly, and without these
 * ties the nearest is a blob.
 */
export function livingFrond(stem?: Stem, rhythm?: Rhythm, pinned?: boolean): Model {
  const penalty: Penalty = (values, table) =>
    oddness(values) +
    (stem ? straying(values, table, stem) : 0) +
    (rhythm ? discord(values, rhythm) : 0);
  return {
    ...frondModel(
      LIMITS.map(([, living]) => living),
      1.03,
      penalty,
      pinned,
    ),
    leastInk: 2,
  };
}
