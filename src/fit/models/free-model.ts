import { largestScale, spectralRadius, type Affine } from "../../ifs/affine.ts";
import { attractorBounds } from "../../ifs/geometry/attractor-bounds.ts";
import type { Frame } from "../image/frame.ts";
import { systemOf, type Model } from "../optimise/adam.ts";
import type { Table } from "./weights.ts";

/** Repeated, a map must shrink lengths by this much. Used once it may lengthen some, as in many trees. */
const MOST_RADIUS = 0.97;
const MOST_SCALE = 1.2;
/** Copies whose areas add up to more than this would hide any shape under a blob. */
const MOST_AREA = 1.35;

const mapAt = (table: Float64Array, at: number): Affine => ({
  a: table[at],
  b: table[at + 1],
  c: table[at + 2],
  d: table[at + 3],
  e: 0,
  f: 0,
});

function shrink(table: Float64Array, at: number, factor: number): void {
  if (factor < 1) for (let cell = at; cell < at + 4; cell++) table[cell] *= factor;
}

/** Any maps at all: the values are the table's own cells. The first `held` rows stay as they are. */
export function freeModel({ spread }: Frame, held = 0): Model {
  const [across, up] = spread.map((deviation) => 0.4 / deviation);
  return {
    leastInk: 1.05,
    tableOf(values, table = new Float64Array(values.length)) {
      table.set(values);
      return table;
    },
    pullBack(_values, _table, byTable, byValue) {
      byValue.set(byTable);
      return 0;
    },
    // Each cell moves the figure equally far. A map that shrinks little is repeated often.
    strides: (values) =>
      values.map((_, at) =>
        at < 6 * held
          ? 0
          : [across, up, across, up, 0.7, 0.7][at % 6] *
            (1.1 - Math.min(MOST_RADIUS, largestScale(mapAt(values, at - (at % 6))))),
      ),
    confine(values) {
      let area = 0;
      for (let at = 0; at < values.length; at += 6) {
        const map = mapAt(values, at);
        shrink(
          values,
          at,
          Math.min(MOST_SCALE / largestScale(map), MOST_RADIUS / spectralRadius(map)),
        );
        area += Math.abs(values[at] * values[at + 3] - values[at + 1] * values[at + 2]);
      }
      for (let at = 0; at < values.length; at += 6) shrink(values, at, Math.sqrt(MOST_AREA / area));
    },
  };
}

/** The table, with its maps made to shrink every length if that is what it takes to have bounds. */
export function bounded(table: Table): Table {
  if (attractorBounds(systemOf(table))) return table;
  const shrunk = table.slice();
  for (let at = 0; at < table.length; at += 6) {
    shrink(shrunk, at, MOST_RADIUS / largestScale(mapAt(table, at)));
  }
  return shrunk;
}
