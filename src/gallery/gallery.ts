// Loads a whole gallery. Each entry is read by itself, then resolved against all the others.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { MAX_ENTRY_BYTES } from "../formats/limits.ts";
import { error, hasErrors, warning } from "../formats/problem.ts";
import { quoted } from "../formats/words.ts";
import { readEntry, type Entry, type EntryKind } from "./entry/entry.ts";
import { fernOf, pageOf, type Fern, type Page } from "./entry/page.ts";
import { inReadingOrder, problemsIn, suggestion, type FileProblem } from "./file-problem.ts";
import { entriesBelow, idOf, listFolder, openFile } from "./files.ts";
import { folderProblems } from "./folder-problems.ts";
import { readYaml } from "./front-matter/parse/yaml.ts";
import { siteSettingsSchema, type SiteSettings } from "./front-matter/schema.ts";
import { validateFields } from "./front-matter/validate.ts";
import { routeOf, type GalleryIndex } from "./gallery-index.ts";
import type { PictureUse } from "./links/linked-prose.ts";
import { readRegions, type Region } from "./regions.ts";

/** Everything in `content/`. Entries with errors are left out of `ferns` and `articles`. */
export interface Gallery {
  settings: SiteSettings;
  ferns: Fern[];
  articles: Page[];
  /** The pictures of every entry, with errors or not. They have yet to be inspected. */
  pictures: PictureUse[];
  regions: Record<string, Region>;
  index: GalleryIndex;
  problems: FileProblem[];
}

export const ENTRY_FOLDERS: Record<EntryKind, string> = {
  fern: "content/ferns",
  article: "content/articles",
};
const SETTINGS_FILES = ["content/site.yaml", "content/site.yml"];

/** Entries by file, so that `dev` does not measure every fern again when one is saved. */
export type EntryCache = Map<string, Entry>;

export function openEntry(
  root: string,
  path: string,
  kind: EntryKind,
  id: string,
  cache?: EntryCache,
): Entry {
  const { source, problems } = openFile(root, path, MAX_ENTRY_BYTES);
  const cached = cache?.get(source.file);
  if (cached?.text === source.text && problems.length === 0 && cached.problems.length === 0) {
    return cached;
  }
  const entry = readEntry(source, kind, id, problems);
  cache?.set(source.file, entry);
  return entry;
}

function openEntries(root: string, kind: EntryKind, cache?: EntryCache): Entry[] {
  const folder = ENTRY_FOLDERS[kind];
  const paths = entriesBelow(join(root, folder));
  return paths.map((path) => openEntry(root, `${folder}/${path}`, kind, idOf(path), cache));
}

export function readSiteSettings(
  root: string,
  fernIds: readonly string[] = [],
): { settings: SiteSettings; problems: FileProblem[] } {
  const defaults = siteSettingsSchema.parse({});
  const path = SETTINGS_FILES.find((name) => existsSync(join(root, name)));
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
  if (!owner || owner === entry) return [];
  const message = `${owner.file} and ${entry.file} would both be published at ${route}.`;
  return problemsIn(entry, [error(1, message, "Rename one of them.")]);
}

const alphabetical = new Intl.Collator("en", { numeric: true });
const byTitle = (x: Page, y: Page): number => alphabetical.compare(x.title, y.title);

function resolveEntries(
  entries: readonly Entry[],
  index: GalleryIndex,
): Pick<Gallery, "ferns" | "articles" | "pictures" | "problems"> {
  const ferns: Fern[] = [];
  const articles: Page[] = [];
  const pictures: PictureUse[] = [];
  const problems: FileProblem[] = [];
  for (const entry of entries) {
    const resolved = pageOf(entry, index);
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

export function loadGallery(root: string, cache?: EntryCache): Gallery {
  const fernEntries = openEntries(root, "fern", cache);
  const entries = [...fernEntries, ...openEntries(root, "article", cache)];
  const regions = readRegions();
  const contentFolder = listFolder(root, "content");
  const publicFolder = listFolder(root, "public");
  const index: GalleryIndex = {
    root,
    // Reversed, so that the first of two entries with one route is the one kept.
    entries: new Map(entries.toReversed().map((entry) => [routeOf(entry), entry])),
    files: [...contentFolder.files, ...publicFolder.files],
    regions: Object.keys(regions),
  };

  const fernIds = fernEntries.map(({ id }) => id);
  const { settings, problems: inSettings } = readSiteSettings(root, fernIds);
  const inFolders = folderProblems(index, [...contentFolder.badLinks, ...publicFolder.badLinks]);
  const { ferns, articles, pictures, problems: inEntries } = resolveEntries(entries, index);
  const problems = inReadingOrder([...inSettings, ...inFolders, ...inEntries]);
  return { settings, ferns, articles, pictures, regions, index, problems };
}
