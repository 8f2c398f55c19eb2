import type { Point } from "../../ifs/affine.ts";
import { clamp } from "../../ifs/numbers.ts";
import type { Table } from "./weights.ts";

/**
 * A frond's values, chosen so that each can change without undoing the others. `GAP` is
 * log(1 − step). The main map narrows by step to the power `TAPER`. `BEND` and `SKEW` are its turn
 * and shear added up along the stem. A leaflet's `FILL` is its share of the area that the main
 * map leaves over, which ties its width to the spacing.
 */
export const BASE = 0;
export const TIP = 2;
export const GAP = 4;
export const TAPER = 5;
export const BEND = 6;
export const SKEW = 7;
export const LEFT = 8;
export const RIGHT = 14;
export const ANGLE = 0;
export const LENGTH = 1;
export const FILL = 2;
export const SHEAR = 3;
export const AT = 4;
export const MIRROR = 5;

export interface Ends {
  base: Point;
  tip: Point;
}

export function endsOf(values: Float64Array): Ends {
  return { base: [values[BASE], values[BASE + 1]], tip: [values[TIP], values[TIP + 1]] };
}

/** A plain frond between two points, for a search to start from. */
export function plainFrond(
  { base, tip }: Ends,
  step: number,
  angle: number,
  length: number,
): Float64Array {
  const main = [Math.log(1 - step), 0.9, 0, 0];
  const leaflet = [angle, length, 0.5, 0, 0.5];
  return Float64Array.of(...base, ...tip, ...main, ...leaflet, 1, ...leaflet, -1);
}

/** Keeps the main map clearly larger than a leaflet, and gently turned. Otherwise it is a tree. */
export function keepRanks(values: Float64Array): void {
  const gap = Math.exp(values[GAP]);
  const area = (1 - gap) ** (1 + values[TAPER]);
  const mostFill = area / (1.45 * (1 - area));
  values[LEFT + FILL] = Math.min(values[LEFT + FILL], mostFill);
  values[RIGHT + FILL] = Math.min(values[RIGHT + FILL], mostFill);
  values[BEND] = clamp(values[BEND], -0.4 / gap, 0.4 / gap);
}

/** Writes a to d of the map that scales, then shears, then turns. */
function shape(
  table: Table,
  at: number,
  width: number,
  length: number,
  shear: number,
  turn: number,
): void {
  const cos = Math.cos(turn);
  const sin = Math.sin(turn);
  table[at] = width * (cos - shear * sin);
  table[at + 1] = -length * sin;
  table[at + 2] = width * (sin + shear * cos);
  table[at + 3] = length * cos;
}

/** Moves maps from the plane with the base at (0, 0) and the tip at (0, 1) to where these lie. */
function place(table: Table, values: Float64Array): void {
  const x = values[BASE];
  const y = values[BASE + 1];
  const u = values[TIP] - x;
  const v = values[TIP + 1] - y;
  const unit = 1 / (u * u + v * v);
  for (let at = 0; at < table.length; at += 6) {
    const a = v * table[at] + u * table[at + 2];
    const b = v * table[at + 1] + u * table[at + 3];
    const c = v * table[at + 2] - u * table[at];
    const d = v * table[at + 3] - u * table[at + 1];
    const e = v * table[at + 4] + u * table[at + 5];
    const f = v * table[at + 5] - u * table[at + 4];
    table[at] = (a * v + b * u) * unit;
    table[at + 1] = (b * v - a * u) * unit;
    table[at + 2] = (c * v + d * u) * unit;
    table[at + 3] = (d * v - c * u) * unit;
    table[at + 4] = x + e - table[at] * x - table[at + 1] * y;
    table[at + 5] = y + f - table[at + 2] * x - table[at + 3] * y;
  }
}

/**
 * Rows for the stem, the main map, and the left and right leaflets. A fit calls this a million
 * times, which is why it is not `frondFrom`: it makes no objects.
 */
export function frondTable(values: Float64Array, table: Table = new Float64Array(24)): Table {
  const gap = Math.exp(values[GAP]);
  const step = 1 - gap;
  const across = Math.exp(values[TAPER] * Math.log(step));
  shape(table, 6, across, step, values[SKEW] * gap, values[BEND] * gap);
  // The main map keeps the tip still, which settles the first node. The stem reaches to there.
  table[0] = table[2] = table[4] = table[5] = 0;
  const x = (table[1] = table[10] = -table[7]);
  const y = (table[3] = table[11] = 1 - table[9]);

  const lean = Math.atan(-x / y);
  for (let at = 12, side = LEFT, outward = 1; at < 24; at += 6, side = RIGHT, outward = -1) {
    const length = values[side + LENGTH];
    const width = Math.min(1.5 * length, (values[side + FILL] * (1 - step * across)) / length);
    const turn = lean + outward * values[side + ANGLE];
    shape(table, at, width * values[side + MIRROR], length, values[side + SHEAR], turn);
    table[at + 4] = values[side + AT] * x;
    table[at + 5] = values[side + AT] * y;
  }
  place(table, values);
  return table;
}
