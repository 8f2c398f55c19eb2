import { existsSync } from "node:fs";
import { join } from "node:path";
import { MAX_ENTRY_BYTES } from "../formats/limits.ts";
import { error, hasErrors, warning } from "../formats/problem.ts";
import { quoted } from "../formats/words.ts";
import { frondParts } from "../ifs/frond/frond.ts";
import { PALETTES } from "../plates/colour/ink.ts";
import { readEntry, type Entry, type Kind } from "./entry/entry.ts";
import { pageOf, type Fern, type Page } from "./entry/page.ts";
import { settingsSchema, type Settings } from "./entry/schema.ts";
import { inReadingOrder, problemsIn, suggestion, type FileProblem } from "./file-problem.ts";
import { entriesBelow, idOf, listFolder, openFile } from "./files.ts";
import { folderProblems } from "./folder-problems.ts";
import { readFields } from "./front-matter/fields.ts";
import { readYaml } from "./front-matter/yaml.ts";
import type { PictureUse } from "./links/linked-prose.ts";
import { routeOf, type Surroundings } from "./links/references.ts";
import { readRegions, type Region } from "./regions.ts";

/** Everything in `content/`. Entries with errors are left out of `ferns` and `articles`. */
export interface Gallery {
  settings: Settings;
  ferns: Fern[];
  articles: Page[];
  /** Those of every entry, with errors or not. They have yet to be inspected. */
  pictures: PictureUse[];
  regions: Record<string, Region>;
  surroundings: Surroundings;
  problems: FileProblem[];
}

export const FOLDERS: Record<Kind, string> = { fern: "content/ferns", article: "content/articles" };

/** Entries by file, so that `dev` does not measure every fern again when one is saved. */
export type EntryMemo = Map<string, Entry>;

export function openEntry(
  root: string,
  path: string,
  kind: Kind,
  id: string,
  memo?: EntryMemo,
): Entry {
  const { source, problems } = openFile(root, path, MAX_ENTRY_BYTES);
  const known = memo?.get(source.file);
  if (known?.text === source.text && problems.length === 0 && known.problems.length === 0) {
    return known;
  }
  const entry = readEntry(source, kind, id, problems);
  memo?.set(source.file, entry);
  return entry;
}

export function readSettings(
  root: string,
  fernIds: readonly string[] = [],
): { settings: Settings; problems: FileProblem[] } {
  const defaults = settingsSchema.parse({});
  const path = ["content/site.yaml", "content/site.yml"].find((name) =>
    existsSync(join(root, name)),
  );
  if (!path) return { settings: defaults, problems: [] };
  const { source, problems } = openFile(root, path, MAX_ENTRY_BYTES);
  const { values, lineOf, problems: faults } = readFields(readYaml(source.text), settingsSchema);
  if (values?.featured && !fernIds.includes(values.featured)) {
    const message = `There is no fern ${quoted(values.featured)} to feature, so the first is shown.`;
    faults.push(
      warning(
        lineOf("featured"),
        message,
        suggestion(values.featured, fernIds, "Remove the line."),
      ),
    );
  }
  return { settings: values ?? defaults, problems: problemsIn(source, [...problems, ...faults]) };
}

function fernOf(page: Page, { specimen, fields, look }: Entry): Fern[] {
  if (!specimen || !fields.values) return [];
  const { table, framing, dimension, shot } = specimen;
  const {
    color: ink = PALETTES.green,
    alt = [page.title, page.description].filter(Boolean).join(": "),
  } = fields.values;
  const { rows, weighting } = table;
  const named = rows.map(({ part }) => part);
  const parts = named.some(Boolean) ? named : (frondParts(rows, look.flip ?? false) ?? named);
  return [{ ...page, alt, ink, shot, framing, dimension, rows, parts, weighting }];
}

const alphabetical = new Intl.Collator("en", { numeric: true });

export function loadGallery(root: string, memo?: EntryMemo): Gallery {
  const all = (["fern", "article"] as const).flatMap((kind) =>
    entriesBelow(join(root, FOLDERS[kind])).map((path) =>
      openEntry(root, `${FOLDERS[kind]}/${path}`, kind, idOf(path), memo),
    ),
  );
  const entries = new Map(all.toReversed().map((entry) => [routeOf(entry), entry]));
  const regions = readRegions();
  const listings = ["content", "public"].map((folder) => listFolder(root, folder));
  const files = listings.flatMap((listing) => listing.files);
  const surroundings = { root, entries, files, regions: Object.keys(regions) };
  const fernIds = all.filter(({ kind }) => kind === "fern").map(({ id }) => id);
  const { settings, problems } = readSettings(root, fernIds);
  problems.push(
    ...folderProblems(
      surroundings,
      listings.flatMap(({ badLinks }) => badLinks),
    ),
  );

  const [ferns, articles]: [Fern[], Page[]] = [[], []];
  const pictures: PictureUse[] = [];
  for (const entry of all) {
    const { page, pictures: used, problems: own } = pageOf(entry, surroundings);
    const first = entries.get(routeOf(entry));
    if (first && first !== entry) {
      const message = `${first.file} and ${entry.file} would both be published at ${routeOf(entry)}.`;
      own.push(...problemsIn(entry, [error(1, message, "Rename one of them.")]));
    }
    for (const problem of own) problems.push(problem);
    for (const use of used) pictures.push(use);
    if (!page || hasErrors(own)) continue;
    if (entry.kind === "fern") ferns.push(...fernOf(page, entry));
    else articles.push(page);
  }
  for (const pages of [ferns, articles]) {
    pages.sort((x, y) => alphabetical.compare(x.title, y.title));
  }
  return {
    settings,
    ferns,
    articles,
    pictures,
    regions,
    surroundings,
    problems: inReadingOrder(problems),
  };
}
