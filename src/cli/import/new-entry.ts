// The entry that each kind of input becomes: a table, a playground link, or an entry as it is.
import { basename, extname } from "node:path";
import { parentIdsOf, titleOf, type Design } from "../../formats/design/design.ts";
import { entryTextOf, type Parent } from "../../formats/design/entry.ts";
import { note, warning, type Problem } from "../../formats/problem.ts";
import { oneLine, quoted, shortened } from "../../formats/words.ts";
import type { Entry } from "../../gallery/entry/entry.ts";
import { drawableTable } from "../../gallery/entry/head.ts";
import type { GalleryIndex } from "../../gallery/gallery-index.ts";
import { routes } from "../../gallery/routes.ts";
import { parseInk } from "../../plates/colour/ink-names.ts";
import { datedEntry, MAX_TITLE_LENGTH } from "../create-entry.ts";
import type { InputFile, NamedTable } from "../input-file.ts";
import { picturesBeside, type Pictures } from "./pictures.ts";

/** Keeps an entry well within its own size limit, however much of it has to be escaped. */
const MAX_COMMENT_LENGTH = 100_000;

/** An entry that has yet to be written. */
export interface NewEntry {
  text: string;
  /** What its file is named after. */
  name: string;
  extension: string;
  pictures: Pictures;
  /** What could not be kept, at its line in the input. */
  problems: Problem[];
}

function written(text: string, name: string, problems: Problem[] = []): NewEntry {
  return { text, name, extension: ".mdx", pictures: new Map(), problems };
}

function fromTable({ name, author, rows, comments, flip }: NamedTable): NewEntry {
  const title = shortened(name, MAX_TITLE_LENGTH);
  const prose = shortened(comments.join("\n"), MAX_COMMENT_LENGTH);
  const paragraphs = prose.split("\n").filter(Boolean);
  const fields = { title, author, flip: flip || undefined };
  return written(datedEntry({ fields, rows, paragraphs }), title);
}

function parentIn({ entries }: GalleryIndex, id: string): Parent | undefined {
  const head = entries.get(routes.fern(id));
  const table = head && drawableTable(head);
  if (!table || !head.fields.values) return undefined;
  const { title, source } = head.fields.values;
  return { id, title, source, rows: table.rows };
}

function fromDesign(design: Design, line: number, index: GalleryIndex): NewEntry {
  const { locale } = index.site;
  const problems: Problem[] = [];
  const parents = parentIdsOf(design).map((id) => {
    const parent = parentIn(index, id);
    if (parent) return parent;
    const message = `It comes from the fern ${quoted(id)}, which this gallery lacks, so that is credited by its id.`;
    problems.push(note(line, message, "Put its title in the new entry's source."));
    return { id, title: id, rows: [] };
  });
  const isColour = Boolean(parseInk(design.color));
  if (!isColour) {
    const message = `The link's colour, ${quoted(design.color)}, could not be read, so the fern is green.`;
    problems.push(warning(line, message, "Set color in the new entry."));
  }
  const title = shortened(oneLine(titleOf(design, locale)), MAX_TITLE_LENGTH);
  const color = isColour ? design.color : "green";
  return written(entryTextOf({ ...design, title, color }, parents, locale), title, problems);
}

function fromEntry(entry: Entry, title: string, root: string): NewEntry {
  const extension = extname(entry.file);
  const ownName = basename(entry.file, extension);
  // Jekyll keeps a post's date in the name of its file, and perhaps nowhere else.
  const date = entry.fields.values?.date;
  const name = date && ownName.startsWith(date) ? ownName : title;
  return { text: entry.text, name, extension, ...picturesBeside(root, entry) };
}

export function newEntryOf(input: InputFile, table: NamedTable, index: GalleryIndex): NewEntry {
  if (input.entry) return fromEntry(input.entry, table.name, index.root);
  return table.design ? fromDesign(table.design, table.line, index) : fromTable(table);
}
