// Problems with files that are not entries: bad symbolic links, leaks through public/, and other
// generators' special folders.
import { readFileSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { MAX_ENTRY_BYTES } from "../formats/limits.ts";
import { error, warning, type Problem } from "../formats/problem.ts";
import { quoted } from "../formats/words.ts";
import { formatOfSource } from "../pictures/format.ts";
import { hasGpsPosition } from "../pictures/gps.ts";
import type { FileProblem } from "./file-problem.ts";
import { ENTRY_EXTENSION, openFile, type BadSymlink } from "./files.ts";
import { pathWithin } from "./folders.ts";
import { splitEntry } from "./front-matter/split-entry.ts";
import type { GalleryIndex } from "./gallery-index.ts";

/** Emacs marks an open file with a link that leads nowhere, such as ".#oak.md". */
const EDITOR_LOCK = /\/\.#[^/]*$/;

function inFile(file: string, problem: Problem): FileProblem {
  return { ...problem, file, excerpt: "" };
}

function badSymlinkWarning(root: string, { path, fault }: BadSymlink): Problem {
  const target = quoted(readlinkSync(join(root, path)));
  const message =
    fault === "loop"
      ? `This symbolic link to ${target} makes a loop, so it is passed over.`
      : `This symbolic link leads to ${target}, which does not exist, so it is passed over.`;
  return warning(1, message, "Point it at a file or at another folder, or remove it.");
}

/** By file and time of change, so that `dev` does not read every picture again at each save. */
const hasPositionCache = new Map<string, boolean>();

function checkGpsPosition(path: string): Problem | null {
  const key = `${path} ${statSync(path).ctimeMs}`;
  if (!hasPositionCache.has(key)) {
    hasPositionCache.set(key, formatOfSource(path) !== null && hasGpsPosition(readFileSync(path)));
  }
  if (!hasPositionCache.get(key)) return null;
  return warning(
    1,
    "This picture says where it was taken, and files in public/ are published as they are.",
    "Move it to content/, where the position is removed, or export it without its location.",
  );
}

/** The files of drafts, and of entries that may hold %%private notes%%, by their real paths. */
function findPrivateSources({ root, entries }: GalleryIndex): Map<string, string> {
  const privateEntries = [...entries.values()].filter(
    ({ text, fields }) => fields.values?.draft || text.includes("%%"),
  );
  return new Map(privateEntries.map(({ file }) => [realpathSync(join(root, file)), file]));
}

function checkPublicFile(
  path: string,
  privateSources: ReadonlyMap<string, string>,
  hasHost: boolean,
): Problem | null {
  const source = privateSources.get(realpathSync(path));
  // A host's pictures are its own business.
  if (!source) return hasHost ? null : checkGpsPosition(path);
  const message = `Through a symbolic link, this would publish the source of ${source}, which is private.`;
  return error(1, message, "Remove the link, or point it at files that are not entries.");
}

/** In Hugo, `cascade: { draft: true }` in an _index.md hides a whole folder. Here it would not. */
function checkHugoCascade(root: string, file: string): Problem | null {
  const { source } = openFile(root, file, MAX_ENTRY_BYTES);
  const keys = splitEntry(source.text)?.keys;
  if (!keys) return null;
  const cascades = [keys.typed?.cascade].flat();
  // Only "draft" is written out, so a YAML alias to its own parent is not followed for ever.
  const json = JSON.stringify(cascades, ["draft"]);
  if (!/"draft":"(true|yes)"/i.test(json)) return null;
  return error(
    keys.lineOf("cascade"),
    "A cascade does not make drafts of the pages below it here.",
    "Put draft: true in each entry, or start the folder's name with _.",
  );
}

/** Jekyll's _posts/ and Hugo's _index.md are passed over, as is any name that starts with _. */
function checkContentFile({ root, folders }: GalleryIndex, file: string): Problem | null {
  const isAmongEntries = /^\/(ferns|articles|pages)\//.test(
    pathWithin(folders.content, file) ?? "",
  );
  if (!ENTRY_EXTENSION.test(file) || !isAmongEntries) return null;
  if (file.includes("/_posts/")) {
    return warning(
      1,
      "This is passed over, since its folder's name starts with _.",
      "Rename the folder to publish it.",
    );
  }
  return posix.parse(file).name === "_index" ? checkHugoCascade(root, file) : null;
}

export function folderProblems(index: GalleryIndex): FileProblem[] {
  const { root, folders, hasHost, files, badLinks } = index;
  const privateSources = findPrivateSources(index);
  const problems = badLinks
    .filter(({ path }) => !EDITOR_LOCK.test(path))
    .map((link) => inFile(link.path, badSymlinkWarning(root, link)));
  for (const file of files) {
    const problem = pathWithin(folders.public, file)
      ? checkPublicFile(join(root, file), privateSources, hasHost)
      : checkContentFile(index, file);
    if (problem) problems.push(inFile(file, problem));
  }
  return problems;
}
