// What stands under `maps:` may be any table or a whole program, so YAML never sees it.
import { error, type Problem } from "../../../formats/problem.ts";
import { readTable } from "../../../formats/read/text.ts";
import type { Table } from "../../../formats/table.ts";
import { withoutNotes } from "../../prose/private-notes.ts";
import { isTranslatable } from "../foreign/key-names.ts";
import { normaliseKey, type MapsText } from "../raw-keys.ts";
import { fernSchema } from "../schema.ts";

/** "maps:" or "maps: |". Captures its indentation. */
const MAPS_KEY = /^(\s*)["']?maps["']?\s*:\s*(?:[|>][-+\d]{0,2}\s*(?:#.*)?$)?/i;
/** "title: Oak", but not "https://…" or "x := 1". Captures the name and the value. */
const KEY = /^["']?([a-z][\w-]*)["']?\s*:(?![/:=])\s*(.*)/i;
/** Names that look like keys but belong to the table: `a: [0, 0.85]`, `f1: 0 0 0`, `else:`. */
const TABLE_NAME = /^([a-fpxy]|\w+\d|else|try|except|finally|default|otherwise)$/i;
/** Values that do likewise: `stem: 0 0 0`, `stem: x = 0`, or any that ends as code does. */
const TABLE_VALUE = /^[[(\s]*[-−.\d]+[\s,;]+[-−.\d]|^[\w'′[\], ]+=|[;,{]$/;
/** "draft: true" and its like. Were such a line lost in the table, its page would be published. */
const DRAFT_LINE = /^\s*((draft|private|hidden): *(true|yes)|publish(ed)?: *(false|no))\s*$/i;
/** A line that is not indented, a comment, an item of a list or empty. */
const TOP_LEVEL_LINE = /^(?![\s#]|- |$)/;
/** A program's own `maps: list = […]` or `"maps": […]`, which is no second key. */
const MAPS_IN_CODE = /^"|=|[[{,]\s*$/;

function looksLikeKey(line: string): boolean {
  const [, name, value] = KEY.exec(line) ?? [];
  if (name === undefined || TABLE_NAME.test(name)) return false;
  return isTranslatable(name) || !TABLE_VALUE.test(value);
}

function isSchemaKey(line: string): boolean {
  const name = KEY.exec(line)?.[1] ?? "";
  return Object.hasOwn(fernSchema.shape, normaliseKey(name));
}

/** The index of the key that ends the table at `start`, or the number of lines if none does. */
function endOfTable(lines: readonly string[], start: number): number {
  // One of the schema's keys ends the table for certain.
  const schemaKey = lines.findIndex((line, i) => i > start && isSchemaKey(line));
  const candidates = schemaKey < 0 ? lines : lines.slice(0, schemaKey);

  // In a table that has no indentation, any other name is a key only if no more table follows.
  const firstRow = lines.find((line, i) => i > start && line.trim() !== "") ?? "";
  const isIndented = /^\s/.test(firstRow);
  const isTableLine = (line: string, i: number): boolean =>
    i === start || (TOP_LEVEL_LINE.test(line) && !looksLikeKey(line));
  const lastTableLine = isIndented ? start : candidates.findLastIndex(isTableLine);
  const otherKey = candidates.findIndex((line, i) => i > lastTableLine && looksLikeKey(line));
  return otherKey < 0 ? candidates.length : otherKey;
}

/** Takes the table out of YAML front matter. Blank lines take its place, so no line moves. */
export function cutMaps(frontMatter: string): {
  yaml: string;
  maps?: MapsText;
  problems: Problem[];
} {
  // The whole of the front matter may be indented.
  const margin = /^[^\S\n]*(?=\S)/m.exec(frontMatter)?.[0] ?? "";
  const lines = frontMatter.split("\n");
  const mapsLines = [...lines.keys()].filter((i) => MAPS_KEY.exec(lines[i])?.[1] === margin);
  if (mapsLines.length === 0) return { yaml: frontMatter, problems: [] };

  const linesToScan = lines.map((line, i) => {
    const unindented = line.startsWith(margin) ? line.slice(margin.length) : line;
    const isCode = mapsLines.includes(i) && MAPS_IN_CODE.test(unindented);
    // A bracket stands for any line that is plainly part of the table.
    return isCode ? "[" : unindented;
  });
  const [start] = mapsLines;
  const end = endOfTable(linesToScan, start);
  const secondKey = mapsLines.find((i) => i >= end);

  const tableLines = [lines[start].replace(MAPS_KEY, ""), ...lines.slice(start + 1, end)];
  const text = tableLines.map((line) => line.replace(DRAFT_LINE, "")).join("\n");
  const yamlLines = lines.slice(0, secondKey).map((line, i) => {
    if (i < start || i >= end) return line;
    return DRAFT_LINE.test(line) ? margin + line.trim() : "";
  });
  const problems = secondKey
    ? [error(secondKey + 1, 'The key "maps" appears twice.', "Keep one table in an entry.")]
    : [];
  return { yaml: yamlLines.join("\n"), maps: { text, line: start + 1 }, problems };
}

/** A table may also be one quoted string, as a program that writes YAML might leave it. */
export function readMaps({ text, line }: MapsText): Table {
  const inQuotes = /^(["'])([^"']*)\1\s*$/.exec(text)?.[2];
  const table = inQuotes?.replaceAll("\\n", "\n").replaceAll("\\t", "\t") ?? text;
  return readTable(withoutNotes(table), line);
}
