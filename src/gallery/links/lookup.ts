// Finds the entry or the file that an address means: by its path, or else by name, as Obsidian and Hugo do.
import { realpathSync, statSync } from "node:fs";
import { posix, resolve } from "node:path";
import type { Entry } from "../entry/entry.ts";
import { ENTRY_EXTENSION } from "../files.ts";
import { slugOf } from "../routes.ts";
import type { Surroundings } from "./references.ts";

const comparable = (path: string): string => path.normalize("NFC").toLowerCase();
/** A Hugo bundle goes by the name of its folder. */
const stem = (path: string): string =>
  comparable(path)
    .replace(ENTRY_EXTENSION, "")
    .replace(/\/(index)?$/, "");
const endsIn = (path: string, tail: string): boolean => `/${path}`.endsWith(`/${tail}`);
const tailOf = (path: string): string => path.replace(/^(\.{0,2}\/)+/, "");

/** Those that pass the first test that any passes. */
function best<Item>(items: readonly Item[], tests: readonly ((item: Item) => boolean)[]): Item[] {
  return (
    tests
      .values()
      .map((test) => items.filter(test))
      .find((found) => found.length > 0) ?? []
  );
}

/** The entries that a path or a name could mean. More than one is a doubt. */
export function entriesCalled(name: string, from: Entry, { entries }: Surroundings): Entry[] {
  const beside = posix.join(posix.dirname(from.file), name);
  const tail = stem(tailOf(name));
  const last = slugOf(posix.basename(stem(name)));
  return best(
    [...entries.values()],
    [
      ({ file }) => stem(file) === stem(beside),
      ({ file }) => endsIn(stem(file), tail),
      ({ fields, aliases }) =>
        [fields.values?.title ?? "", ...aliases].some(
          (each) => comparable(each) === comparable(name),
        ),
      ({ file }) => slugOf(posix.basename(stem(file))) === last,
      ({ fields, aliases }) =>
        [fields.values?.title ?? "", ...aliases].some((each) => slugOf(each) === last),
    ],
  );
}

export function isFile(root: string, path: string): boolean {
  try {
    return statSync(resolve(root, path)).isFile();
  } catch {
    return false;
  }
}

/** The files, as paths in the project, that a path or a bare name could mean. */
export function filesCalled(name: string, from: Entry, { root, files }: Surroundings): string[] {
  const path = posix.join(name.startsWith("/") ? "public" : posix.dirname(from.file), name);
  if (isFile(root, path)) return [path];
  if (/^[./]/.test(name)) {
    return files.filter((file) => file.normalize("NFC") === path.normalize("NFC"));
  }
  const named = files.filter((file) => endsIn(comparable(file), comparable(name)));
  // One file may lie in two places, through a symbolic link.
  return [...new Map(named.map((file) => [realpathSync(resolve(root, file)), file])).values()];
}
