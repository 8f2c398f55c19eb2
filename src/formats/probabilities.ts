// From the p column as it was typed, or from its absence, to probabilities that add up to 1.
import { areaOf, COLUMNS, normalise } from "../ifs/affine.ts";
import { sum } from "../ifs/numbers.ts";
import { MAX_COEFFICIENT, MAX_MAPS } from "./limits.ts";
import { rounded } from "./numbers.ts";
import { error, hasErrors, warning, type Problem } from "./problem.ts";
import type { Provenance } from "./provenance.ts";
import { failedTable, type Row, type Table, type TypedRow, type Weighting } from "./table.ts";

interface Weights {
  weights: number[];
  weighting: Weighting;
  problems: Problem[];
}

/** How a format reads a column of p. */
type WeightRule = (typed: number[], lines: number[]) => Weights;

/** How far typed probabilities may be off, as three of 0.33 are: 2%, and a little for rounding. */
const TOLERANCE = 0.020001;

/** Whether a total is about 1, or about 100. */
export function isFullTotal(total: number): boolean {
  return [1, 100].some((full) => Math.abs(total / full - 1) < TOLERANCE);
}

/** The weights [1, 85, 14] give [1, 86, 100]. */
export function runningTotals(weights: readonly number[]): number[] {
  const totals: number[] = [];
  for (const weight of weights) totals.push((totals.at(-1) ?? 0) + weight);
  return totals;
}

/** The running totals [1, 86, 100] give [1, 85, 14]. */
export function stepsOf(totals: readonly number[]): number[] {
  return totals.map((total, i) => total - (totals[i - 1] ?? 0));
}

/** Whether numbers add up to 1 or 100, or are running totals that rise to it. */
export function couldBeWeights(numbers: readonly number[]): boolean {
  const isRising = numbers.every((number, i) => number > (numbers[i - 1] ?? 0));
  const isTotals = isRising && isFullTotal(numbers[numbers.length - 1]);
  return numbers.every((number) => number > 0) && (isTotals || isFullTotal(sum(numbers)));
}

/** Each map's share of the area, with a floor so that a stem, which has none, still shows. */
function byArea(rows: readonly TypedRow[]): Weights {
  const areas = rows.map(areaOf);
  // At most 1% each, and a quarter in all. If no map has any area, they share alike.
  const floorShare = Math.min(0.01, 0.25 / rows.length);
  const floor = sum(areas) * floorShare || 1;
  return { weights: areas.map((area) => Math.max(area, floor)), weighting: "area", problems: [] };
}

/** Weights that need only be in proportion, as in a flame. */
export const relativeRule: WeightRule = (typed, lines) => {
  const problems = typed.flatMap((p, i) =>
    p < 0 ? error(lines[i], `Row ${i + 1} has a negative p, ${p}.`, "Use 0 or more.") : [],
  );
  if (typed.every((p) => p === 0)) {
    const fix = "Give the rows a p above 0, or leave the column out to derive it from area.";
    problems.push(error(lines[0], "Every p is 0, so no map would ever be chosen.", fix));
  }
  const weighting = Math.abs(sum(typed) - 1) < 1e-9 ? "given" : "rescaled";
  return { weights: typed, weighting, problems };
};

/** A column that adds up to 1 or 100. Any other is read as running totals or rescaled, with a warning. */
export const usualRule: WeightRule = (typed, lines) => {
  const relative = relativeRule(typed, lines);
  if (hasErrors(relative.problems) || isFullTotal(sum(typed))) return relative;

  const total = rounded(sum(typed), 6);
  const steps = stepsOf(typed).map((step) => rounded(step, 12));
  const fix = "Give each row its own probability, so that the column adds up to 1.";
  if (steps.every((step) => step > 0) && isFullTotal(typed[typed.length - 1])) {
    const message = `p rises to ${typed.at(-1)}, so it was read as running totals (cumulative).`;
    const problems = [warning(lines[0], message, fix)];
    return { weights: steps, weighting: "running totals", problems };
  }
  const message = `p adds up to ${total}, so it was rescaled to add up to 1.`;
  return { ...relative, problems: [warning(lines[0], message, fix)] };
};

/** Fractint takes the first row whose running total passes a random number, or else the last. */
export const fractintRule: WeightRule = (typed, lines) => {
  const totals = runningTotals(typed);
  let reached = 0;
  const weights = typed.map((p, i) => {
    const before = reached;
    reached = i === typed.length - 1 ? 1 : Math.max(before, Math.min(1, totals[i]));
    const share = reached - before;
    // A p that differs from its share only by rounding stays as it was typed.
    return Math.abs(share - p) < 1e-12 ? p : Number(share.toFixed(12));
  });
  const changes = weights.map((weight, i) => Math.abs(weight - typed[i]));
  const row = changes.indexOf(Math.max(...changes));
  if (changes[row] === 0) return { weights, weighting: "given", problems: [] };
  const message =
    `p adds up to ${rounded(sum(typed), 6)}. By Fractint's rule the last map takes what remains, ` +
    `and row ${row + 1} gets ${rounded(weights[row], 6)} in place of ${typed[row]}.`;
  const fix = "If that is not meant, make every p positive and the column add up to 1.";
  const problems = changes[row] > TOLERANCE ? [warning(lines[row], message, fix)] : [];
  return { weights, weighting: "fractint", problems };
};

export function tooManyMaps(line: number): Problem {
  const message = `The table goes on past the limit of ${MAX_MAPS} maps.`;
  return error(line, message, "Remove rows, or split it into several tables.");
}

function outOfRange(row: TypedRow): Problem[] {
  return COLUMNS.filter((key) => Math.abs(row[key] ?? 0) > MAX_COEFFICIENT).map((key) =>
    error(row.line, `${key} is ${row[key]}, too large to draw.`, "Keep it below 1e15."),
  );
}

/** A table has p in every row, or in none. */
function missingWeights(typed: readonly TypedRow[]): Problem[] {
  if (typed.every(({ p }) => p === undefined)) return [];
  const fix = "Give p in every row, or in none to derive it from area.";
  return typed.flatMap(({ p, line }, i) =>
    p === undefined ? error(line, `Row ${i + 1} has no p, but other rows have.`, fix) : [],
  );
}

function zeroWeights(weights: readonly number[], lines: readonly number[]): Problem[] {
  return weights.flatMap((weight, i) => {
    if (weight > 0) return [];
    const message = `Row ${i + 1} has a p of zero, so it is left out of the drawing.`;
    return warning(lines[i], message, "Give it a p above 0, or delete the row.");
  });
}

/** Settles the probabilities of rows that were read without an error. There must be at least one. */
export function weigh(
  typed: readonly TypedRow[],
  rule: WeightRule = usualRule,
  known: Partial<Provenance> = {},
): Table {
  if (typed.length > MAX_MAPS) return failedTable(tooManyMaps(typed[MAX_MAPS].line));
  const faults = [...typed.flatMap(outOfRange), ...missingWeights(typed)];
  if (faults.length > 0) return failedTable(...faults);

  const rowLines = typed.map((row) => row.line);
  const column = typed.flatMap((row) => row.p ?? []);
  const hasColumn = column.length > 0;
  const { weights, weighting, problems } = hasColumn ? rule(column, rowLines) : byArea(typed);
  if (hasErrors(problems)) return failedTable(...problems);
  problems.push(...zeroWeights(weights, rowLines));

  const rows = typed.map(({ a, b, c, d, e, f, part }, i): Row => {
    return { a, b, c, d, e, f, p: weights[i], ...(part ? { part } : {}) };
  });
  const [line] = rowLines;
  const provenance: Provenance = {
    lines: [line, rowLines[rowLines.length - 1]],
    order: { by: "format" },
    p: { by: hasColumn ? "column" : "area" },
    ...known,
  };
  return { comments: [], line, rows: normalise(rows), rowLines, weighting, provenance, problems };
}
