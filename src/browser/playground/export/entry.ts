import type { Row } from "../../../formats/table.ts";
import { listed } from "../../../formats/words.ts";
import { today, writeEntry } from "../../../formats/write/entry.ts";
import { idFor } from "../../../gallery/routes.ts";
import { COLUMNS, normalise } from "../../../ifs/affine.ts";
import { fernIn, UNTITLED, type Design, type GalleryFern, type Library } from "../state/design.ts";

/** GitHub refuses an address much longer than this. */
const MAX_ADDRESS_LENGTH = 8000;

export const titleOf = (design: Design): string => design.title.trim() || UNTITLED;

/** The name of its files, without an extension. */
export const fileStemOf = (design: Design): string => idFor(titleOf(design));

function isSameTable(one: Row[], other: Row[]): boolean {
  const isSame = (row: Row, i: number): boolean =>
    COLUMNS.every((column) => Math.abs(row[column] - other[i][column]) < 1e-12);
  return one.length === other.length && one.every(isSame);
}

function citationOf({ title, source }: GalleryFern): string {
  const cited = source?.title ?? source?.url;
  return cited ? `${title} (${cited})` : title;
}

/** Only a table that is still its parent's, number for number, takes the parent's source. */
function creditOf(
  design: Design,
  library: Library,
): { source?: GalleryFern["source"]; words: string } {
  const ids = [design.from, ...(design.blended ?? [])];
  const parents = ids.flatMap((id) => fernIn(library, id) ?? []);
  const [first] = parents;
  if (parents.length === 1 && isSameTable(normalise(design.rows), first.rows)) {
    return { source: first.source, words: `The table of ${first.title}, unchanged.` };
  }

  const photo = design.photo === undefined ? [] : ["a likeness fitted to a photograph"];
  const isBlend = !!design.blended?.length;
  const own = isBlend && !design.from && photo.length === 0 ? ["another table"] : [];
  const origins = (name: (fern: GalleryFern) => string): string =>
    listed([...photo, ...own, ...parents.map(name)]);
  if (parents.length + photo.length === 0) return { words: "Grown in the playground." };
  const verb = isBlend ? "Blended" : "Adapted";
  return {
    source: { title: `${verb} from ${origins(citationOf)}` },
    words: `${verb} in the playground from ${origins(({ title }) => title)}.`,
  };
}

export function entryOf(design: Design, library: Library): string {
  const { source, words } = creditOf(design, library);
  const { color, flip } = design;
  const fields = { title: titleOf(design), date: today(), color, flip, source };
  return writeEntry({ fields, rows: normalise(design.rows), paragraphs: [words] });
}

/** GitHub's page for a new file, filled in unless the entry is too long for an address. */
export function proposalLink(design: Design, library: Library): string {
  const path = `content/ferns/${fileStemOf(design)}.mdx`;
  const blank = `${library.newFilePage}?filename=${encodeURIComponent(path)}`;
  const filled = `${blank}&value=${encodeURIComponent(entryOf(design, library).toWellFormed())}`;
  return filled.length <= MAX_ADDRESS_LENGTH ? filled : blank;
}
