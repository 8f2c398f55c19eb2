// The keys of front matter as one flat list, with nothing private left in their values.
import { warning, type Problem } from "../../../formats/problem.ts";
import { indexOfUnclosedNote, publicWords, withoutNotes } from "../../prose/private-notes.ts";
import type { RawKeys } from "../raw-keys.ts";

/** One key as the author typed it. */
export interface TypedKey {
  key: string;
  value: unknown;
  /** Where it was typed, such as ["params", "author"]. */
  path: string[];
  line: number;
}

/** Hugo and Zola keep some keys a level down. */
const GROUPS = ["params", "extra", "taxonomies"];
/** YAML's aliases can make a list that holds itself. */
const MAX_DEPTH = 4;

/** "[[Oak]]" or "[[oak.md|Oak]]". Captures the words that are shown. */
const WIKI_LINK = /\[\[(?:[^[\]|]+\|)?(\p{L}[^[\]|]+)\]\]/gu;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
export const isText = (value: unknown): value is string => typeof value === "string";

/** Text loses its private notes, and Obsidian's "[[links]]" become their words. */
function cleanValue(value: unknown, key: string, depth = 0): unknown {
  if (isText(value) && key === "title") return withoutNotes(value.replaceAll("\n", " "));
  if (isText(value)) return publicWords(value).replace(WIKI_LINK, "$1");
  if (depth === MAX_DEPTH) return value;
  if (Array.isArray(value)) return value.map((item) => cleanValue(item, key, depth + 1));
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, item]) => [name, cleanValue(item, key, depth + 1)]),
  );
}

/** A note that was never closed is cut to the end of its value. A title is left whole. */
function cutUnclosedNote(typedKey: TypedKey, problems: Problem[]): TypedKey {
  const { key, value, line } = typedKey;
  if (!isText(value)) return typedKey;
  const noteStart = indexOfUnclosedNote(value);
  if (noteStart < 0) return typedKey;
  const isCut = key !== "title";
  const message = `This %% has no partner, so what follows it is ${isCut ? "left out" : "shown"}.`;
  problems.push(warning(line, message, "End a private note with %%."));
  return isCut ? { ...typedKey, value: value.slice(0, noteStart) } : typedKey;
}

/** Lists the top keys, with those in a group such as `params` in the group's place. */
export function flattenKeys({ typed, lineOf }: RawKeys, problems: Problem[]): TypedKey[] {
  const keyAt = (path: string[], value: unknown): TypedKey => {
    const key = path[path.length - 1];
    const typedKey = { key, value: cleanValue(value, key), path, line: lineOf(...path) };
    return cutUnclosedNote(typedKey, problems);
  };
  return Object.entries(typed ?? {}).flatMap(([key, value]) => {
    if (!GROUPS.includes(key) || !isRecord(value)) return keyAt([key], value);
    return Object.entries(value).map(([innerKey, item]) => keyAt([key, innerKey], item));
  });
}
