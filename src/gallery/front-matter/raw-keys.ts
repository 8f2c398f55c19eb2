// What reading front matter gives, whether it was YAML, TOML or JSON.
import { error, type Problem } from "../../formats/problem.ts";
import { quoted } from "../../formats/words.ts";

/** Keys as they were read, before any is checked. */
export interface RawKeys {
  /** Every scalar is the text that was typed. Null if the keys could not be read. */
  typed: Record<string, unknown> | null;
  /** The line of a key such as ["figures", "tip"], or of the nearest one above it. */
  lineOf: (...path: PropertyKey[]) => number;
  problems: Problem[];
}

/** What stands under `maps`, yet to be read as a table. */
export interface MapsText {
  text: string;
  /** Where the text starts. */
  line: number;
}

export interface FrontMatter {
  /** All but `maps`. */
  keys: RawKeys;
  maps?: MapsText;
}

export function repeatedKeyError(line: number, key: string): Problem {
  return error(line, `The key ${quoted(key)} appears twice.`, "Keep one of them.");
}

/** "Title" → "title", and "Colour" → "color" */
export function normaliseKey(typed: string): string {
  return typed.toLowerCase().replace(/^colour$/, "color");
}
