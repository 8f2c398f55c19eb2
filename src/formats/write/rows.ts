// A table as aligned text, and as CSV.
import { COLUMNS } from "../../ifs/affine.ts";
import { rounded } from "../numbers.ts";
import type { Row } from "../table.ts";

/** Coefficients keep every digit. A p that came from a division needs no more than twelve. */
export function printedNumbers(row: Row): number[] {
  return COLUMNS.map((column) => (column === "p" ? rounded(row.p, 12) : row[column]));
}

/** Cells padded into columns that line up on the left, so no line starts further in than another. */
export function aligned(lines: readonly (readonly string[])[], gap = "  "): string[] {
  const width = (at: number): number => Math.max(...lines.map((cells) => cells[at]?.length ?? 0));
  const widths = lines[0].map((_, at) => width(at));
  return lines.map((cells) =>
    cells
      .map((cell, at) => cell.padEnd(widths[at]))
      .join(gap)
      .trimEnd(),
  );
}

/** A part's name as a cell, in quotes unless it is only words. */
function partCell(part = ""): string {
  const isPlain = /^(\p{L}[\p{L} -]*)?$/u.test(part);
  if (isPlain) return part;
  // An apostrophe stops a spreadsheet from running "=A1" as a formula.
  const inert = part.replace(/^[=+\-@']/, "'$&");
  return `"${inert.replaceAll('"', '""')}"`;
}

/** Rows as an author would type them under `maps:`. */
export function writeRows(rows: readonly Row[]): string {
  const header = [...COLUMNS, ...(rows.some((row) => row.part) ? ["part"] : [])];
  const lines = rows.map((row) => [...printedNumbers(row).map(String), partCell(row.part)]);
  return aligned([header, ...lines]).join("\n");
}

export function writeCsv(rows: readonly Row[]): string {
  const lines = rows.map((row) => [...printedNumbers(row), partCell(row.part)].join(","));
  const csv = [[...COLUMNS, "part"].join(","), ...lines, ""].join("\r\n");
  // Excel reads UTF-8 only when it is marked.
  return /[^\0-\x7f]/.test(csv) ? `\ufeff${csv}` : csv;
}
