// Loads a whole gallery. Each entry is read by itself, then resolved against all the others.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { MAX_ENTRY_BYTES } from "../formats/limits.ts";
import { error, hasErrors, warning } from "../formats/problem.ts";
import { quoted } from "../formats/words.ts";
import { readEntry, type Entry } from "./entry/entry.ts";
import type { EntryHead } from "./entry/head.ts";
import { fernOf, pageOf, type Fern, type Page } from "./entry/page.ts";
import { inReadingOrder, problemsIn, suggestion, type FileProblem } from "./file-problem.ts";
import { openFile } from "./files.ts";
import { folderProblems } from "./folder-problems.ts";
import { DEFAULT_FOLDERS } from "./folders.ts";
import { readYaml } from "./front-matter/parse/yaml.ts";
import { siteSettingsSchema, type SiteSettings } from "./front-matter/schema.ts";
import { validateFields } from "./front-matter/validate.ts";
import { readIndex, routeOf, type GalleryIndex } from "./gallery-index.ts";
import type { PictureUse } from "./links/linked-prose.ts";
import { Memo } from "./memo.ts";

/** Everything in `content/`. Entries with errors are left out of `ferns` and `articles`. */
export interface Gallery {
  settings: SiteSettings;
  ferns: Fern[];
  articles: Page[];
  /** The pictures of every entry, with errors or not. They have yet to be inspected. */
  pictures: PictureUse[];
  /** Every entry, with errors or not. */
  entries: Entry[];
  index: GalleryIndex;
  problems: FileProblem[];
}

const SETTINGS_FILES = ["site.yaml", "site.yml"];

/** So that `dev` parses only the prose that was saved. */
const entriesByHead = new WeakMap<EntryHead, Entry>();

function entryFor(head: EntryHead, memo: Memo): Entry {
  if (!entriesByHead.has(head)) entriesByHead.set(head, readEntry(head, memo));
  return entriesByHead.get(head)!;
}

export function readSiteSettings(
  root: string,
  fernIds: readonly string[] = [],
  folders = DEFAULT_FOLDERS,
): { settings: SiteSettings; problems: FileProblem[] } {
  const defaults = siteSettingsSchema.parse({});
  const paths = SETTINGS_FILES.map((name) => `${folders.content}/${name}`);
  const path = paths.find((each) => existsSync(join(root, each)));
  if (!path) return { settings: defaults, problems: [] };

  const opened = openFile(root, path, MAX_ENTRY_BYTES);
  const fields = validateFields(readYaml(opened.source.text), siteSettingsSchema);
  const settings = fields.values ?? defaults;
  const problems = [...opened.problems, ...fields.problems];
  const { featured } = settings;
  if (featured && !fernIds.includes(featured)) {
    const message = `There is no fern ${quoted(featured)} to feature, so the first is shown.`;
    const fix = suggestion(featured, fernIds, "Remove the line.");
    problems.push(warning(fields.lineOf("featured"), message, fix));
  }
  return { settings, problems: problemsIn(opened.source, problems) };
}

function checkRouteIsFree(entry: Entry, index: GalleryIndex): FileProblem[] {
  const route = routeOf(entry);
  const owner = index.entries.get(route);
  if (!owner || owner.file === entry.file) return [];
  const message = `${owner.file} and ${entry.file} would both be published at ${route}.`;
  return problemsIn(entry, [error(1, message, "Rename one of them.")]);
}

const alphabetical = new Intl.Collator("en", { numeric: true });
const byTitle = (x: Page, y: Page): number => alphabetical.compare(x.title, y.title);

function resolveEntries(
  entries: readonly Entry[],
  index: GalleryIndex,
  memo: Memo,
): Pick<Gallery, "ferns" | "articles" | "pictures" | "problems"> {
  const ferns: Fern[] = [];
  const articles: Page[] = [];
  const pictures: PictureUse[] = [];
  const problems: FileProblem[] = [];
  for (const entry of entries) {
    const resolved = pageOf(entry, index, memo);
    const entryProblems = [...resolved.problems, ...checkRouteIsFree(entry, index)];
    // One by one, since a very long list cannot be spread into arguments.
    for (const problem of entryProblems) problems.push(problem);
    for (const picture of resolved.pictures) pictures.push(picture);
    if (!resolved.page || hasErrors(entryProblems)) continue;
    if (entry.kind === "article") {
      articles.push(resolved.page);
      continue;
    }
    const fern = fernOf(resolved.page, entry);
    if (fern) ferns.push(fern);
  }
  return { ferns: ferns.sort(byTitle), articles: articles.sort(byTitle), pictures, problems };
}

/** Reads the rest of every entry in an index, and resolves each against the others. */
export function galleryOf(index: GalleryIndex, memo = new Memo()): Gallery {
  const entries = index.heads.map((head) => entryFor(head, memo));
  const fernIds = entries.filter(({ kind }) => kind === "fern").map(({ id }) => id);
  const { settings, problems: inSettings } = readSiteSettings(index.root, fernIds, index.folders);
  const { ferns, articles, pictures, problems: inEntries } = resolveEntries(entries, index, memo);
  const problems = inReadingOrder([...inSettings, ...folderProblems(index), ...inEntries]);
  return { settings, ferns, articles, pictures, entries, index, problems };
}

export function loadGallery(root: string): Gallery {
  return galleryOf(readIndex(root));
}
