import { splitCells, tidyLine } from "./cells.ts";
import { findColumns, readColumns } from "./column-arrays.ts";
import { readGrid, type GridRow } from "./grid.ts";
import { findHeader, headerOf, type Header } from "./header.ts";
import { MAX_MAPS } from "./limits.ts";
import { isNumber } from "./numbers.ts";
import { error, quoted, warning, type Remark } from "./remark.ts";
import { failedTable, type Table } from "./table.ts";

/** No row is this long, even with a whole table on one line, so the line is not worth parsing. */
const MAX_LINE = 50_000;
const WHOLE_COMMENT = /^\s*(?:#+|\/\/+|%+|--\s|;(?!(?:[^;]*;){5}))\s*(.*)/;
/** Skips quoted cells. `#2` is part of a name, and a `;` among few others starts a comment. */
const TRAILING_COMMENT = /"[^"]*"|(?<=[\s,\])}])(#(?!\d|[A-Z/]{3})|\/\/).*/g;
const FRACTINT_COMMENT = /^((?:[^;]*\s){5}[^;]*);[^;]*$/;
const BRACKETED = /[[({]([^[\](){}]*)[\])}]/g;
const PAIR = /["']?\b([a-z]+)["']?\s?[:=]\s?("[^"]*"|'[^']*'|[^,;\s]+)/gi;

/** Consecutive rows, and what stood above them. */
interface Block {
  above: string[];
  comments: string[];
  header?: Header;
  rows: GridRow[];
}

function withoutComment(line: string): string {
  if (WHOLE_COMMENT.test(line)) return "";
  const code = line.replace(TRAILING_COMMENT, (text, marker) => (marker ? "" : text));
  return code.includes('"') || code.split(";").length !== 2
    ? code
    : code.replace(FRACTINT_COMMENT, "$1");
}

function keyedRow(text: string, line: number): GridRow | null {
  const pairs = [...text.matchAll(PAIR)];
  const names = pairs.map(([, name]) => name);
  if (!findHeader(names.join(","), line)) return null;
  const cells = pairs.map(([, , value]) => value.replace(/^["']|["']$/g, ""));
  return { line, cells, delimited: true, header: headerOf(names, line) };
}

function plainRow(text: string, line: number): GridRow | null {
  const { cells, delimited } = splitCells(text);
  const numbers = cells.filter(isNumber).length;
  const words = cells.filter(Boolean).length - numbers;
  const isRow =
    numbers >= 6 ? words < 25 : numbers >= 2 && (numbers > words || (numbers >= 4 && words <= 6));
  return isRow ? { line, cells, delimited } : null;
}

/** The rows on one line: none, one, or several that are wrapped in brackets. */
function rowsOn(text: string, line: number): GridRow[] {
  if (!/\d/.test(text)) return [];
  const rowIn = (part: string): GridRow | null => keyedRow(part, line) ?? plainRow(part, line);
  const wrapped = [...text.matchAll(BRACKETED)].flatMap(([, inner]) => rowIn(inner) ?? []);
  const outside = text.replace(BRACKETED, " ");
  const hasLooseNumbers = splitCells(outside).cells.filter(isNumber).length > 1;
  if (
    wrapped.length === 0 ||
    (hasLooseNumbers && plainRow(text, line) && wrapped.length === 1 && plainRow(outside, line))
  ) {
    const row = rowIn(
      text.replace(/^[^"]*?[[{]\s?(?=[-+.\d])|(?<=\d)[\s,]{0,3}[\]}]+[,;]?\s?$/g, ""),
    );
    return row ? [row] : [];
  }
  // `[[a, b], [c, d], [e, f], p]` nests one row's numbers in several brackets.
  const isNested = wrapped.every((row) => row.cells.length < 5);
  const flat = isNested ? plainRow(text.replace(/[[\](){}]/g, ""), line) : null;
  return flat ? [flat] : wrapped;
}

function blocksIn(lines: readonly string[], code: readonly string[], firstLine: number): Block[] {
  const blocks: Block[] = [{ above: [], comments: [], rows: [] }];
  const open = (): Block => {
    if (blocks[blocks.length - 1].rows.length > 0)
      blocks.push({ above: [], comments: [], rows: [] });
    return blocks[blocks.length - 1];
  };
  code.forEach((text, i) => {
    const line = firstLine + i;
    const block = blocks[blocks.length - 1];
    const comment = WHOLE_COMMENT.exec(lines[i])?.[1];
    if (comment) {
      const header = block.rows.length === 0 && findHeader(comment, line);
      if (header) block.header = header;
      else block.comments.push(comment);
    }
    if (!/[\p{L}\d]/u.test(text)) return;
    const rows =
      block.rows.length > MAX_MAPS && /^[-+.\d\s,;]+$/.test(text)
        ? [block.rows[MAX_MAPS]]
        : rowsOn(text, line);
    const header = rows.length === 0 && findHeader(text, line);
    if (rows.length > 0) block.rows.push(...rows);
    else if (header) open().header = header;
    else open().above.push(text);
  });
  // A line such as "2026 12" above a header is a title, not a table.
  const isTitle = (block: Block, i: number): boolean =>
    !block.header &&
    block.rows.length === 1 &&
    block.rows[0].cells.filter(isNumber).length < 4 &&
    blocks[i + 1]?.header !== undefined;
  return blocks.filter((block, i) => block.rows.length > 0 && !isTitle(block, i));
}

/** A header in other terms, such as `r s θ φ e f`, may mean the columns are not a to f at all. */
function foreignHeader({ above, header, rows }: Block): Remark[] {
  const isName = (cell: string): boolean => /^\p{L}[\p{L}\d_]{0,5}$/u.test(cell);
  const last = above.at(-1) ?? "";
  const names = splitCells(last, isName).cells.filter(Boolean);
  const brief = names.filter((name) => isName(name) && (name.length <= 2 || /\d/.test(name)));
  if (header || brief.length < 4 || names.length < 6 || brief.length < names.length / 2) return [];
  const message = `The header ${quoted(last.trim())} is unknown, so the columns were read as a b c d e f p.`;
  return [warning(rows[0].line, message, "Head the columns a to f and p, in the order they have.")];
}

function titleOf({ above }: Block): string | undefined {
  const title = above.findLast(
    (text) => !/[=`]/.test(text) && text.length <= 80 && !/\.\s*$/.test(text),
  );
  return title?.replace(/^[\s"|,;*]+|[\s"|,;:{*]+$/g, "");
}

/** Every table in text that was typed, or pasted from a page, a spreadsheet or a program. */
export function readPasted(text: string, firstLine = 1): Table[] {
  const lines = text
    .replace(/\/\*[^]{0,2000}?\*\//g, (comment) => comment.replace(/[^\n]/g, ""))
    .split("\n");
  const long = lines.findIndex((line) => line.length > MAX_LINE);
  if (long >= 0) {
    const message = "This line is too long to be a row.";
    return [failedTable(error(firstLine + long, message, "Put each row on a line of its own."))];
  }
  const tidy = lines.map(tidyLine);
  const code = tidy.map(withoutComment);
  const columns = findColumns(code, firstLine);
  if (columns) return [readColumns(columns)];

  return blocksIn(tidy, code, firstLine).map((block) => {
    const table = readGrid(block.rows, block.header);
    const doubts = foreignHeader(block);
    return {
      ...table,
      name: doubts.length > 0 ? undefined : titleOf(block),
      line: block.header?.line ?? block.rows[0].line,
      comments: block.comments,
      remarks: [...doubts, ...table.remarks],
    };
  });
}
