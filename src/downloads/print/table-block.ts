import { rounded, typeset } from "../../formats/numbers.ts";
import type { Row } from "../../formats/table.ts";
import { COLUMNS, type Column } from "../../ifs/affine.ts";
import type { TextLine } from "../../plates/files/typeface.ts";
import type { LayoutBlock } from "./blocks.ts";
import type { Faces } from "./faces.ts";
import type { Sheet } from "./sheet.ts";

export const TABLE_ROW_HEIGHT = 12.5;
/** A table that would be wider than the page is set smaller. */
const MAX_FONT_SIZE = 8.5;
/** How far down its row a baseline lies, as a share of the row's height. */
const BASELINE_SHARE = 0.72;
const GAP_BELOW_HEADINGS = 4;
const GAP_BELOW_ROWS = 3;
const COLUMN_GAP_EMS = 2;
const MAX_PART_WIDTH_EMS = 18;

export interface TableWording {
  rowHeading: string;
  partHeading: string;
  rows: Row[];
}

interface Cell {
  line: TextLine;
  /** The point that lines up with the rest of its column, in ems from the cell's left. */
  anchor: number;
}

function leftAligned(line: TextLine): Cell {
  return { line, anchor: 0 };
}

function rightAligned(line: TextLine): Cell {
  return { line, anchor: line.width };
}

function decimalAligned(number: string, { roman }: Faces): Cell {
  // "−12.5" gives "−12", and "3e−9" gives "3".
  const wholePart = number.replace(/[.e].*/, "");
  return { line: roman.line(number), anchor: roman.line(wholePart).width };
}

function coefficientText(row: Row, column: Column): string {
  // A p of many digits came from a division, and is not worth printing in full.
  const isDerived = column === "p" && rounded(row.p, 7) !== row.p;
  return typeset(row[column], isDerived ? 4 : 9);
}

function partCell({ part = "" }: Row, { roman }: Faces): Cell {
  const [line = roman.line("")] = roman.wrap(part, MAX_PART_WIDTH_EMS, 1);
  return leftAligned(line);
}

/** Each column's cells, with its heading first. */
function columnsOf(table: TableWording, firstNumber: number, faces: Faces): Cell[][] {
  const { rowHeading, partHeading, rows } = table;
  const numberColumn = (heading: string, numbers: string[]): Cell[] => [
    rightAligned(faces.italic.line(heading)),
    ...numbers.map((number) => decimalAligned(number, faces)),
  ];
  const rowNumbers = rows.map((_, i) => String(firstNumber + i));
  const columns = [numberColumn(rowHeading, rowNumbers)];
  for (const column of COLUMNS) {
    const coefficients = rows.map((row) => coefficientText(row, column));
    columns.push(numberColumn(column, coefficients));
  }
  if (rows.some((row) => row.part)) {
    const heading = leftAligned(faces.italic.line(partHeading));
    columns.push([heading, ...rows.map((row) => partCell(row, faces))]);
  }
  return columns;
}

/** Where each column's anchors lie, and the width of the whole table, in ems. */
function layOutColumns(columns: Cell[][]): { anchors: number[]; widthEms: number } {
  const anchors: number[] = [];
  let left = 0;
  let right = 0;
  for (const cells of columns) {
    const anchor = left + Math.max(...cells.map((cell) => cell.anchor));
    anchors.push(anchor);
    right = anchor + Math.max(...cells.map((cell) => cell.line.width - cell.anchor));
    left = right + COLUMN_GAP_EMS;
  }
  return { anchors, widthEms: right };
}

/** The rows under their headings, numbered from `firstNumber`, with their decimal points in line. */
export function tableBlock(
  sheet: Sheet,
  table: TableWording,
  firstNumber: number,
  faces: Faces,
): LayoutBlock {
  const { rows } = table;
  const columns = columnsOf(table, firstNumber, faces);
  const { anchors, widthEms } = layOutColumns(columns);
  const size = Math.min(MAX_FONT_SIZE, sheet.contentWidth / widthEms);
  const width = size * widthEms;
  const left = (sheet.width - width) / 2;
  const height = TABLE_ROW_HEIGHT * (rows.length + 1) + GAP_BELOW_HEADINGS + GAP_BELOW_ROWS;

  const draw = (top: number): void => {
    for (let row = 0; row <= rows.length; row++) {
      const isHeading = row === 0;
      const gap = isHeading ? 0 : GAP_BELOW_HEADINGS;
      const baseline = top + TABLE_ROW_HEIGHT * (row + BASELINE_SHARE) + gap;
      columns.forEach((cells, column) => {
        const { line, anchor } = cells[row];
        const colour = isHeading || column === 0 ? "muted" : "strong";
        sheet.drawText(line, size, left + size * (anchors[column] - anchor), baseline, colour);
      });
    }
    const headingsHeight = TABLE_ROW_HEIGHT + 1;
    sheet.drawRule(width, top + headingsHeight);
    sheet.drawRule(width, top + height);
  };
  return { height, draw };
}
