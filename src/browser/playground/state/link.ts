import { MAX_MAPS } from "../../../formats/limits.ts";
import type { Row } from "../../../formats/table.ts";
import { quoted } from "../../../formats/words.ts";
import { COLUMNS } from "../../../ifs/affine.ts";
import { designOf, fernIn, type Design, type Library } from "./design.ts";

const MAX_HASH_LENGTH = 64_000;

/** JSON, because a link that was cut short then fails to parse, where a bare table would not. */
export function hashOf({ rows, photo, ...rest }: Design): string {
  const cells = rows.map((row) => [
    ...COLUMNS.map((column) => row[column]),
    ...(row.part ? [row.part] : []),
  ]);
  const json = JSON.stringify({ ...rest, photo: photo && 0, rows: cells });
  return `#sketch=${encodeURIComponent(json).replaceAll("%2C", ",")}`;
}

const isText = (value: unknown): value is string => typeof value === "string";

function parseRow(cells: unknown): Row | null {
  if (!Array.isArray(cells) || !COLUMNS.every((_, at) => Number.isFinite(cells[at]))) return null;
  const [a, b, c, d, e, f, p, part] = cells;
  return isText(part ?? "") ? { a, b, c, d, e, f, p, ...(part ? { part } : {}) } : null;
}

function parseDesign(json: string): Design | null {
  const { title, color, rows, flip, from, blended, photo } = JSON.parse(json);
  if (!isText(title) || !isText(color) || !Array.isArray(rows)) return null;
  const parsed = rows.map(parseRow);
  if (rows.length < 1 || rows.length > MAX_MAPS || !parsed.every((row) => row !== null)) {
    return null;
  }
  return {
    title,
    color,
    rows: parsed,
    flip: flip === true || undefined,
    from: isText(from) ? from : undefined,
    blended: Array.isArray(blended) ? blended.filter(isText) : undefined,
    photo: photo === 0 ? 0 : undefined,
  };
}

/** The design that an address holds. If it holds none that is sound, the first fern and a message. */
export function designFromHash(
  hash: string,
  library: Library,
): { design: Design; message?: string } {
  const design = designOf(library, library.first);
  if (hash === "" || isPlaceOnPage(hash)) return { design };
  if (hash.length > MAX_HASH_LENGTH) {
    return { design, message: "This link is too long to be a fern, so here is a fresh one." };
  }
  try {
    const [, kind, value] = /^#(fern|sketch)=(.*)/s.exec(decodeURIComponent(hash)) ?? [];
    if (kind === "fern") {
      if (fernIn(library, value)) return { design: designOf(library, value) };
      return { design, message: `The gallery has no fern ${quoted(value)}, so here is another.` };
    }
    const parsed = parseDesign(value);
    if (parsed) return { design: parsed };
  } catch {
    // Whatever fails to parse is damaged in the same way, as far as the reader can tell.
  }
  return { design, message: "This link is damaged or cut short, so here is a fresh fern." };
}

export function isPlaceOnPage(hash: string): boolean {
  return hash === "#main" || hash === "#photo";
}
