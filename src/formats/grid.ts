import { COEFFICIENTS, COLUMNS, type Column } from "../ifs/affine.ts";
import type { Cells } from "./cells.ts";
import { headerFaults, isColumn, type Header, type Role } from "./header.ts";
import { MAX_MAPS } from "./limits.ts";
import { isNumber, parseNumber } from "./numbers.ts";
import { tooManyMaps, weigh } from "./probabilities.ts";
import { counted, error, hasErrors, quoted, warning, type Remark } from "./remark.ts";
import { failedTable, type Table, type TypedRow } from "./table.ts";

/** One row's cells, as text. A row such as `{ a: 0, b: 0, … }` brings its own header. */
export interface GridRow extends Cells {
  line: number;
  header?: Header;
}

/** A row's cells, each with its meaning. */
type Fields = [role: Role, cell: string][];

/** A row with no header to place its cells: words, a run of numbers, and more words. */
interface Run {
  before: string;
  numbers: string[];
  after: string;
}

const LABEL = /^[$*]*(\p{L}{1,9}[ _]?\{?[\d₀-₉]+\}?|\(?\d+[):])[$*.:]*$/u;
const ROW_WORD = /^(row|map|rule|function|transform)$/i;

/** A mistyped number has a digit and no word in it, unlike a label or a part's name. */
function isMeantAsNumber(cell: string): boolean {
  return isNumber(cell) || (/\d/.test(cell) && !/\p{L}{2}|\s|#/u.test(cell) && !LABEL.test(cell));
}

function runOf({ cells: typed, delimited }: GridRow): Run {
  const cells = [...typed];
  let start = Math.max(0, cells.findIndex(isMeantAsNumber));
  if (ROW_WORD.test(cells[start - 1] ?? "")) start++;
  // A sign that stands apart must not pass for a label.
  if (/^[-−–]$/.test(cells[start - 1] ?? "")) cells.splice(--start, 2, `- ${cells[start + 1]}`);

  // Words among the first six are bad cells. After those, words begin the part's name.
  const last = cells.findLastIndex(isMeantAsNumber);
  let [end, count] = [start, 0];
  for (; end <= last && (count < 6 || cells[end] === "" || isMeantAsNumber(cells[end])); end++) {
    if (cells[end] !== "") count++;
  }
  // Two tabs together are only spacing, unless the gap is just what the row lacks.
  const gapsCount = delimited || (count === 6 && end - start === 7);
  const words = (some: string[]): string => some.filter(Boolean).join(delimited ? ", " : " ");
  return {
    before: words(cells.slice(0, start)),
    numbers: cells.slice(start, end).filter((cell) => gapsCount || cell !== ""),
    after: words(cells.slice(end)),
  };
}

/** How many numbers most rows have. */
function usualWidth(runs: readonly Run[]): number {
  const widths = runs.map((run) => run.numbers.length);
  const votes = (width: number): number =>
    widths.filter((other) => other === width).length + (width === 7 ? 0.5 : 0);
  return widths.reduce((best, width) => (votes(width) > votes(best) ? width : best));
}

/** Whether the first numbers count the rows: 1, 2, 3… or, given several rows, 0, 1, 2… */
function isNumbered(runs: readonly Run[]): boolean {
  const countsFrom = (first: number): boolean =>
    runs.every((run, i) => parseNumber(run.numbers[0] ?? "") === first + i);
  return countsFrom(1) || (runs.length > 1 && countsFrom(0));
}

/** Whether the header accounts for the row's cells by their position alone. */
function fitsByPosition(
  { cells, delimited }: GridRow,
  { roles }: Header,
  hasExtraLabel: boolean,
): boolean {
  const columnCells = cells.filter((_, at) => isColumn(roles[at] ?? "other"));
  const isShifted = LABEL.test(columnCells[0]) || (hasExtraLabel && isColumn(roles[0]));
  return (
    cells.length === roles.length && !isShifted && (delimited || columnCells.every(isMeantAsNumber))
  );
}

function placeRun(
  run: Run,
  columns: readonly Column[],
  skip: number,
  name: string,
): Fields | string {
  const numbers = run.numbers.slice(skip);
  if (numbers.length === columns.length) {
    const isLabel = LABEL.test(run.before) || run.before.length === 1;
    const part = run.after || (isLabel ? "" : run.before.replace(/:$/, ""));
    return [...columns.map((column, at): Fields[0] => [column, numbers[at]]), ["part", part]];
  }
  const words = [run.before, run.after].filter((text) => text && !LABEL.test(text)).map(quoted);
  const beside =
    numbers.length < columns.length && words.length ? ` beside ${words.join(" and ")}` : "";
  return `${name} has ${counted(numbers.length, "number")}${beside}, but needs ${columns.length}: ${columns.join(" ")}.`;
}

function readFields(fields: Fields, line: number, name: string, remarks: Remark[]): TypedRow {
  const typed: TypedRow = { a: 0, b: 0, c: 0, d: 0, e: 0, f: 0, line };
  const hasPoints = fields.some(([role, cell]) => isColumn(role) && cell.includes("."));
  for (const [role, cell] of fields) {
    // A spreadsheet marks text that looks like a formula with an apostrophe.
    if (role === "part") typed.part ||= cell.replace(/^'(?=[=+\-@'])/, "").replace(/\s+/g, " ");
    if (!isColumn(role) || (role === "p" && cell === "")) continue;
    const value = parseNumber(cell);
    const where = `${name}, column ${role}`;
    if (value === null) {
      const found = cell === "" ? "is empty" : `holds ${quoted(cell)}, which is not a number`;
      remarks.push(error(line, `${where} ${found}.`, "Write a number such as 0, -0.04 or 1/3."));
    } else if (hasPoints && /^\D?[1-9]\d{0,2},\d{3}$/.test(cell)) {
      const message = `${where}: the comma in ${quoted(cell)} may mark decimals or thousands.`;
      remarks.push(error(line, message, "Use a decimal point, or no comma."));
    } else typed[role] = value;
  }
  return typed;
}

function unreadColumns(header: Header, rows: readonly GridRow[]): Remark[] {
  const first = header.roles.findIndex(isColumn);
  const fix = "If it is the probability, head it p.";
  return header.names.flatMap((name, at) => {
    const isUnread = at > first && header.roles[at] === "other" && !header.roles.includes("p");
    if (!isUnread || !rows.every((row) => isNumber(row.cells[at] ?? ""))) return [];
    return warning(
      header.line,
      `Column ${quoted(name)} is not one of a to f or p, and was ignored.`,
      fix,
    );
  });
}

/** Turns rows of cells into a table. There must be at least one row. */
export function readGrid(rows: readonly GridRow[], header?: Header): Table {
  if (rows.length > MAX_MAPS) return failedTable(tooManyMaps(rows[MAX_MAPS].line));
  const headers = [header, ...rows.map((row) => row.header)].filter((each) => each !== undefined);
  const remarks = headers.flatMap(headerFaults);
  if (remarks.length > 0) return failedTable(...remarks);
  if (header) remarks.push(...unreadColumns(header, rows));

  const runs = rows.map(runOf);
  const width = usualWidth(runs);
  const numbered = isNumbered(runs);
  if (headers.length === 0 && width === 7 && numbered) {
    const message = "Seven numbers a row may be a row label and a to f, or a to f and p.";
    const fix = 'Put a header above the rows: "w a b c d e f" or "a b c d e f p".';
    return failedTable(error(rows[0].line, message, fix));
  }
  const columns = header?.roles.filter(isColumn) ?? (width <= 6 ? COEFFICIENTS : COLUMNS);
  const skip = numbered && width === columns.length + 1 ? 1 : 0;

  const typed = rows.flatMap((row, i) => {
    const name = `Row ${i + 1}`;
    const own =
      row.header ?? (header && fitsByPosition(row, header, skip > 0) ? header : undefined);
    const fields = own
      ? own.roles.map((role, at): Fields[0] => [role, row.cells[at]])
      : placeRun(runs[i], columns, skip, name);
    if (typeof fields !== "string") return readFields(fields, row.line, name, remarks);
    const fix =
      runs[i].numbers.length - skip < columns.length
        ? "Fill in what is missing; a zero must be written as 0."
        : "Remove what is extra. With decimal commas, separate cells by semicolons or spaces.";
    remarks.push(error(row.line, fields, fix));
    return [];
  });
  if (hasErrors(remarks)) return failedTable(...remarks);
  const table = weigh(typed);
  return { ...table, remarks: [...remarks, ...table.remarks] };
}
