import { areaOf, COLUMNS, largestScale } from "../../../ifs/affine.ts";
import { sum } from "../../../ifs/numbers.ts";
import { couldBeWeights, stepsOf } from "../../probabilities.ts";
import { warning, type Problem } from "../../problem.ts";
import type { TypedRow } from "../../table.ts";

type Rows = readonly TypedRow[];

const ORDERS_OF_SIX = ["a b e c d f", "e f a b c d"];
const ORDERS_OF_SEVEN = [
  "a b e c d f p",
  "p a b c d e f",
  "p a b e c d f",
  "e f a b c d p",
  "p e f a b c d",
];

const totalArea = (rows: Rows): number => sum(rows.map(areaOf));
const sharesOf = (values: number[]): number[] => values.map((value) => value / (sum(values) || 1));

/** How far p is from the shares of the area, from 0 to 1. In most tables it follows them closely. */
function distanceFromArea(rows: Rows): number {
  const typed = rows.map(({ p }) => p!);
  const steps = stepsOf(typed);
  const isTotals = steps.every((step) => step > 0) && [1, 100].includes(typed.at(-1)!);
  const areas = sharesOf(rows.map(areaOf));
  return sum(sharesOf(isTotals ? steps : typed).map((p, i) => Math.abs(p - areas[i]))) / 2;
}

/** Why the maps are poor ones, if they are. */
export function flawOf(rows: Rows): string | null {
  if (rows.some((row) => largestScale(row) >= 1.05)) return "a map stretches";
  if (distanceFromArea(rows) > 0.3) return "p does not follow the maps' areas";
  return totalArea(rows) < 0.25 ? "the figure is thin dust" : null;
}

/** A warning, if bare rows read poorly in the usual order and well in another. */
export function orderDoubts(rows: Rows): Problem[] {
  if (rows.length < 2) return [];
  const hasP = rows[0].p !== undefined;
  const usual = COLUMNS.slice(0, hasP ? 7 : 6);
  for (const order of hasP ? ORDERS_OF_SEVEN : ORDERS_OF_SIX) {
    const reread = rows.map((row) => {
      const cells = order.split(" ").map((column, at) => [column, row[usual[at]]]);
      return { ...row, ...Object.fromEntries(cells) };
    });
    const movesP = order.startsWith("p");
    const isPOdd = movesP && !couldBeWeights(rows.map(({ p }) => p!));
    const flaw = isPOdd ? "p does not add up" : flawOf(rows);
    const fits = hasP ? distanceFromArea(reread) < 0.2 : Math.abs(totalArea(reread) - 1) < 0.5;
    if (!flaw || !fits || flawOf(reread) || (movesP && reread.some(({ p }) => p <= 0))) continue;
    const message = `In the usual order of columns (${usual.join(" ")}), ${flaw}. The order ${order} looks likelier.`;
    const fix = `To read them so, put the header "${order}" above the rows, or pass --order "${order}".`;
    return [warning(rows[0].line, message, fix)];
  }
  return [];
}
