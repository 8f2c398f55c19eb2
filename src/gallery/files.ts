import { existsSync, lstatSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, posix, relative, resolve, sep } from "node:path";
import { error, type Problem } from "../formats/problem.ts";
import { decode } from "../formats/read/decode.ts";
import type { SourceFile } from "./file-problem.ts";
import { slugOf } from "./routes.ts";

export const ENTRY_EXTENSION = /\.(mdx?|markdown|mdown|mkdn?)$/i;
/** Hidden files, editors' lock files, and what an author has set aside with an underscore. */
const IGNORED = /^([._]|~\$|readme\.(md|markdown)$)/i;

/** Whether the path is the folder, or lies below it. */
export function isWithin(folder: string, path: string): boolean {
  const inside = relative(folder, path);
  return inside.split(sep)[0] !== ".." && !isAbsolute(inside);
}

/** A path as it is shown to the author. */
function shownPath(root: string, path: string): string {
  const full = resolve(root, path);
  return (isWithin(root, full) ? relative(root, full) : path).replaceAll(sep, "/");
}

export function openFile(
  root: string,
  path: string,
  maxBytes: number,
): { source: SourceFile; problems: Problem[] } {
  const file = shownPath(root, path);
  const refused = (message: string, fix: string): ReturnType<typeof openFile> => ({
    source: { file, text: "" },
    problems: [error(1, message, fix)],
  });
  try {
    const stats = statSync(resolve(root, path));
    if (stats.isDirectory()) return refused("This is a folder.", "Name a file inside it.");
    if (stats.size > maxBytes) {
      return refused(
        `The file is larger than the limit of ${maxBytes / 2 ** 20} MB.`,
        "Shorten or split it.",
      );
    }
    const { text, problems } = decode(readFileSync(resolve(root, path)));
    return { source: { file, text }, problems };
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    return code === "ENOENT"
      ? refused("There is no such file.", "Check its name and folder.")
      : refused(`The file cannot be read (${code}).`, "Check its permissions.");
  }
}

export interface Listing {
  /** Relative to the folder, with forward slashes, in a fixed order. */
  files: string[];
  /** Symbolic links that lead nowhere, or back to where they lie. */
  badLinks: { path: string; fault: "broken" | "loop" }[];
}

/** What lies below a folder, or only in one `part` of it, through any symbolic links. */
export function listFolder(folder: string, part = ""): Listing {
  const listing: Listing = { files: [], badLinks: [] };
  const follow = (path: string, above: readonly string[]): void => {
    let real: string;
    try {
      real = realpathSync(join(folder, path));
    } catch {
      listing.badLinks.push({ path, fault: isLoop(join(folder, path)) ? "loop" : "broken" });
      return;
    }
    const stats = statSync(real);
    if (stats.isFile()) listing.files.push(path);
    if (!stats.isDirectory()) return;
    if (above.some((each) => isWithin(real, each))) listing.badLinks.push({ path, fault: "loop" });
    else enter(path, [...above, real]);
  };
  const enter = (path: string, above: readonly string[]): void => {
    for (const item of readdirSync(join(folder, path), { withFileTypes: true })) {
      const below = posix.join(path, item.name);
      if (item.isFile()) listing.files.push(below);
      else follow(below, above);
    }
  };
  const top = resolve(folder, part);
  if (existsSync(top) && statSync(top).isDirectory()) enter(part, [top, realpathSync(top)]);
  else if (part && lstatSync(top, { throwIfNoEntry: false })?.isSymbolicLink()) follow(part, []);
  listing.files.sort();
  return listing;
}

/** Whether a path is a symbolic link that would lead a watcher round in a circle. */
export function isLoop(path: string): boolean {
  try {
    return isWithin(realpathSync(path), dirname(path));
  } catch (cause) {
    return (cause as NodeJS.ErrnoException).code === "ELOOP";
  }
}

export function filesBelow(folder: string): string[] {
  return listFolder(folder).files;
}

export function entriesBelow(folder: string): string[] {
  const isEntry = (path: string): boolean =>
    ENTRY_EXTENSION.test(path) && !path.split("/").some((name) => IGNORED.test(name));
  return filesBelow(folder).filter(isEntry);
}

/** "trees/old-oak" for "Trees/Old Oak.mdx". */
export function idOf(path: string): string {
  return path.replace(ENTRY_EXTENSION, "").split("/").map(slugOf).join("/");
}
