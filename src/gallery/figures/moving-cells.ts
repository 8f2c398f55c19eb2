// Which cells of a table a slider moves, and how they are printed while it does.
import { COLUMNS, type Column, type IfsMap, type System } from "../../ifs/affine.ts";
import { FigureError } from "./figure-error.ts";
import { systemFor, type Recipe } from "./recipe.ts";
import { settingAt, sliderRange, type Series } from "./series.ts";

export interface MovingCell {
  row: number;
  column: Column;
  /** Decimal places. They are fixed, so that the digits keep still. */
  places: number;
}

/** A blend drops a row whose p has faded to 0, but the printed table keeps it. */
export function printedRows({ system: from, target: to = [] }: Recipe, system: System): IfsMap[] {
  const length = Math.max(from.length, to.length);
  return Array.from({ length }, (_, row) => system[row] ?? { ...(from[row] ?? to[row]), p: 0 });
}

/** -0.5 to two places is "−0.50", and -0.001 is "0.00". */
export function formatCell(value: number, places: number): string {
  // Rounding first keeps a minus sign off what rounds to zero.
  const roundedValue = Number(value.toFixed(places));
  return roundedValue.toFixed(places).replace("-", "−");
}

/** A relative difference this small is only the rounding of floating-point numbers. */
const EPSILON = 1e-9;
const MAX_PLACES = 20;

/** 0.01 → 2, and 0.005 → 3 */
function placesToShow(step: number): number {
  const exponent = Math.floor(Math.log10(step) + EPSILON);
  return exponent < 0 ? Math.min(-exponent, MAX_PLACES) : 0;
}

/** The panels' tables and one from between them, since a cosine is alike at −5° and 5° yet moves. */
function sampleTables(recipe: Recipe, series: Series): IfsMap[][] {
  const [min, max] = sliderRange(series);
  const offCentre = settingAt(series, min + 0.4 * (max - min));
  return [...series.settings, offCentre].flatMap((setting) => {
    try {
      return [printedRows(recipe, systemFor(recipe, setting))];
    } catch (cause) {
      if (cause instanceof FigureError) return [];
      throw cause;
    }
  });
}

/** The cells that the slider changes, the one that changes most first, and probabilities last. */
export function movingCells(recipe: Recipe, series: Series): MovingCell[] {
  const tables = sampleTables(recipe, series);
  const translations = tables.flat().flatMap(({ e, f }) => [Math.abs(e), Math.abs(f)]);
  const translationScale = Math.max(...translations) || 1;
  const moving: { cell: MovingCell; change: number }[] = [];
  for (const row of tables[0].keys()) {
    for (const column of COLUMNS) {
      const values = tables.map((table) => table[row][column]);
      const scale = column === "e" || column === "f" ? translationScale : 1;
      const spread = Math.max(...values) - Math.min(...values);
      if (spread <= EPSILON * scale) continue;
      const isSliderValue = column !== "p" && series.names.join() === `${column}${row + 1}`;
      const places = placesToShow(isSliderValue ? series.step : scale / 1000);
      moving.push({ cell: { row, column, places }, change: column === "p" ? 0 : spread / scale });
    }
  }
  return moving.sort((x, y) => y.change - x.change).map(({ cell }) => cell);
}

/** The panel that is nearest to the fern's own table or, if all have one table, the middle one. */
export function openingPanelOf(recipe: Recipe, { settings }: Series): number {
  const distances = settings.map((setting) => {
    const table = printedRows(recipe, systemFor(recipe, setting));
    const differences = recipe.system.flatMap((map, row) =>
      COLUMNS.map((column) => map[column] - table[row][column]),
    );
    return Math.hypot(...differences);
  });
  if (new Set(distances).size === 1) return Math.floor(settings.length / 2);
  return distances.indexOf(Math.min(...distances));
}
