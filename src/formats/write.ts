import { stringify } from "yaml";
import { COLUMNS } from "../ifs/affine.ts";
import { rounded } from "./numbers.ts";
import type { Row } from "./table.ts";

/** Coefficients keep every digit. A p that came from a division needs no more than twelve. */
export function numbersOf(row: Row): number[] {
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

/** A part's name as a cell. The apostrophe stops a spreadsheet from running it as a formula. */
function partCell(part = ""): string {
  const isPlain = /^(\p{L}[\p{L} -]*)?$/u.test(part);
  return isPlain ? part : `"${part.replace(/^[=+\-@']/, "'$&").replaceAll('"', '""')}"`;
}

/** Rows as an author would type them under `maps:`. */
export function writeRows(rows: readonly Row[]): string {
  const header = [...COLUMNS, ...(rows.some((row) => row.part) ? ["part"] : [])];
  const lines = rows.map((row) => [...numbersOf(row).map(String), partCell(row.part)]);
  return aligned([header, ...lines]).join("\n");
}

export function writeCsv(rows: readonly Row[]): string {
  const lines = rows.map((row) => [...numbersOf(row), partCell(row.part)].join(","));
  const csv = [[...COLUMNS, "part"].join(","), ...lines, ""].join("\r\n");
  // Excel reads UTF-8 only when it is marked.
  return /[^\0-\x7f]/.test(csv) ? `\ufeff${csv}` : csv;
}

export function writeFractint(title: string, rows: readonly Row[]): string {
  const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, " ");
  // Fractint takes 18 ASCII characters for a name.
  const name = title
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^\w-]+/g, "_")
    .replace(/^_|_$/g, "")
    .slice(0, 18);
  const lines = aligned(
    rows.map((row) => [...numbersOf(row).map(String), row.part ? `; ${oneLine(row.part)}` : ""]),
  );
  return `${name || "fern"} { ; ${oneLine(title)}\n${lines.map((line) => `  ${line}\n`).join("")}}\n`;
}

/** Text that MDX shows as it is, whatever it holds. */
export function plainProse(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .replace(/[\\`*_{}[\]<>$~|&#]/g, "\\$&")
    .replace(/^[-+=:]/, "\\$&")
    .replace(/^(\d+)([.)])/, "$1\\$2")
    .replace(/^(i(?=mport)|e(?=xport))/, (letter) => `&#${letter.charCodeAt(0)};`);
}

/** The local date as YYYY-MM-DD, which is how Sweden writes it. */
export function today(): string {
  return new Date().toLocaleDateString("sv");
}

export interface EntryDraft {
  /** Front matter other than `maps`. */
  fields: { title: string } & Record<string, unknown>;
  rows: readonly Row[];
  /** Plain text, a paragraph each. */
  paragraphs: readonly string[];
}

export function writeEntry({ fields, rows, paragraphs }: EntryDraft): string {
  const frontMatter = stringify(fields, { lineWidth: 0, blockQuote: false });
  const maps = writeRows(rows).replace(/^/gm, "  ");
  const prose = paragraphs.map((paragraph) => `\n${plainProse(paragraph)}\n`).join("");
  return `---\n${frontMatter}maps: |\n${maps}\n---\n${prose}`;
}
