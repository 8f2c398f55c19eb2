import {
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  visit,
  type Document,
  type YAMLError,
} from "yaml";
import { MAX_ALIASES } from "../../../formats/limits.ts";
import { error, type Problem } from "../../../formats/problem.ts";
import { joinsWithoutSpace } from "../../../language/spacing.ts";
import { normaliseKey, repeatedKeyError, type RawKeys } from "../raw-keys.ts";
import { repairYaml } from "./yaml-repairs.ts";

/** The offset of a character, to its line. */
type LineAt = (offset: number) => number;

interface YamlOptions {
  /** Whether `key: ""` is a value, and not a key that has yet to be filled in. */
  keepsEmptyText?: boolean;
}

/** Nothing, ~, null or "". */
function isEmptyValue(node: unknown, { keepsEmptyText }: YamlOptions): boolean {
  if (!isScalar(node)) return false;
  const text = String(node.value);
  if (node.type === "PLAIN") return ["", "~", "null"].includes(text);
  return !keepsEmptyText && text.trim() === "";
}

/** Two characters with a line break between them. */
const ACROSS_LINES = /(\S)[ \t]*\n[ \t]*(?=(\S))/gu;

/** YAML folds a line break into a space, which Chinese and Japanese do not have. */
function joinUnspacedLines(document: Document, yaml: string): void {
  visit(document, {
    Scalar(_, scalar) {
      const typed = yaml.slice(scalar.range?.[0], scalar.range?.[1]);
      for (const [, last, first] of typed.matchAll(ACROSS_LINES)) {
        if (!joinsWithoutSpace(last, first)) continue;
        const gap = scalar.type === "BLOCK_LITERAL" ? "\n" : " ";
        scalar.value = String(scalar.value).replace(last + gap + first, last + first);
      }
    },
  });
}

/** Normalises keys and drops empty ones, but for the names of figures. Reports any that repeat. */
function tidyKeys(document: Document, lineAt: LineAt, options: YamlOptions): Problem[] {
  const problems: Problem[] = [];
  visit(document, {
    Map(_, map) {
      const keysAreNames = map === document.get("figures", true);
      const seen = new Set<unknown>();
      for (const { key } of map.items) {
        if (!isScalar(key)) continue;
        if (!keysAreNames) key.value = normaliseKey(String(key.value));
        if (seen.has(key.value)) {
          problems.push(repeatedKeyError(lineAt(key.range?.[0] ?? 0), String(key.value)));
        }
        seen.add(key.value);
      }
      if (keysAreNames) return;
      map.items = map.items.filter(
        ({ key, value }) => !isScalar(key) || !isEmptyValue(value, options),
      );
    },
  });
  return problems;
}

/** The line of the last key or item on the path that the document has. */
function findLine(document: Document, path: readonly PropertyKey[], lineAt: LineAt): number {
  let node: unknown = document.contents;
  let line = 1;
  for (const step of path) {
    if (isSeq(node) && typeof step === "number") {
      node = node.items[step];
      if (isNode(node)) line = lineAt(node.range?.[0] ?? 0);
      continue;
    }
    if (!isMap(node)) break;
    const pair = node.items.find(({ key }) => isScalar(key) && key.value === step);
    if (!pair || !isScalar(pair.key)) break;
    node = pair.value;
    line = lineAt(pair.key.range?.[0] ?? 0);
  }
  return line;
}

/** `tags: [a, b` or `title: "Oak` */
function isLeftOpen(line: string): boolean {
  return /: +["'[{]/.test(line) && !/["'\]}]\s*(#.*)?$/.test(line);
}

function syntaxError(yaml: string, { message }: YAMLError, noticedAt: number): Problem {
  let line = noticedAt;
  if (/closing|end with/.test(message)) {
    // An unclosed quote or bracket is noticed only further down, so step back to where it opened.
    const opened = yaml.split("\n", noticedAt).findLastIndex(isLeftOpen);
    if (opened >= 0) line = opened + 1;
  }
  const fix =
    'Write key: value, close every bracket, and put "quotes" around any text that has marks in it.';
  return error(line, `This is not valid YAML: ${message}.`, fix);
}

function aliasError(yaml: string): Problem {
  const line = yaml.split("\n").findIndex((text) => /[\s[,]\*\w/.test(text)) + 1;
  const message = `YAML aliases (*name) here are undefined, or expand beyond the limit of ${MAX_ALIASES}.`;
  return error(line || 1, message, "Write the values out.");
}

/** Reads YAML that starts on line 1 of its file. */
export function readYaml(yaml: string, options: YamlOptions = {}): RawKeys {
  const repaired = repairYaml(yaml);
  const lineCounter = new LineCounter();
  const document = parseDocument(repaired, {
    // Every scalar stays text, for our own schema to interpret.
    schema: "failsafe",
    lineCounter,
    prettyErrors: false,
    uniqueKeys: false,
    logLevel: "error",
  });
  const lineAt: LineAt = (offset) => lineCounter.linePos(offset).line;
  const lineOf: RawKeys["lineOf"] = (...path) => findLine(document, path, lineAt);

  const [firstError] = document.errors;
  if (firstError) {
    const problem = syntaxError(yaml, firstError, lineAt(firstError.pos[0]));
    return { typed: null, lineOf, problems: [problem] };
  }
  joinUnspacedLines(document, repaired);
  const problems = tidyKeys(document, lineAt, options);
  try {
    return { typed: document.toJS({ maxAliasCount: MAX_ALIASES }) ?? {}, lineOf, problems };
  } catch {
    return { typed: null, lineOf, problems: [aliasError(yaml)] };
  }
}
