import { normalise } from "../../src/ifs/affine.ts";
import published from "../fixtures/published.json" with { type: "json" };

export const rowsOf = (table) => table.map(([a, b, c, d, e, f, p]) => ({ a, b, c, d, e, f, p }));
export const numbersOf = (rows) => rows.map(({ a, b, c, d, e, f, p }) => [a, b, c, d, e, f, p]);

/** Published tables, with bounds good to 0.0002 and dimensions to 0.002, computed elsewhere. */
export const PUBLISHED = Object.entries(published).map(([id, table]) => ({
  id,
  ...table,
  system: normalise(rowsOf(table.maps)),
}));

export const systemOf = (id) => PUBLISHED.find((table) => table.id === id).system;

export const BARNSLEY = published.barnsley.maps;
export const BARNSLEY_TEXT = BARNSLEY.map((row) => row.join(" ")).join("\n");

// Barnsley's table, for spelling in other ways.
export const lines = (spell) => BARNSLEY.map(spell).join("\n");
export const column = (at) => BARNSLEY.map((row) => row[at]);
export const withP = (ps) => lines((row, i) => [...row.slice(0, 6), ps[i]].join(" "));

const HEIGHT = Math.sqrt(3) / 2;
export const SIERPINSKI = rowsOf([
  [0.5, 0, 0, 0.5, 0, 0, 1 / 3],
  [0.5, 0, 0, 0.5, 0.5, 0, 1 / 3],
  [0.5, 0, 0, 0.5, 0.25, HEIGHT / 2, 1 / 3],
]);
export const KOCH = rowsOf([
  [1 / 3, 0, 0, 1 / 3, 0, 0, 0.25],
  [1 / 6, -HEIGHT / 3, HEIGHT / 3, 1 / 6, 1 / 3, 0, 0.25],
  [1 / 6, HEIGHT / 3, -HEIGHT / 3, 1 / 6, 0.5, HEIGHT / 3, 0.25],
  [1 / 3, 0, 0, 1 / 3, 2 / 3, 0, 0.25],
]);

/** Wide and thin, so its pictures are quick to make. */
export const KOCH_TEXT = numbersOf(KOCH)
  .map((row) => row.join(" "))
  .join("\n");

/** An entry's text. With no `fields`, its table starts on line 4. */
export function entry({ title = "A fern", maps = BARNSLEY_TEXT, fields = "", body = "" } = {}) {
  return `---\ntitle: ${title}\nmaps: |\n${maps.replace(/^/gm, "  ")}\n${fields && `${fields}\n`}---\n\n${body}\n`;
}
