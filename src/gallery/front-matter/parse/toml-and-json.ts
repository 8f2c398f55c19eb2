// Front matter in TOML or JSON, as Hugo and Zola take it, made to look as if YAML had read it.
import { parse as parseJson, parseTree, type ParseError } from "jsonc-parser";
import { parse as parseToml, type TomlError } from "smol-toml";
import { error, type Problem } from "../../../formats/problem.ts";
import { checkBracketDepth } from "../../prose/checks/limits.ts";
import { normaliseKey, type FrontMatter, type MapsText, type RawKeys } from "../raw-keys.ts";

/** A key before =, : or a dot, or in a [table]. `tip = { view = 1 }` has two. */
const KEY_IN_LINE = /(?:^|[.[{,])\s*["']?([\w-]+)["']?\s*(?=[=:.\]])/g;

/** As YAML gives it: scalars as text, no empty values, and keys normalised but for figures' names. */
function toRawValue(value: unknown, keysAreNames = false): unknown {
  if (Array.isArray(value)) return value.map((item) => toRawValue(item));
  if (value instanceof Date) return value.toISOString();
  if (typeof value !== "object" || value === null) return String(value);
  const pairs = Object.entries(value)
    .filter(([, item]) => item !== null && item !== "")
    .map(([key, item]) => {
      const name = keysAreNames ? key : normaliseKey(key);
      return [name, toRawValue(item, /^figures$/i.test(key))];
    });
  return Object.fromEntries(pairs);
}

function hasKey(line: string, name: string): boolean {
  return line.matchAll(KEY_IN_LINE).some(([, key]) => normaliseKey(key) === name);
}

/** Neither parser tells where a key is, so each step of the path is looked for below the last. */
function findLine(lines: readonly string[], path: readonly PropertyKey[]): number {
  let index = 0;
  for (const step of path) {
    const name = normaliseKey(String(step));
    const found = lines.findIndex((line, i) => i >= index && hasKey(line, name));
    if (found >= 0) index = found;
  }
  return index + 1;
}

/** The table as text, with a row on each line if that is how it was typed. */
function mapsOf(maps: unknown, lines: readonly string[], line: number): MapsText {
  const startsBelow = /("""|'''|\[)\s*$/.test(lines[line - 1]);
  if (typeof maps === "string") return { text: maps, line: startsBelow ? line + 1 : line };
  const rows = [maps].flat();
  if (rows.every((row) => typeof row === "string")) return mapsOf(rows.join("\n"), lines, line);
  const gap = startsBelow ? "\n" : "";
  return { text: `[${rows.map((row) => gap + JSON.stringify(row)).join(",")}]`, line };
}

function toFrontMatter(data: object, text: string): FrontMatter {
  const lines = text.split("\n");
  const lineOf: RawKeys["lineOf"] = (...path) => findLine(lines, path);
  const [mapsKey, maps] = Object.entries(data).find(([key]) => normaliseKey(key) === "maps") ?? [];
  const otherKeys = Object.fromEntries(Object.entries(data).filter(([key]) => key !== mapsKey));
  const typed = toRawValue(otherKeys) as RawKeys["typed"];
  return {
    keys: { typed, lineOf, problems: [] },
    maps: maps ? mapsOf(maps, lines, lineOf("maps")) : undefined,
  };
}

function failed(problem: Problem): FrontMatter {
  return { keys: { typed: null, lineOf: () => problem.line, problems: [problem] } };
}

export function readToml(text: string): FrontMatter {
  try {
    return toFrontMatter(parseToml(text), text);
  } catch (cause) {
    const { line = 1, message } = cause as TomlError;
    const reason = message.split("\n")[0].replace(/^.*?: /, "");
    const fix = `Write key = "value", and put the table between maps = ''' and '''.`;
    return failed(error(line, `This is not valid TOML: ${reason}.`, fix));
  }
}

export function readJson(text: string): FrontMatter {
  const tooDeep = checkBracketDepth(text);
  if (tooDeep) return failed(tooDeep);
  const errors: ParseError[] = [];
  const data = parseJson(text, errors, { allowTrailingComma: true });
  if (errors.length === 0) return toFrontMatter(data, text);
  const line = text.slice(0, errors[0].offset).split("\n").length;
  const fix = 'Write "key": "value", with commas between, and close every bracket.';
  return failed(error(line, "This is not valid JSON.", fix));
}

/** How much of the text its opening object takes. */
export function jsonLength(text: string): number {
  const tree = checkBracketDepth(text) ? undefined : parseTree(text);
  return tree ? tree.offset + tree.length : text.length;
}
