// A design as the hash of a link: `#sketch=JSON` for any table, or `#fern=ID` for a gallery fern.
import { MAX_MAPS } from "../../../formats/limits.ts";
import type { Row } from "../../../formats/table.ts";
import { quoted } from "../../../formats/words.ts";
import { COLUMNS } from "../../../ifs/affine.ts";
import { designOf, EARLIER_PHOTO, fernIn, type Design, type Library } from "./design.ts";

const MAX_HASH_LENGTH = 64_000;

/** "#fern=barnsley" → "fern", "barnsley" */
const KIND_AND_VALUE = /^#(fern|sketch)=(.*)/s;

/** [a, b, c, d, e, f, p], and then the row's part if it has one. */
function cellsOf(row: Row): (number | string)[] {
  const numbers = COLUMNS.map((column) => row[column]);
  return row.part ? [...numbers, row.part] : numbers;
}

/** JSON, because a link that was cut short then fails to parse, where a bare table would not. */
export function hashOf({ rows, photo, ...rest }: Design): string {
  const json = JSON.stringify({
    ...rest,
    photo: photo === undefined ? undefined : EARLIER_PHOTO,
    rows: rows.map(cellsOf),
  });
  // A hash may hold commas, and is much shorter with them: "1%2C2" → "1,2".
  return `#sketch=${encodeURIComponent(json).replaceAll("%2C", ",")}`;
}

const isText = (value: unknown): value is string => typeof value === "string";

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
  const { title, color, rows, flip, from, blended, photo } = JSON.parse(json);
  if (!isText(title) || !isText(color) || !Array.isArray(rows)) return null;
  if (rows.length < 1 || rows.length > MAX_MAPS) return null;
  const parsedRows = rows.map(parseRow);
  if (!parsedRows.every((row) => row !== null)) return null;
  return {
    title,
    color,
    rows: parsedRows,
    flip: flip === true ? true : undefined,
    from: isText(from) ? from : undefined,
    blended: Array.isArray(blended) ? blended.filter(isText) : undefined,
    photo: photo === EARLIER_PHOTO ? EARLIER_PHOTO : undefined,
  };
}

/** The design that a hash holds. If the hash is unsound, the first fern and a message. */
export function designFromHash(
  hash: string,
  library: Library,
): { design: Design; message?: string } {
  const fallback = designOf(library, library.first);
  if (hash === "" || isPageAnchor(hash)) return { design: fallback };
  if (hash.length > MAX_HASH_LENGTH) {
    const message = "This link is too long to be a fern, so here is a fresh one.";
    return { design: fallback, message };
  }
  try {
    const [, kind, value] = KIND_AND_VALUE.exec(decodeURIComponent(hash)) ?? [];
    if (kind === "fern") {
      if (fernIn(library, value)) return { design: designOf(library, value) };
      const message = `The gallery has no fern ${quoted(value)}, so here is another.`;
      return { design: fallback, message };
    }
    const design = kind === "sketch" ? parseDesign(value) : null;
    if (design) return { design };
  } catch {
    // Whatever fails to parse is damaged in the same way, as far as the reader can tell.
  }
  const message = "This link is damaged or cut short, so here is a fresh fern.";
  return { design: fallback, message };
}

/** Whether the hash names an element of the page, and so holds no design. */
export function isPageAnchor(hash: string): boolean {
  return hash === "#main" || hash === "#photo";
}
