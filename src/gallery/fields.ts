import { isMap, isScalar, LineCounter, parseDocument, visit, type Document } from "yaml";
import type { z } from "zod";
import { error, quoted, type Remark } from "../formats/remark.ts";
import { suggestion } from "./problem.ts";

export interface Fields<Values> {
  /** Null if the YAML could not be read at all. */
  values: Values | null;
  /** The keys that were left out of `values` for a fault. */
  faulty: PropertyKey[];
  /** The line of a key such as ["figures", "tip"], or of the nearest one above it. */
  lineOf: (...path: PropertyKey[]) => number;
  remarks: Remark[];
}

/** Text that YAML would cut at a `#`, refuse at a colon, or take for one of its own marks. */
const SENTENCE =
  /^( *(?:title|description|author|alt|source) *: +)((?![\s"'|>[{])(?:.*(?:: |:$| #\S).*|[@`%*&!#]\S.*))$/i;
const HEX_COLOUR = /(\bcolou?r *: *)(#[\da-f]{3,8})\b/gi;
const COLOUR_FUNCTION = /(\bcolou?r *: *)([a-z]+\([^()]*\))/gi;

/** Rewrites what people type, and YAML misreads, as what they meant. No line moves. */
function forgiving(yaml: string): string {
  const repair = (line: string): string => {
    const spaced = line
      .replace(/^[\t\u00a0 ]+/, (indent) => indent.replaceAll("\t", "  ").replaceAll("\u00a0", " "))
      .replace(/^([a-z]+):(?:\u00a0|(?=[^\s/]))/i, "$1: ");
    const sentence = SENTENCE.exec(spaced.trimEnd());
    if (sentence) return sentence[1] + JSON.stringify(sentence[2].replace(/\s+# .*/, ""));
    if (/^ *(title|description|author|alt) *:/i.test(spaced)) return spaced;
    return spaced.replace(HEX_COLOUR, '$1"$2"').replace(COLOUR_FUNCTION, '$1"$2"');
  };
  return yaml.split("\n").map(repair).join("\n");
}

/** Lower-cases keys, but for the names of figures, drops empty ones, and reports repeats. */
function tidyKeys(document: Document, lineAt: (offset: number) => number): Remark[] {
  const remarks: Remark[] = [];
  visit(document, {
    Map(_, map) {
      const holdsNames = map === document.get("figures", true);
      const seen = new Set<unknown>();
      map.items = map.items.filter(({ key, value }) => {
        if (!isScalar(key)) return true;
        if (!holdsNames)
          key.value = String(key.value)
            .toLowerCase()
            .replace(/^colour$/, "color");
        if (seen.has(key.value)) {
          const message = `The key ${quoted(String(key.value))} appears twice.`;
          remarks.push(error(lineAt(key.range?.[0] ?? 0), message, "Keep one of them."));
        }
        seen.add(key.value);
        if (holdsNames || !isScalar(value)) return true;
        return !(value.type === "PLAIN" ? /^(~|null|)$/ : /^\s*$/).test(String(value.value));
      });
    },
  });
  return remarks;
}

function explain(issue: z.core.$ZodIssue, lineOf: Fields<unknown>["lineOf"]): Remark[] {
  const name = issue.path.filter((step) => typeof step === "string").join(".");
  if (issue.code === "unrecognized_keys") {
    return issue.keys.slice(0, 20).map((key) => {
      const message = `Unknown key ${quoted(key)}${name && ` in ${name}`}.`;
      const isSplitNumber = /^\d+$/.test(key);
      const fix = isSplitNumber
        ? "Inside { }, write numbers without commas."
        : suggestion(key, issue.message.split(","));
      return error(lineOf(...issue.path, key), message, fix);
    });
  }
  if (issue.code === "custom")
    return [error(lineOf(...issue.path), `${name} ${issue.message}`, issue.params?.fix)];
  const message = `${name || "This"} should be a set of keys and values.`;
  return [
    error(
      lineOf(...issue.path),
      message,
      "Write each as key: value, indented below it or inside { }.",
    ),
  ];
}

/** Reads YAML that starts on line 1 of its file, and checks it against a schema. */
export function readFields<Values>(yaml: string, schema: z.ZodType<Values>): Fields<Values> {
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
  const refused = (remark: Remark): Fields<Values> => ({
    values: null,
    faulty: [],
    lineOf,
    remarks: [remark],
  });

  const [fault] = document.errors;
  if (fault) {
    // An unclosed quote or bracket is noticed only further down, so step back to where it opened.
    const lines = yaml.split("\n").slice(0, lineAt(fault.pos[0]));
    const opened = lines.findLastIndex(
      (line) => /: +(["'[{])/.test(line) && !/["'\]}]\s*(#.*)?$/.test(line),
    );
    const line = /closing|end with/.test(fault.message) && opened >= 0 ? opened + 1 : lines.length;
    const fix =
      'Write key: value, close every bracket, and put "quotes" around the whole of any text that starts with a mark.';
    return refused(error(line, `This is not valid YAML: ${fault.message}.`, fix));
  }

  const remarks = tidyKeys(document, lineAt);
  let typed: Record<PropertyKey, unknown>;
  try {
    typed = document.toJS({ maxAliasCount: 100 }) ?? {};
  } catch {
    const line = yaml.split("\n").findIndex((text) => /[\s[,]\*\w/.test(text)) + 1;
    const message = "YAML aliases (*name) here are undefined, or expand beyond the limit of 100.";
    return refused(error(line || 1, message, "Write the values out."));
  }

  const result = schema.safeParse(typed);
  if (result.success) return { values: result.data, faulty: [], lineOf, remarks };
  const { issues } = result.error;
  remarks.push(...issues.flatMap((issue) => explain(issue, lineOf)));
  // Leave out what is faulty and go on, so that one run finds the later problems too.
  const faulty = issues.flatMap((issue) =>
    issue.code === "unrecognized_keys" && issue.path.length === 0
      ? issue.keys
      : issue.path.slice(0, 1),
  );
  const sound = Object.entries(typed).filter(([key]) => !faulty.includes(key));
  const values = schema.safeParse({ title: "Untitled", ...Object.fromEntries(sound) }).data ?? null;
  return { values, faulty, lineOf, remarks };
}
