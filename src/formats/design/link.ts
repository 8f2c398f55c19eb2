// A design as the hash of a link: `#sketch=JSON` for any table, or `#fern=ID` for a gallery fern.
import { COLUMNS } from "../../ifs/affine.ts";
import { MAX_MAPS, ROTATE_RANGE, STRETCH_RANGE } from "../limits.ts";
import type { Row } from "../table.ts";
import { EARLIER_PHOTO, type Design } from "./design.ts";

type Linked = { kind: "sketch"; design: Design } | { kind: "fern"; id: string };

/** "#fern=barnsley" → "fern", "barnsley" */
const KIND_AND_VALUE = /^#(fern|sketch)=(.*)/s;

/** [a, b, c, d, e, f, p], and then the row's part if it has one. */
function cellsOf(row: Row): (number | string)[] {
  const numbers = COLUMNS.map((column) => row[column]);
  return row.part ? [...numbers, row.part] : numbers;
}

/** JSON, because a link that was cut short then fails to parse, where a bare table would not. */
export function hashOf({ rows, photo, author, ...rest }: Design): string {
  const json = JSON.stringify({
    ...rest,
    author: author || undefined,
    photo: photo === undefined ? undefined : EARLIER_PHOTO,
    rows: rows.map(cellsOf),
  });
  // A hash may hold commas, and is much shorter with them: "1%2C2" → "1,2".
  return `#sketch=${encodeURIComponent(json).replaceAll("%2C", ",")}`;
}

const isText = (value: unknown): value is string => typeof value === "string";

function numberWithin(value: unknown, [min, max]: readonly [number, number]): number | undefined {
  return typeof value === "number" && value >= min && value <= max ? value : undefined;
}

function parseRow(cells: unknown): Row | null {
  if (!Array.isArray(cells)) return null;
  if (!COLUMNS.every((_, i) => Number.isFinite(cells[i]))) return null;
  const [a, b, c, d, e, f, p, part] = cells;
  if (!isText(part ?? "")) return null;
  const row = { a, b, c, d, e, f, p };
  return part ? { ...row, part } : row;
}

/** Null if the JSON is no design. Text that is not JSON throws. */
function parseDesign(json: string): Design | null {
  const { title, author, color, rows, flip, rotate, stretch, from, blended, photo } =
    JSON.parse(json);
  if (!isText(title) || !isText(color) || !Array.isArray(rows)) return null;
  if (rows.length < 1 || rows.length > MAX_MAPS) return null;
  const parsedRows = rows.map(parseRow);
  if (!parsedRows.every((row) => row !== null)) return null;
  return {
    title,
    author: isText(author) ? author : "",
    color,
    rows: parsedRows,
    flip: flip === true ? true : undefined,
    rotate: numberWithin(rotate, ROTATE_RANGE),
    stretch: numberWithin(stretch, STRETCH_RANGE),
    from: isText(from) ? from : undefined,
    blended: Array.isArray(blended) ? blended.filter(isText) : undefined,
    photo: photo === EARLIER_PHOTO ? EARLIER_PHOTO : undefined,
  };
}

/** Null if the hash is damaged, or is not one of ours. */
export function parseHash(hash: string): Linked | null {
  try {
    const [, kind, value] = KIND_AND_VALUE.exec(decodeURIComponent(hash)) ?? [];
    if (kind === "fern") return { kind, id: value };
    const design = kind === "sketch" ? parseDesign(value) : null;
    return design && { kind: "sketch", design };
  } catch {
    // Whatever fails to parse is damaged in the same way, as far as the reader can tell.
    return null;
  }
}
