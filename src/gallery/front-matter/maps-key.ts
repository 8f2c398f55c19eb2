// What stands under `maps:` may be any table or a whole program, so YAML never sees it.
import { error, type Problem } from "../../formats/problem.ts";
import { readTable } from "../../formats/read/text.ts";
import type { Table } from "../../formats/table.ts";
import { fernSchema } from "../entry/schema.ts";
import { withoutNotes } from "../prose/notes.ts";
import { hasMeaning } from "./key-names.ts";
import { keyName } from "./yaml.ts";

export interface Maps {
  text: string;
  /** Where the text starts. */
  line: number;
}

const MAPS_KEY = /^(\s*)["']?maps["']?\s*:\s*(?:[|>][-+\d]{0,2}\s*(?:#.*)?$)?/i;
const KEY = /^["']?([a-z][\w-]*)["']?\s*:(?![/:=])\s*(.*)/i;
/** `a: [0, 0.85]`, `f1: 0 0 0`, `else:`, `stem: x = 0` and `x: float = 0` belong to the table. */
const TABLE_NAME = /^([a-fpxy]|\w+\d|else|try|except|finally|default|otherwise)$/i;
const TABLE_VALUE = /^[[(\s]*[-−.\d]+[\s,;]+[-−.\d]|^[\w'′[\], ]+=|[;,{]$/;
/** Were such a line lost in the table, its page would be published. */
const WITHHOLDS = /^\s*((draft|private|hidden): *(true|yes)|publish(ed)?: *(false|no))\s*$/i;

/** Where the table that starts after `start` gives way to the next key. */
function endOfTable(lines: readonly string[], start: number): number {
  const isIndented = /^\s/.test(lines.find((line, i) => i > start && line.trim()) ?? "");
  const isKey = (line: string): boolean => {
    const [, name, value] = KEY.exec(line) ?? [];
    if (name === undefined || TABLE_NAME.test(name)) return false;
    return hasMeaning(name) || !TABLE_VALUE.test(value);
  };
  const isOwnKey = (line: string): boolean =>
    Object.hasOwn(fernSchema.shape, keyName(KEY.exec(line)?.[1] ?? ""));
  const ownKey = lines.findIndex((line, i) => i > start && isOwnKey(line));
  const stretch = lines.slice(0, ownKey < 0 ? undefined : ownKey);
  // In a table that has no indentation, any other name is a key only if no more table follows.
  const lastOfTable = isIndented
    ? start
    : stretch.findLastIndex(
        (line, i) => i === start || (/^(?![\s#]|- |$)/.test(line) && !isKey(line)),
      );
  const otherKey = stretch.findIndex((line, i) => i > lastOfTable && isKey(line));
  return otherKey < 0 ? stretch.length : otherKey;
}

/** Takes the table out of YAML front matter. No line moves. */
export function cutMaps(matter: string): { yaml: string; maps?: Maps; problems: Problem[] } {
  const margin = /^[^\S\n]*(?=\S)/m.exec(matter)?.[0] ?? "";
  const lines = matter.split("\n");
  const starts = [...lines.keys()].filter((i) => MAPS_KEY.exec(lines[i])?.[1] === margin);
  if (starts.length === 0) return { yaml: matter, problems: [] };

  const [start] = starts;
  const flush = lines.map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line));
  // A program's own `maps: list = […]` or `"maps": […]` is no second key.
  const isProgram = (i: number): boolean => /^"|=|[[{,]\s*$/.test(flush[i]);
  const stop = endOfTable(
    flush.map((line, i) => (starts.includes(i) && isProgram(i) ? "[" : line)),
    start,
  );
  const repeat = starts.find((i) => i >= stop);
  const table = [lines[start].replace(MAPS_KEY, ""), ...lines.slice(start + 1, stop)];
  const yaml = lines.slice(0, repeat).map((line, i) => {
    if (i < start || i >= stop) return line;
    return WITHHOLDS.test(line) ? margin + line.trim() : "";
  });
  return {
    yaml: yaml.join("\n"),
    maps: { text: table.map((line) => line.replace(WITHHOLDS, "")).join("\n"), line: start + 1 },
    problems: repeat
      ? [error(repeat + 1, 'The key "maps" appears twice.', "Keep one table in an entry.")]
      : [],
  };
}

/** A table may also be one quoted string, as a program that writes YAML might leave it. */
export function readMaps({ text, line }: Maps): Table {
  const string = /^(["'])([^"']*)\1\s*$/.exec(text)?.[2];
  const table = string?.replaceAll("\\n", "\n").replaceAll("\\t", "\t") ?? text;
  return readTable(withoutNotes(table), line);
}
