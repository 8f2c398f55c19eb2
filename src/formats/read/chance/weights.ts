// Finds probabilities that are given as numbers, apart from their maps:
//
//   limits = [0.01, 0.86, 0.93]    →    for four maps, 0.01, 0.85, 0.07 and 0.07
import { sum } from "../../../ifs/numbers.ts";
import { MAX_MAPS } from "../../limits.ts";
import { couldBeWeights, stepsOf } from "../../probabilities.ts";
import type { Claims } from "../find/finding.ts";
import { isScenery, namesWeights, unnumbered } from "../names.ts";
import { addsUp, labelOf, listOfRow, usualWidth } from "../parse/cells.ts";
import type { RowBlock } from "../parse/lines.ts";
import { between, grouped, type Span } from "../parse/spans.ts";
import {
  isFraction,
  isNumber,
  isUnknown,
  numbersOf,
  type Token,
  type Value,
} from "../parse/values.ts";

export type WeightList = Value & { numbers: number[] };

const isRising = (numbers: readonly number[]): boolean =>
  numbers.every((number, i) => number > (numbers[i - 1] ?? -1));

const areCutPoints = (numbers: readonly number[]): boolean =>
  numbers.length > 2 && isRising(numbers) && numbers.at(-1)! <= 1 && numbers.some(isFraction);

/** Whether a number says that it is a probability, as `p2 = 0.85` and `85%` do. */
export const isCalledWeight = ({ key, text }: Value): boolean =>
  namesWeights(key) || text.endsWith("%");

/** Lists that are named as probabilities, or add up as they would. */
export function findWeightLists(values: readonly Value[], claims: Claims): WeightList[] {
  return values.flatMap((value) => {
    if (!value.items || value.isNamed || isScenery(value) || claims.has(value)) return [];
    const numbers = numbersOf(value, MAX_MAPS + 1) ?? [];
    if (numbers.length < 2 || numbers.some((number) => number < 0)) return [];
    // p1 and p2 are points.
    const isNamed = namesWeights(value.key) && numbers.some(Boolean) && !/^p\d/i.test(value.key!);
    return isNamed || areCutPoints(numbers) || couldBeWeights(numbers) ? { ...value, numbers } : [];
  });
}

/** Whether something is called a probability, a list has a number for each map, or a line adds up to 100. */
export function hintsAtWeights(values: Value[], tokens: Token[], count: number): boolean {
  const isHint = (value: Value): boolean => {
    const numbers = value.items && !isScenery(value) ? numbersOf(value, count) : null;
    const name = value.key ?? (isUnknown(value) ? value.text : "");
    if (name.length > 2 && namesWeights(name)) return true;
    return numbers?.length === count && numbers.every((n) => n > 0);
  };
  // In `[0]*2 + [1]*98`, the numbers in brackets are the maps.
  const counts = tokens.filter((token, at) => isNumber(token) && tokens[at + 1]?.text !== "]");
  const lines = grouped(counts, ({ line }) => line).values();
  const largest = (line: Token[]): number[] =>
    line
      .map(({ number }) => number!)
      .sort((x, y) => y - x)
      .slice(0, count);
  if (values.some(isHint)) return true;
  return [...lines].some((line) => line.length >= count && sum(largest(line)) === 100);
}

/** Takes out of a typed table a first or last line that holds every map's probability. */
export function takeWeightLine({ rows, header }: RowBlock): Value[] {
  const at = [rows.length - 1, 0].find((i) => {
    const numbers = rows[i].run.map(({ number }) => number ?? NaN);
    const isRowWide = numbers.length === 6 || numbers.length === 7;
    const isWeights = !isRowWide && (addsUp(rows[i]) || areCutPoints(numbers));
    if (!isWeights && !namesWeights(labelOf(rows[i]))) return false;
    if (rows.length === 1) return !header;
    const isSideways = /^a\W*$/i.test(rows[0].before);
    const fits = rows.length === numbers.length + Number(numbers[0] !== 0 || numbers.at(-1) !== 1);
    return fits && usualWidth(rows) === 6 && !isSideways;
  });
  return at === undefined ? [] : rows.splice(at, 1).map(listOfRow);
}

/** Weights or running totals as the p column of `count` maps, or null if they are for another count. */
export function columnOf(numbers: number[], count: number): number[] | null {
  if (!isRising(numbers)) return numbers.length === count ? numbers : null;
  // Running totals may start with 0, and may leave out the last.
  const column = numbers.slice(Number(numbers[0] === 0 && numbers.length !== count));
  const last = column.at(-1)!;
  const top = last <= 1 ? 1 : 100;
  if (column.length === count - 1 && last < top && !couldBeWeights(column)) column.push(top);
  // Totals that stop short of 1 with none to spare are for one more map than there is.
  else if (last < 1 && sum(column) > 1.02) return null;
  if (column.length !== count) return null;
  const areTotals = column[count - 1] === top && Math.abs(sum(column) / top - 1) > 0.02;
  return areTotals ? stepsOf(column).map((step) => Number(step.toFixed(12))) : column;
}

interface LooseWeights {
  line: number;
  column: number[];
  /** Each stands beside its own map. */
  isBeside: boolean;
}

/** Numbers that stand one by one, as in "p = 0.85", and add up exactly, if there is just one such run. */
export function looseWeights(numbers: Value[], maps: readonly Span[]): LooseWeights | null {
  const count = maps.length;
  const within = (least: number, most: number): Value[] =>
    numbers.filter(({ number }) => number! > least && number! <= most);
  // The further down, the more it takes to show that the numbers belong together.
  const pools = [
    numbers.filter(isCalledWeight),
    within(0, 0.999999),
    within(0, 1),
    within(0.999999, 99.9),
  ];
  for (const [rank, pool] of pools.entries()) {
    const found = pool.slice(count - 1).flatMap((_, at) => {
      const run = pool.slice(at, at + count);
      const typed = run.map(({ number }) => number!);
      const isBeside = run
        .slice(1)
        .every(({ from }, i) => between(maps, run[i].from, from).length === 1);
      const isSet =
        isBeside || run.every(({ key }) => key && unnumbered(key) === unnumbered(run[0].key));
      const column = columnOf(typed, count) ?? typed;
      const total = sum(isSet ? column : typed);
      const slack = rank === 0 && pool.length === count && isBeside ? 0.005 : 1e-3;
      const isEven = new Set(typed).size === 1 && Math.abs(total - 1) <= 0.02;
      const isWhole = isEven || [1, 100].some((whole) => Math.abs(total / whole - 1) <= slack);
      return isWhole && (rank < 2 || isSet) ? { line: run[0].line, column, isBeside } : [];
    });
    const beside = found.filter(({ isBeside }) => isBeside);
    const best = beside.length > 0 ? beside : found;
    if (best.length > 0) {
      return new Set(best.map(({ column }) => column.join())).size === 1 ? best[0] : null;
    }
  }
  return null;
}
