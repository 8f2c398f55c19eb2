// The keys of front matter as one flat list, with nothing private left in their values.
import { warning, type Problem } from "../../formats/problem.ts";
import { openNoteIn, publicWords, withoutNotes } from "../prose/notes.ts";
import type { Keys } from "./yaml.ts";

export interface Setting {
  key: string;
  value: unknown;
  /** Where it was typed. */
  path: string[];
  line: number;
}

/** Hugo and Zola keep some keys a level down. */
const GROUPS = ["params", "extra", "taxonomies"];
/** YAML's aliases can make a list that holds itself. */
const MAX_DEPTH = 4;

const isMap = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
export const isText = (value: unknown): value is string => typeof value === "string";
export const listOf = (value: unknown): unknown[] =>
  isText(value) ? value.split(/\s*[,;]\s*/) : [value ?? []].flat();

/** Text loses its private notes, and Obsidian's "[[links]]" become their words. */
function asPublished(value: unknown, key: string, depth = 0): unknown {
  if (isText(value) && key === "title") return withoutNotes(value.replaceAll("\n", " "));
  if (isText(value)) {
    return publicWords(value).replace(/\[\[(?:[^[\]|]+\|)?(\p{L}[^[\]|]+)\]\]/gu, "$1");
  }
  if (depth === MAX_DEPTH) return value;
  if (Array.isArray(value)) return value.map((item) => asPublished(item, key, depth + 1));
  if (!isMap(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, item]) => [name, asPublished(item, key, depth + 1)]),
  );
}

export function settingsOf({ typed, lineOf }: Keys, problems: Problem[]): Setting[] {
  const setting = (value: unknown, ...path: string[]): Setting => {
    const key = path[path.length - 1];
    return withoutOpenNote(
      { key, value: asPublished(value, key), path, line: lineOf(...path) },
      problems,
    );
  };
  return Object.entries(typed ?? {}).flatMap(([key, value]) =>
    GROUPS.includes(key) && isMap(value)
      ? Object.entries(value).map(([inner, item]) => setting(item, key, inner))
      : setting(value, key),
  );
}

/** A note that was never closed is cut to the end of its value. */
function withoutOpenNote(setting: Setting, problems: Problem[]): Setting {
  const { key, value, line } = setting;
  const at = isText(value) ? openNoteIn(value) : -1;
  if (at < 0) return setting;
  const isCut = key !== "title";
  const message = `This %% has no partner, so what follows it is ${isCut ? "left out" : "shown"}.`;
  problems.push(warning(line, message, "End a private note with %%."));
  return isCut ? { ...setting, value: String(value).slice(0, at) } : setting;
}
