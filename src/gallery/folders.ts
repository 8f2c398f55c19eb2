// Where a project keeps its gallery. Paths start from the project's root.
import type { EntryKind } from "./entry/head.ts";

export interface Folders {
  content: string;
  /** The files that are published as they are. */
  public: string;
}

export const DEFAULT_FOLDERS: Folders = { content: "content", public: "public" };

/** "content/ferns", "content/articles" or "content/pages" */
export function entryFolder(kind: EntryKind, folders = DEFAULT_FOLDERS): string {
  return `${folders.content}/${kind}s`;
}

/** For "public/a/b.png" in "public", "/a/b.png". Null for a file that lies elsewhere. */
export function pathWithin(folder: string, file: string): string | null {
  return file.startsWith(`${folder}/`) ? file.slice(folder.length) : null;
}
