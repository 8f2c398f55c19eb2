// JSON has no grammar for maps, so it is parsed into values, in which the finders look for them.
import { printParseErrorCode, visit, type ParseErrorCode } from "jsonc-parser";
import { MAX_DEPTH } from "../../limits.ts";
import { error, type Problem } from "../../problem.ts";
import { cellOf, listOf, type Value } from "../parse/values.ts";

const CAUSES: Record<string, string | undefined> = {
  CommaExpected: "a comma is missing",
  ColonExpected: "a colon is missing",
  ValueExpected: "a value is missing",
  PropertyNameExpected: 'a key in "double quotes" is missing',
  CloseBraceExpected: "a { is never closed",
  CloseBracketExpected: "a [ is never closed",
  EndOfFileExpected: "there is more after its last bracket",
  UnexpectedEndOfString: "a quote is never closed",
  InvalidNumberFormat: "a number is mistyped",
  UnexpectedEndOfNumber: "a number ends without a digit",
};

/** A chat tool puts JSON between lines of ```. Captures what is before it, the JSON, and the rest. */
const FENCED = /^([^`]*```+ *(?:json\w*)?\s*)([[{][^]*?)(```[^`]*)$/i;

/** Blanks a code fence round JSON. Words outside it go too, but only in a file that `isJson`. */
export function withoutFence(text: string, isJson: boolean): string {
  const [, before, json, after] = FENCED.exec(text) ?? [];
  if (json === undefined || /^\s*[[{]/.test(before)) return text;
  const isAlone = before.trimStart().startsWith("`") && after.trimEnd().endsWith("`");
  return isAlone || isJson ? before.replace(/[^\n]/g, " ") + json : text;
}

/** A JSON document as values. Half of a damaged one could still pass for rows, so it gives its first fault. */
export function parseJson(source: string, firstLine: number): Value | Problem {
  const open = [listOf([], { from: 0, to: 0, line: firstLine })];
  let key: string | undefined;
  let fault: Problem | undefined;
  const add = (value: Value): void => {
    value.key = key;
    key = undefined;
    open.at(-1)!.items!.push(value);
  };
  const fail = (line: number, cause: string, fix: string): never => {
    fault = error(firstLine + line, `This is not valid JSON: ${cause}.`, fix);
    throw new SyntaxError(cause);
  };
  const begin = (from: number, _: number, line: number): void => {
    if (open.length > MAX_DEPTH) {
      fail(line, `it is nested more than ${MAX_DEPTH} deep`, "Take the table out by itself.");
    }
    const list = listOf([], { from, to: from, line: firstLine + line });
    add(list);
    open.push(list);
  };
  const end = (at: number): void => {
    const list = open.pop()!;
    list.to = at + 1;
    list.size = listOf(list.items!, list).size;
    list.text = source.slice(list.from, list.to);
  };
  const onError = (code: ParseErrorCode, from: number, length: number, line: number): void => {
    const found = source.slice(from, from + Math.min(length, 20));
    const name = printParseErrorCode(code);
    // A comma is missed at the end of the line before the one where that is noticed.
    const gap = source.slice(source.slice(0, from).trimEnd().length, from);
    const linesBack = name === "CommaExpected" ? gap.split("\n").length - 1 : 0;
    const fix = /^[-+]?\./.test(source.slice(from, from + 2))
      ? "Start a number with a digit, as in 0.85."
      : "Correct it, or export the file again.";
    fail(line - linesBack, CAUSES[name] ?? `it cannot have ${found || "nothing"} here`, fix);
  };
  try {
    visit(
      source,
      {
        onObjectBegin: begin,
        onArrayBegin: begin,
        onObjectEnd: end,
        onArrayEnd: end,
        onObjectProperty(name) {
          key = name;
        },
        onLiteralValue(value, from, length, line) {
          add(cellOf({ from, to: from + length, line: firstLine + line }, String(value ?? "")));
        },
        onError,
      },
      { allowTrailingComma: true },
    );
  } catch (cause) {
    if (!fault) throw cause;
  }
  return fault ?? open[0].items![0];
}

/** The cells of a Jupyter notebook as Markdown, each line where it stands in the file. Null for other JSON. */
export function notebookText({ items }: Value, firstLine: number): string | null {
  const field = (name: string, within = items): Value | undefined =>
    within?.find(({ key }) => key === name);
  if (!field("cell_type", field("cells")?.items?.[0]?.items ?? [])) return null;
  let text = "";
  let line = firstLine;
  for (const cell of field("cells")!.items!) {
    const source = field("source", cell.items);
    const isCode = field("cell_type", cell.items)?.text === "code";
    const parts = source ? (source.items ?? [source]) : [];
    const lines = parts.map((part) => {
      const breaks = "\n".repeat(part.line - line);
      line = part.line;
      return breaks + part.text.replaceAll("\n", "\r");
    });
    text += isCode ? `\r~~~\r${lines.join("")}\r~~~\r` : `${lines.join("")}\r`;
  }
  return text;
}
