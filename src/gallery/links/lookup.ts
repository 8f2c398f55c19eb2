// Finds the entry or the file that an address means: by its path, or else by name, as Obsidian and Hugo do.
import { realpathSync, statSync } from "node:fs";
import { posix, resolve } from "node:path";
import type { EntryHead } from "../entry/head.ts";
import { ENTRY_EXTENSION } from "../files.ts";
import type { GalleryIndex } from "../gallery-index.ts";
import { DOWNLOAD_TYPES, routes, slugOf } from "../routes.ts";
import type { Origin } from "./destination.ts";

const foldCase = (path: string): string => path.normalize("NFC").toLowerCase();

/** "Trees/Oak.md" → "trees/oak". So does "Trees/Oak/index.md", which is a Hugo bundle. */
function pagePath(path: string): string {
  return foldCase(path)
    .replace(ENTRY_EXTENSION, "")
    .replace(/\/(index)?$/, "");
}

const pageSlug = (path: string): string => slugOf(posix.basename(pagePath(path)));
/** "a/oak" ends with "oak", but "a/cloak" does not. */
const endsWithPath = (path: string, tail: string): boolean => `/${path}`.endsWith(`/${tail}`);
const titlesOf = ({ fields, aliases }: EntryHead): string[] => [
  fields.values?.title ?? "",
  ...aliases,
];

/** The entries that a path or a name could mean. With more than one, it is ambiguous. */
export function entriesCalled(name: string, from: Origin, { entries }: GalleryIndex): EntryHead[] {
  const exactPath = pagePath(posix.join(posix.dirname(from.file), name));
  // "../trees/oak.md" → "trees/oak"
  const tail = pagePath(name.replace(/^(\.{0,2}\/)+/, ""));
  const slug = pageSlug(name);
  const strictestFirst: ((entry: EntryHead) => boolean)[] = [
    ({ file }) => pagePath(file) === exactPath,
    ({ file }) => endsWithPath(pagePath(file), tail),
    (entry) => titlesOf(entry).some((title) => foldCase(title) === foldCase(name)),
    ({ file }) => pageSlug(file) === slug,
    (entry) => titlesOf(entry).some((title) => slugOf(title) === slug),
  ];
  for (const matches of strictestFirst) {
    const found = [...entries.values()].filter(matches);
    if (found.length > 0) return found;
  }
  return [];
}

/** The entry whose page or download has this path, which has no slash at its end. */
export function entryPublishedAt(path: string, { entries }: GalleryIndex): EntryHead | undefined {
  const parent = entries.get(`${posix.dirname(path)}/`);
  if (parent) {
    const isDownload = DOWNLOAD_TYPES.some((type) => routes.download(parent.id, type) === path);
    if (isDownload || path.endsWith("/index.html")) return parent;
  }
  return entries.get(`${path}/`);
}

export function isFile(root: string, path: string): boolean {
  try {
    return statSync(resolve(root, path)).isFile();
  } catch {
    return false;
  }
}

/** The files, as paths in the project, that a path or a bare name could mean. */
export function filesCalled(
  name: string,
  from: Origin,
  { root, folders, files }: GalleryIndex,
): string[] {
  const path = posix.join(name.startsWith("/") ? folders.public : posix.dirname(from.file), name);
  if (isFile(root, path)) return [path];
  const isExplicitPath = /^[./]/.test(name);
  if (isExplicitPath) {
    return files.filter((file) => file.normalize("NFC") === path.normalize("NFC"));
  }
  const named = files.filter((file) => endsWithPath(foldCase(file), foldCase(name)));
  // One file may lie in two places, through a symbolic link.
  const byRealPath = new Map(named.map((file) => [realpathSync(resolve(root, file)), file]));
  return [...byRealPath.values()];
}
