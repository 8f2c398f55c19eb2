// What `new`, `import` and `fit` share: naming a new entry, and writing it.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { today, writeEntry, type EntryDraft } from "../formats/write/entry.ts";
import { entryFolder } from "../gallery/folders.ts";
import type { GalleryIndex } from "../gallery/gallery-index.ts";
import { idFor, routes } from "../gallery/routes.ts";
import { CommandError } from "../site/command-error.ts";

/** A title that comes from a file, or from its name, is cut to this. */
export const MAX_TITLE_LENGTH = 200;

/** The id for a title that its author chose, and so can change if it is taken. */
export function exactId({ entries }: GalleryIndex, title: string): string {
  const id = idFor(title);
  const taken = entries.get(routes.fern(id));
  if (taken) throw new CommandError(`${taken.file} already exists. Choose another title.`);
  return id;
}

/** For "Lady fern", the first of "lady-fern", "lady-fern-2" and so on whose route is free. */
export function firstFreeId(title: string, takenRoutes: { has(route: string): boolean }): string {
  const plainId = idFor(title);
  let id = plainId;
  for (let copy = 2; takenRoutes.has(routes.fern(id)); copy++) id = `${plainId}-${copy}`;
  return id;
}

/** Writes a new file among the ferns, and returns its path in the project. Never replaces a file. */
export function createFernFile(root: string, name: string, content: string | Uint8Array): string {
  const file = `${entryFolder("fern")}/${name}`;
  mkdirSync(dirname(join(root, file)), { recursive: true });
  writeFileSync(join(root, file), content, { flag: "wx" });
  return file;
}

/** The text of an entry that is made today. */
export function datedEntry(draft: EntryDraft): string {
  return writeEntry({ ...draft, fields: { ...draft.fields, date: today() } });
}

/** Writes a new entry, and returns its path. */
export function createEntry(root: string, id: string, draft: EntryDraft): string {
  return createFernFile(root, `${id}.mdx`, datedEntry(draft));
}
