// Loads a whole gallery. Each entry is read by itself, then resolved against all the others.
import { warning } from "../formats/problem.ts";
import { quoted } from "../formats/words.ts";
import { readEntry, type Entry } from "./entry/entry.ts";
import type { EntryHead } from "./entry/head.ts";
import { fernOf, pageOf, type Fern, type Page } from "./entry/page.ts";
import { inReadingOrder, problemsIn, suggestion, type FileProblem } from "./file-problem.ts";
import { folderProblems } from "./folder-problems.ts";
import { readIndex, type GalleryIndex } from "./gallery-index.ts";
import type { PictureUse } from "./links/linked-files.ts";
import { inListOrder } from "./list-order.ts";
import { Memo } from "./memo.ts";
import { readSurround, type Surround } from "./settings/surround.ts";

/** Everything in `content/`. Entries with errors are left out of `ferns`, `articles` and `pages`. */
export interface Gallery {
  ferns: Fern[];
  articles: Page[];
  /** Those of content/pages/. */
  pages: Page[];
  surround: Surround;
  /** Every picture, those of entries with errors too. They have yet to be inspected. */
  pictures: PictureUse[];
  /** Every entry, with errors or not. */
  entries: Entry[];
  index: GalleryIndex;
  problems: FileProblem[];
}

/** So that `dev` parses only the prose that was saved. */
const entriesByHead = new WeakMap<EntryHead, Entry>();

function entryFor(head: EntryHead, memo: Memo): Entry {
  if (!entriesByHead.has(head)) entriesByHead.set(head, readEntry(head, memo));
  return entriesByHead.get(head)!;
}

function checkFeatured({ site, heads }: GalleryIndex): FileProblem[] {
  const { featured } = site.settings;
  const fernIds = heads.filter(({ kind }) => kind === "fern").map(({ id }) => id);
  if (!featured || fernIds.includes(featured)) return [];
  const message = `There is no fern ${quoted(featured)} to feature, so the first is shown.`;
  const fix = suggestion(featured, fernIds, "Remove the line.");
  return problemsIn(site.source, [warning(site.lineOf("featured"), message, fix)]);
}

/** Reads the rest of every entry in an index, and resolves each against the others. */
export function galleryOf(index: GalleryIndex, memo = new Memo()): Gallery {
  const entries = index.heads.map((head) => entryFor(head, memo));
  const resolved = entries.map((entry) => ({ entry, ...pageOf(entry, index, memo) }));
  const surround = readSurround(index);
  const { lang } = index.site.locale;

  const ferns = resolved.flatMap(({ entry, page }) => (page && fernOf(page, entry)) ?? []);
  const pagesOfKind = (kind: Entry["kind"]): Page[] =>
    resolved.flatMap(({ entry, page }) => (page && entry.kind === kind ? page : []));
  const problems = [
    index.site.problems,
    checkFeatured(index),
    folderProblems(index),
    [surround, ...resolved].flatMap((each) => each.problems),
  ];
  return {
    ferns: inListOrder(ferns, lang),
    articles: inListOrder(pagesOfKind("article"), lang),
    pages: inListOrder(pagesOfKind("page"), lang),
    surround,
    pictures: [surround, ...resolved].flatMap((each) => each.pictures),
    entries,
    index,
    problems: inReadingOrder(problems.flat()),
  };
}

export function loadGallery(root: string): Gallery {
  return galleryOf(readIndex(root));
}
