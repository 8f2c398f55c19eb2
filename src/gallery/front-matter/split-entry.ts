// Splits an entry's text into its front matter and its body, and picks the front matter's parser.
import { error, type Problem } from "../../formats/problem.ts";
import { cutMaps } from "./parse/maps-key.ts";
import { jsonLength, readJson, readToml } from "./parse/toml-and-json.ts";
import { readYaml } from "./parse/yaml.ts";
import type { FrontMatter } from "./raw-keys.ts";

/** An entry's three parts: keys, a table and prose. */
export interface Sections extends FrontMatter {
  /** With blank lines in place of the front matter, to keep its line numbers. */
  body: string;
}

/** "---", or the dash that a word processor makes of it. */
const RULE = /^\s*(-{3,}|—)\s*$/;
/** "---", "+++" or ";;;", perhaps with the language after it: "---toml". */
const OPENING = /^(-{3,}|—|\+{3}|;{3})\s*(ya?ml|toml|json)?$/i;
/** Hugo's JSON front matter needs no fences. */
const BARE_JSON = /^\s*\{\s*"/;
/** `key =` or `[table]`, after any comments. */
const TOML_START = /^(\s*#.*\n)*\s*([\w"'.-]+ *=|\[)/;
/** A chat tool wraps a whole file in ```markdown. */
const CODE_FENCE_START = /^\s*```+ *(md|mdx|markdown|yaml)?\s*(---|\+\+\+)/;

export function hasFrontMatter(text: string): boolean {
  const [firstLine] = text.trimStart().split("\n", 1);
  return OPENING.test(firstLine.trim()) || BARE_JSON.test(text);
}

export function missingFrontMatter(text: string, needs: string): Problem {
  const fix = CODE_FENCE_START.test(text)
    ? "Remove the lines of ``` that were copied with the text."
    : `Start the file with a line of ---, then ${needs}, then another line of ---.`;
  return error(1, "The front matter is missing, or is never closed.", fix);
}

const keepOnlyLineBreaks = (text: string): string => text.replace(/[^\n]+/g, "");

/** The language is told by the content, whichever fence stands round it. */
function parseFrontMatter(text: string): FrontMatter {
  if (BARE_JSON.test(text)) return readJson(text);
  if (TOML_START.test(text.trimStart())) return readToml(text);
  const { yaml, maps, problems } = cutMaps(text);
  const keys = readYaml(yaml);
  return { keys: { ...keys, problems: [...problems, ...keys.problems] }, maps };
}

/** The index of the line that closes the front matter, or -1. */
function findClosingFence(lines: readonly string[], open: number, fence: string): number {
  // A longer rule may be part of a pasted table, so a fence like the opening one comes first.
  const exact = lines.findIndex((line, i) => i > open && line.trimEnd() === fence);
  if (exact >= 0) return exact;
  const couldClose = (line: string): boolean =>
    RULE.test(line) || line.trim() === fence || line.trimEnd() === "...";
  return lines.findIndex((line, i) => i > open && couldClose(line));
}

/** Null if the text does not start with front matter, in YAML, TOML or JSON. */
export function splitEntry(text: string): Sections | null {
  if (BARE_JSON.test(text)) {
    const json = text.slice(0, jsonLength(text));
    return { ...readJson(json), body: keepOnlyLineBreaks(json) + text.slice(json.length) };
  }
  const lines = text.split("\n");
  const open = lines.findIndex((line) => line.trim() !== "");
  const fence = OPENING.exec(lines[open]?.trim() ?? "")?.[1];
  if (!fence) return null;
  const close = findClosingFence(lines, open, fence);
  if (close < 0) return null;

  const frontMatter = "\n".repeat(open + 1) + lines.slice(open + 1, close).join("\n");
  const body = "\n".repeat(close + 1) + lines.slice(close + 1).join("\n");
  return { ...parseFrontMatter(frontMatter), body };
}
