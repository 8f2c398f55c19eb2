// Front matter in TOML or JSON, as Hugo and Zola take it, made to look as if YAML had read it.
import { parse as parseJson, parseTree, type ParseError } from "jsonc-parser";
import { parse as parseToml, type TomlError } from "smol-toml";
import { error, type Problem } from "../../formats/problem.ts";
import { nestingFault } from "../prose/checks/limits.ts";
import type { Sections } from "./front-matter.ts";
import type { Maps } from "./maps-key.ts";
import { keyName, type Keys } from "./yaml.ts";

type Matter = Omit<Sections, "body">;

function asTyped(value: unknown, holdsNames = false): unknown {
  if (Array.isArray(value)) return value.map((item) => asTyped(item));
  if (value instanceof Date) return value.toISOString();
  if (typeof value !== "object" || value === null) return String(value);
  const pairs = Object.entries(value)
    .filter(([, item]) => item !== null && item !== "")
    .map(([key, item]) => [holdsNames ? key : keyName(key), asTyped(item, /^figures$/i.test(key))]);
  return Object.fromEntries(pairs);
}

/** Neither parser tells where a key is, so each step of the path is looked for below the last. */
function lineFinder(lines: readonly string[]): Keys["lineOf"] {
  const keysIn = (line: string): string[] =>
    [...line.matchAll(/(?:^|[.[{,])\s*["']?([\w-]+)["']?\s*(?=[=:.\]])/g)].map(([, key]) =>
      keyName(key),
    );
  return (...path) =>
    1 +
    path.reduce<number>((from, step) => {
      const found = lines.findIndex(
        (line, i) => i >= from && keysIn(line).includes(keyName(String(step))),
      );
      return Math.max(from, found);
    }, 0);
}

/** The table as text, with a row on each line if that is how it was typed. */
function mapsOf(maps: unknown, lines: readonly string[], line: number): Maps {
  const startsBelow = /("""|'''|\[)\s*$/.test(lines[line - 1]);
  if (typeof maps === "string") return { text: maps, line: line + Number(startsBelow) };
  const rows = [maps].flat();
  if (rows.every((row) => typeof row === "string")) return mapsOf(rows.join("\n"), lines, line);
  const gap = startsBelow ? "\n" : "";
  return { text: `[${rows.map((row) => gap + JSON.stringify(row)).join(",")}]`, line };
}

function matterOf(data: object, text: string): Matter {
  const lines = text.split("\n");
  const lineOf = lineFinder(lines);
  const [key, maps] = Object.entries(data).find(([name]) => keyName(name) === "maps") ?? [];
  const typed = asTyped({ ...data, ...(key && { [key]: null }) }) as Keys["typed"];
  return {
    keys: { typed, lineOf, problems: [] },
    maps: maps ? mapsOf(maps, lines, lineOf("maps")) : undefined,
  };
}

const failed = (problem: Problem): Matter => ({
  keys: { typed: null, lineOf: () => problem.line, problems: [problem] },
});

export function readToml(text: string): Matter {
  try {
    return matterOf(parseToml(text), text);
  } catch (cause) {
    const { line = 1, message } = cause as TomlError;
    const reason = message.split("\n")[0].replace(/^.*?: /, "");
    const fix = `Write key = "value", and put the table between maps = ''' and '''.`;
    return failed(error(line, `This is not valid TOML: ${reason}.`, fix));
  }
}

export function readJson(text: string): Matter {
  const tooDeep = nestingFault(text);
  if (tooDeep) return failed(tooDeep);
  const faults: ParseError[] = [];
  const data = parseJson(text, faults, { allowTrailingComma: true });
  if (faults.length === 0) return matterOf(data, text);
  const line = text.slice(0, faults[0].offset).split("\n").length;
  const fix = 'Write "key": "value", with commas between, and close every bracket.';
  return failed(error(line, "This is not valid JSON.", fix));
}

/** How much of the text its opening object takes. */
export function jsonLength(text: string): number {
  const tree = nestingFault(text) ? undefined : parseTree(text);
  return tree ? tree.offset + tree.length : text.length;
}
