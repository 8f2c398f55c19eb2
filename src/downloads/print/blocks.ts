import { rounded, typeset } from "../../formats/numbers.ts";
import type { Row } from "../../formats/table.ts";
import { COLUMNS } from "../../ifs/affine.ts";
import { sum } from "../../ifs/numbers.ts";
import type { Line, Typeface } from "../../plates/files/typeface.ts";
import type { Sheet } from "./sheet.ts";

/** Something to print across the page, which knows its height before it is given its place. */
export interface Block {
  height: number;
  print: (top: number) => void;
}

export interface Faces {
  roman: Typeface;
  italic: Typeface;
}

/** From the edge of the paper to the text and the picture. */
export const MARGIN = 58;
export const ROW_HEIGHT = 12.5;
const TABLE_SIZE = 8.5;
/** These two are in ems. */
const COLUMN_GAP = 2;
const MAX_PART_WIDTH = 18;

export const space = (height: number): Block => ({ height, print: () => {} });

export function stacked(blocks: Block[]): Block {
  return {
    height: sum(blocks.map(({ height }) => height)),
    print: (top) =>
      blocks.forEach((block) => {
        block.print(top);
        top += block.height;
      }),
  };
}

export function centred(sheet: Sheet, lines: Line[], size: number, tone: "text" | "soft"): Block {
  return stacked(
    lines.map((line) => ({
      height: 1.3 * size,
      print: (top) =>
        sheet.write(line, size, (sheet.width - size * line.width) / 2, top + size, tone),
    })),
  );
}

/** A cell is aligned on the point that is `before` ems into it. */
interface Cell {
  line: Line;
  before: number;
}

/** A p of many digits came from a division, and is not worth printing in full. */
const isDerived = (p: number): boolean => rounded(p, 7) !== p;

function columnsOf(rows: Row[], first: number, { roman, italic }: Faces): Cell[][] {
  const flush = (line: Line): Cell => ({ line, before: 0 });
  const number = (text: string): Cell => ({
    line: roman.line(text),
    before: roman.line(text.replace(/[.e].*/, "")).width,
  });
  const heading = (name: string): Cell => {
    const line = italic.line(name);
    return { line, before: line.width };
  };
  const part = (row: Row): Cell =>
    flush(roman.wrap(row.part ?? "", MAX_PART_WIDTH, 1)[0] ?? roman.line(""));
  return [
    [heading("Map"), ...rows.map((_, i) => number(String(first + i)))],
    ...COLUMNS.map((name) => [
      heading(name),
      ...rows.map((row) => number(typeset(row[name], name === "p" && isDerived(row.p) ? 4 : 9))),
    ]),
    ...(rows.some((row) => row.part) ? [[flush(italic.line("Part")), ...rows.map(part)]] : []),
  ];
}

/** The rows, numbered from `first`, with their decimal points in line. */
export function table(sheet: Sheet, rows: Row[], first: number, faces: Faces): Block {
  let ems = -COLUMN_GAP;
  const columns = columnsOf(rows, first, faces).map((cells) => {
    const anchor = ems + COLUMN_GAP + Math.max(...cells.map(({ before }) => before));
    ems = anchor + Math.max(...cells.map(({ line, before }) => line.width - before));
    return { cells, anchor };
  });
  const size = Math.min(TABLE_SIZE, (sheet.width - 2 * MARGIN) / ems);
  const left = (sheet.width - size * ems) / 2;
  const height = ROW_HEIGHT * (rows.length + 1) + 7;
  const print = (top: number): void => {
    for (let row = 0; row <= rows.length; row++) {
      const baseline = top + ROW_HEIGHT * (row + 0.72) + (row > 0 ? 4 : 0);
      columns.forEach(({ cells, anchor }, column) => {
        const { line, before } = cells[row];
        const tone = row > 0 && column > 0 ? "text" : "soft";
        sheet.write(line, size, left + size * (anchor - before), baseline, tone);
      });
    }
    for (const y of [ROW_HEIGHT + 1, height]) sheet.rule(size * ems, top + y);
  };
  return { height, print };
}
