import type { Row } from "../../../formats/table.ts";
import { listed } from "../../../formats/words.ts";
import { today, writeEntry } from "../../../formats/write/entry.ts";
import { idFor } from "../../../gallery/routes.ts";
import { COLUMNS, normalise } from "../../../ifs/affine.ts";
import { fernIn, UNTITLED, type Design, type GalleryFern, type Library } from "../state/design.ts";

/** GitHub refuses an address much longer than this. */
const MAX_URL_LENGTH = 8000;

export const titleOf = (design: Design): string => design.title.trim() || UNTITLED;

/** The name of a design's files, without an extension. */
export const baseNameOf = (design: Design): string => idFor(titleOf(design));

function isSameTable(one: Row[], other: Row[]): boolean {
  const isSame = (row: Row, i: number): boolean =>
    COLUMNS.every((column) => Math.abs(row[column] - other[i][column]) < 1e-12);
  return one.length === other.length && one.every(isSame);
}

function citationOf({ title, source }: GalleryFern): string {
  const cited = source?.title ?? source?.url;
  return cited ? `${title} (${cited})` : title;
}

/** Where a design came from, for the entry's front matter and for its prose. */
interface Credit {
  source?: GalleryFern["source"];
  sentence: string;
}

/** What a design came from besides gallery ferns, in words. */
function otherOriginsOf({ photo, from, blended }: Design): string[] {
  if (photo !== undefined) return ["a likeness fitted to a photograph"];
  if (blended?.length && !from) return ["another table"];
  return [];
}

/** Only a table that is still its parent's, number for number, takes the parent's source. */
function creditOf(design: Design, library: Library): Credit {
  const parentIds = [design.from, ...(design.blended ?? [])];
  const parents = parentIds.flatMap((id) => fernIn(library, id) ?? []);
  if (parents.length === 0 && design.photo === undefined) {
    return { sentence: "Grown in the playground." };
  }
  const [parent] = parents;
  if (parents.length === 1 && isSameTable(normalise(design.rows), parent.rows)) {
    return { source: parent.source, sentence: `The table of ${parent.title}, unchanged.` };
  }

  const verb = design.blended?.length ? "Blended" : "Adapted";
  const others = otherOriginsOf(design);
  const citations = listed([...others, ...parents.map(citationOf)]);
  const titles = listed([...others, ...parents.map(({ title }) => title)]);
  return {
    source: { title: `${verb} from ${citations}` },
    sentence: `${verb} in the playground from ${titles}.`,
  };
}

/** The design as the text of an MDX file for `content/ferns/`. */
export function entryTextOf(design: Design, library: Library): string {
  const { source, sentence } = creditOf(design, library);
  const { color, flip } = design;
  const fields = { title: titleOf(design), date: today(), color, flip, source };
  return writeEntry({ fields, rows: normalise(design.rows), paragraphs: [sentence] });
}

/** GitHub's page for a new file, filled in unless the entry is too long for an address. */
export function newFileLink(design: Design, library: Library): string {
  const path = `${library.folder}/${baseNameOf(design)}.mdx`;
  const blank = `${library.newFilePage}?filename=${encodeURIComponent(path)}`;
  // A lone surrogate in the title would make `encodeURIComponent` throw.
  const text = entryTextOf(design, library).toWellFormed();
  const filled = `${blank}&value=${encodeURIComponent(text)}`;
  return filled.length <= MAX_URL_LENGTH ? filled : blank;
}
