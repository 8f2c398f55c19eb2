// YAML has no grammar for maps, so it is parsed into values, in which the finders look for them.
import { isAlias, isMap, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import { MAX_ALIASES, MAX_DEPTH, MAX_ENTRY_BYTES } from "../../limits.ts";
import type { Span } from "../parse/spans.ts";
import { cellOf, cellsIn, isNumber, listOf, type Value } from "../parse/values.ts";

const TOO_DEEP = RegExp(`(?:[-[{?:] *){${MAX_DEPTH}}|^ {${4 * MAX_DEPTH}}`, "m");
const OPTIONS = { schema: "failsafe", prettyErrors: false, uniqueKeys: false };

/** Whether a text relies on YAML's dashes and indentation, and is within the limits. */
function needsYaml(source: string): boolean {
  const content = source.replace(/^\s*(#.*|---)$/gm, "").trimStart();
  if (!/^(?:-\s|[\w"' -]{1,60}:\s)/.test(content) || source.length > MAX_ENTRY_BYTES) return false;
  const aliasCount = source.split(/[\s[,]\*\w/).length - 1;
  return /^ *- |:\s*\n +\S/m.test(source) && !TOO_DEEP.test(source) && aliasCount <= MAX_ALIASES;
}

/** `0 0 0 0.16 0 0 0.01 the stem` is one string to YAML, and a row to us. */
function scalarOf(span: Span, text: string): Value {
  const words = cellsIn(span, text);
  if (text.trim().includes("\n") || words.filter(isNumber).length < 5) return cellOf(span, text);
  const cells = words.filter((word, at) => isNumber(word) || at < 6);
  if (words.length > 7) cells.push(cellOf(span, text.replace(/^[^\p{L}]*/u, "")));
  return listOf(cells, span);
}

/** A YAML document as values, or null if the text is none. */
export function parseYaml(source: string, firstLine: number): Value | null {
  if (!needsYaml(source)) return null;
  const lineCounter = new LineCounter();
  const document = parseDocument(source, { ...OPTIONS, lineCounter });
  if (document.errors.length > 0) return null;

  const convert = (node: unknown): Value => {
    const [from, to] = (node as { range?: number[] } | null)?.range ?? [0, 0];
    const span = { from, to, line: firstLine - 1 + lineCounter.linePos(from).line };
    if (isAlias(node)) {
      // An alias may stand for a number or a row, but nothing deeper, so it cannot multiply.
      const target = node.resolve(document);
      const isRow = isSeq(target) && target.items.length <= 10 && target.items.every(isScalar);
      if (isRow || isScalar(target)) return { ...convert(target), ...span };
      return cellOf(span, `*${node.source}`);
    }
    if (isSeq(node)) return listOf(node.items.map(convert), span);
    if (isMap(node)) {
      const fields = node.items.map(({ key, value }) => ({ ...convert(value), key: String(key) }));
      return listOf(fields, span);
    }
    return scalarOf(span, isScalar(node) && node.value !== "null" ? String(node.value ?? "") : "");
  };
  return convert(document.contents);
}
