// Reading a project's files, and listing its folders.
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
function isInFolder(folder: string, path: string): boolean {
  const inside = relative(folder, path);
  return inside.split(sep)[0] !== ".." && !isAbsolute(inside);
}

/** A path as it is shown to the author. */
export function shownPath(root: string, path: string): string {
  const full = resolve(root, path);
  return (isInFolder(root, full) ? relative(root, full) : path).replaceAll(sep, "/");
}

/** Reads a text file. One that cannot be read gives empty text and an error. */
export function openFile(
  root: string,
  path: string,
  maxBytes: number,
  lang?: string,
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
    const { text, problems } = decode(readFileSync(resolve(root, path)), lang);
    return { source: { file, text }, problems };
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    return code === "ENOENT"
      ? refused("There is no such file.", "Check its name and folder.")
      : refused(`The file cannot be read (${code}).`, "Check its permissions.");
  }
}

/** A symbolic link that leads nowhere, or back to a folder that holds it. */
export interface BadSymlink {
  path: string;
  fault: "broken" | "loop";
}

interface FolderContents {
  /** Relative to the folder, with forward slashes, in a fixed order. */
  files: string[];
  badLinks: BadSymlink[];
}

/** What lies below a folder, or only below one subfolder of it, through any symbolic links. */
export function listFolder(folder: string, subfolder = ""): FolderContents {
  const files: string[] = [];
  const badLinks: BadSymlink[] = [];

  /** `ancestors` holds the real paths of the folders that the walk has come through. */
  function visit(path: string, ancestors: readonly string[]): void {
    let realPath: string;
    try {
      realPath = realpathSync(join(folder, path));
    } catch {
      badLinks.push({ path, fault: isLoop(join(folder, path)) ? "loop" : "broken" });
      return;
    }
    const stats = statSync(realPath);
    if (stats.isFile()) files.push(path);
    if (!stats.isDirectory()) return;
    const leadsBack = ancestors.some((ancestor) => isInFolder(realPath, ancestor));
    if (leadsBack) badLinks.push({ path, fault: "loop" });
    else visitChildren(path, [...ancestors, realPath]);
  }

  function visitChildren(path: string, ancestors: readonly string[]): void {
    for (const child of readdirSync(join(folder, path), { withFileTypes: true })) {
      const childPath = posix.join(path, child.name);
      if (child.isFile()) files.push(childPath);
      else visit(childPath, ancestors);
    }
  }

  const top = resolve(folder, subfolder);
  if (existsSync(top) && statSync(top).isDirectory()) {
    visitChildren(subfolder, [top, realpathSync(top)]);
  } else if (subfolder && lstatSync(top, { throwIfNoEntry: false })?.isSymbolicLink()) {
    visit(subfolder, []);
  }
  return { files: files.sort(), badLinks };
}

/** Whether a path is a symbolic link that would lead a watcher round in a circle. */
export function isLoop(path: string): boolean {
  try {
    return isInFolder(realpathSync(path), dirname(path));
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
