import {
  isMap,
  isScalar,
  LineCounter,
  parseDocument,
  visit,
  type Document,
  type YAMLError,
} from "yaml";
import { MAX_ALIASES } from "../../formats/limits.ts";
import { error, type Problem } from "../../formats/problem.ts";
import { quoted } from "../../formats/words.ts";
import { withoutNotes } from "../prose/notes.ts";

/** Keys as they were read, before any is checked. */
export interface Keys {
  /** Every scalar is the text that was typed. Null if the keys could not be read. */
  typed: Record<string, unknown> | null;
  /** The line of a key such as ["figures", "tip"], or of the nearest one above it. */
  lineOf: (...path: PropertyKey[]) => number;
  problems: Problem[];
}

/** Text that YAML would cut at a `#`, refuse at a colon, or take for one of its own marks. */
const SENTENCE =
  /^( *(?:title|subtitle|description|summary|excerpt|author|alt|source|tags) *: +)((?![\s"'|>[{]|&\w+ |\*\w+$)(?:.*(?:: |:$| #\S).*|[@`%*&!#]\S.*))$/i;
const COLOUR = String.raw`(?:#[\da-f]{3,8}\b|[a-z]+(?:\([^()]*\))?)`;
/** A colour, or a ramp of them, which YAML would cut at a `#` or a comma. The first choice skips quotes. */
const COLOURS = new RegExp(
  String.raw`"(?:\\.|[^"\\])*"|(\bcolou?r *: *)(?=[\w. ]*[#(])(${COLOUR}(?: *\.{2,} *${COLOUR})*)(?= *(?:[,}]| #|$))`,
  "gi",
);

/** "description: |" or "alt: >-", under which every line is text. */
const OPENS_BLOCK = /^( *(?:- +)?)[^\s:][^:]*: +[|>][-+\d]{0,2} *(?: #.*)?$/;

export const keyName = (typed: string): string => typed.toLowerCase().replace(/^colour$/, "color");

/** Rewrites what people type, and YAML misreads, as what they meant. No line moves. */
function forgiving(yaml: string): string {
  /** While in a block of text, the indentation of the key that opened it. */
  let blockIndent = Infinity;
  const repair = (line: string): string => {
    const indented = withoutNotes(line).replace(/^[\t\u00a0 ]+/, (indent) =>
      indent.replaceAll("\t", "  ").replaceAll("\u00a0", " "),
    );
    const indent = indented.search(/\S/);
    if (indent < 0 || indent > blockIndent) return indented;
    const spaced = indented.replace(/^([a-z]+):(?:\u00a0|(?=[^\s/]))/i, "$1: ");
    blockIndent = OPENS_BLOCK.exec(spaced)?.[1].length ?? Infinity;
    const sentence = SENTENCE.exec(spaced.trimEnd());
    if (sentence) return sentence[1] + JSON.stringify(sentence[2].replace(/\s+# .*/, ""));
    if (/^ *(title|description|author|alt) *:/i.test(spaced)) return spaced;
    return spaced.replace(COLOURS, (all, key, colours) => (key ? `${key}"${colours}"` : all));
  };
  return yaml.split("\n").map(repair).join("\n");
}

/** Lower-cases keys, but for the names of figures, drops empty ones, and reports repeats. */
function tidyKeys(document: Document, lineAt: (offset: number) => number): Problem[] {
  const problems: Problem[] = [];
  visit(document, {
    Map(_, map) {
      const holdsNames = map === document.get("figures", true);
      const seen = new Set<unknown>();
      map.items = map.items.filter(({ key, value }) => {
        if (!isScalar(key)) return true;
        if (!holdsNames) key.value = keyName(String(key.value));
        if (seen.has(key.value)) {
          const message = `The key ${quoted(String(key.value))} appears twice.`;
          problems.push(error(lineAt(key.range?.[0] ?? 0), message, "Keep one of them."));
        }
        seen.add(key.value);
        if (holdsNames || !isScalar(value)) return true;
        return !(value.type === "PLAIN" ? /^(~|null|)$/ : /^\s*$/).test(String(value.value));
      });
    },
  });
  return problems;
}

function syntaxFault(yaml: string, { message }: YAMLError, noticedAt: number): Problem {
  // An unclosed quote or bracket is noticed only further down, so step back to where it opened.
  const isLeftOpen = (line: string): boolean =>
    /: +["'[{]/.test(line) && !/["'\]}]\s*(#.*)?$/.test(line);
  const opened = /closing|end with/.test(message)
    ? yaml.split("\n", noticedAt).findLastIndex(isLeftOpen) + 1
    : 0;
  const fix =
    'Write key: value, close every bracket, and put "quotes" around any text that has marks in it.';
  return error(opened || noticedAt, `This is not valid YAML: ${message}.`, fix);
}

function aliasFault(yaml: string): Problem {
  const line = yaml.split("\n").findIndex((text) => /[\s[,]\*\w/.test(text)) + 1;
  const message = `YAML aliases (*name) here are undefined, or expand beyond the limit of ${MAX_ALIASES}.`;
  return error(line || 1, message, "Write the values out.");
}

/** Reads YAML that starts on line 1 of its file. */
export function readYaml(yaml: string): Keys {
  const lineCounter = new LineCounter();
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;
  const options = {
    schema: "failsafe",
    lineCounter,
    prettyErrors: false,
    uniqueKeys: false,
    logLevel: "error",
  } as const;
  const document = parseDocument(forgiving(yaml), options);
  const lineOf = (...path: PropertyKey[]): number => {
    let [node, line]: [unknown, number] = [document.contents, 1];
    for (const step of path) {
      const pair = isMap(node)
        ? node.items.find(({ key }) => isScalar(key) && key.value === step)
        : undefined;
      if (!pair || !isScalar(pair.key)) break;
      [node, line] = [pair.value, lineAt(pair.key.range?.[0] ?? 0)];
    }
    return line;
  };

  const [fault] = document.errors;
  if (fault) {
    return { typed: null, lineOf, problems: [syntaxFault(yaml, fault, lineAt(fault.pos[0]))] };
  }
  const problems = tidyKeys(document, lineAt);
  try {
    return { typed: document.toJS({ maxAliasCount: MAX_ALIASES }) ?? {}, lineOf, problems };
  } catch {
    return { typed: null, lineOf, problems: [aliasFault(yaml)] };
  }
}
