import { COEFFICIENTS, COLUMNS } from "../ifs/affine.ts";
import { splitCells } from "./cells.ts";
import { readGrid } from "./grid.ts";
import { headerOf, isColumn, roleOf } from "./header.ts";
import { counted, error } from "./remark.ts";
import { failedTable, type Table } from "./table.ts";

export interface ColumnArray {
  name: string;
  line: number;
  cells: string[];
}

/** Reads a table that is given one column at a time. */
export function readColumns(columns: readonly ColumnArray[]): Table {
  const longest = columns.reduce((x, y) => (y.cells.length > x.cells.length ? y : x));
  const faults = columns
    .filter(({ cells }) => cells.length < longest.cells.length || cells.length === 0)
    .map(({ name, line, cells }) => {
      const message = `${name} has ${counted(cells.length, "value")}, but ${longest.name} has ${longest.cells.length}.`;
      return error(line, message, "Give every column one value for each map.");
    });
  if (faults.length > 0) return failedTable(...faults);

  const { line } = columns[0];
  const header = headerOf(
    columns.map(({ name }) => name),
    line,
  );
  const rows = longest.cells.map((_, i) => {
    return { line, header, delimited: true, cells: columns.map(({ cells }) => cells[i]) };
  });
  const table = readGrid(rows);
  // A bad cell is on its column's line, not its row's.
  const lineOf = (message: string): number | undefined =>
    columns.find(({ name }) => message.includes(`, column ${roleOf(name)}`))?.line;
  const remarks = table.remarks.map((remark) => ({
    ...remark,
    line: lineOf(remark.message) ?? remark.line,
  }));
  return { ...table, remarks };
}

/** `a = [0, 0.85]`, `double a[4] = {0, 0.85};` or, in a table on its side, `a 0 0.85`. */
const ARRAY =
  /^\s*(?:[\w[\]]{1,20} ){0,3}?(\w{1,20})(?:\[\d*\])?\s*(?:=|:|<-)\s*[\w.]*[[({]+([^\])}]*)([\])}])?/;
const SIDEWAYS = /^[\s|]{0,9}(\w{1,20})\s?[=:]?[\s|,;]{1,9}([-+−.\d].*)/;

/** The columns that these lines give one by one, if that is how they hold a table. */
export function findColumns(lines: readonly string[], firstLine: number): ColumnArray[] | null {
  const columns: ColumnArray[] = [];
  let sideways = false;
  lines.forEach((text, i) => {
    const array = ARRAY.exec(text);
    const [, name, start, closed] = array ?? SIDEWAYS.exec(text) ?? [];
    if (!name || !isColumn(roleOf(name)) || columns.length > 2 * COLUMNS.length) return;
    sideways ||= !array;
    const values = array && !closed ? [start, ...lines.slice(i + 1, i + 300)].join(" ") : start;
    const { cells } = splitCells(
      values
        .split(/[\])}]/)[0]
        .replace(/\s+/g, " ")
        .replace(/, ?$/, ""),
    );
    columns.push({ name, line: firstLine + i, cells: cells.filter(Boolean) });
  });
  const roles = new Set(columns.map(({ name }) => roleOf(name)));
  if (COEFFICIENTS.filter((letter) => roles.has(letter)).length < (sideways ? 6 : 4)) return null;
  // Lines of a to f with six or seven numbers each are more likely rows that are lettered.
  const mayBeRows = sideways && !roles.has("p") && [6, 7].includes(columns[0].cells.length);
  return mayBeRows ? null : columns;
}
