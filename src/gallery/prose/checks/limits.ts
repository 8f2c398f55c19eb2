// The parsers' stacks are finite, and their time grows as the square of a few things. These limits,
// far beyond what anyone types, keep it linear.
import type { Nodes } from "hast";
import { htmlVoidElements } from "html-void-elements";
import type { Nodes as MarkdownNodes } from "mdast";
import { error, type Problem } from "../../../formats/problem.ts";
import { counted } from "../../../formats/words.ts";
import { maskCode, type Syntax } from "../parser.ts";
import { Source } from "../source.ts";
import { lineOf } from "../tree.ts";
import { BRACE_FIX } from "./mdx-syntax.ts";

const MAX_NESTING = 200;
const MAX_ONE_LINE_ELEMENTS = 2000;
/** <b>words</b> as the whole of a paragraph. */
const ONE_LINE_ELEMENT = /^ *<\w.*<\/[\w.]+> *\n(?! *<)/gm;
const MAX_FOOTNOTES = 10_000;
const MAX_JSX_IN_PARAGRAPH = 10_000;
/** An opening or a closing tag, and not one that closes itself. */
export const PAIRED_TAG = /<(\/?)(\w+)[^<>]*(?<!\/)>/g;
export const NEEDS_NO_CLOSING =
  /^(p|li|d[dt]|t[dhr]|thead|tbody|tfoot|option|colgroup|caption|r[pt])$/;

export const tooDeep = (line: number): Problem =>
  error(
    line,
    `This is nested more than ${MAX_NESTING} deep.`,
    "Close each tag and bracket that is opened.",
  );

export function checkBracketDepth(text: string): Problem | null {
  let depth = 0;
  const line = text.split("\n").findIndex((content) => {
    depth = Math.max(0, depth + content.split("{").length - content.split("}").length);
    return depth > MAX_NESTING || new RegExp(`(?:[{[(<>] ?|[-*+] ){${MAX_NESTING}}`).test(content);
  });
  return line < 0
    ? null
    : error(line + 1, `Brackets are nested more than ${MAX_NESTING} deep.`, BRACE_FIX);
}

function tooDeepAt(text: string, syntax: Syntax): number | undefined {
  let depth = 0;
  return text.matchAll(PAIRED_TAG).find(([, slash, name]) => {
    const closesItself =
      htmlVoidElements.includes(name.toLowerCase()) || NEEDS_NO_CLOSING.test(name);
    if (syntax === "mdx" || !closesItself) depth = Math.max(0, depth + (slash ? -1 : 1));
    return depth > MAX_NESTING;
  })?.index;
}

function crowdedParagraphAt(text: string): number | undefined {
  let start = 0;
  for (const paragraph of text.split(/(?<=\n[ \t]*\n)/)) {
    const isCrowded = paragraph.split(/[<{]/).length > MAX_JSX_IN_PARAGRAPH;
    if (isCrowded && !/^(import|export) /.test(paragraph)) return start;
    start += paragraph.length;
  }
  return undefined;
}

function checkMdxLimits(text: string, source: Source): Problem | null {
  const crowded = crowdedParagraphAt(text);
  if (crowded !== undefined) {
    const message = `This paragraph has over ${counted(MAX_JSX_IN_PARAGRAPH, "tag")} and expressions.`;
    return error(source.lineAt(crowded), message, "Part it with blank lines.");
  }
  const [extra] = text.matchAll(ONE_LINE_ELEMENT).drop(MAX_ONE_LINE_ELEMENTS);
  if (!extra) return null;
  const message = `Over ${counted(MAX_ONE_LINE_ELEMENTS, "paragraph")} are nothing but an element.`;
  return error(source.lineAt(extra.index), message, "Split the file, or name it .md.");
}

/** For the text that the parser is about to be given. */
export function checkMarkupLimits(source: Source, syntax: Syntax): Problem | null {
  const faultIn = (text: string): Problem | null => {
    const deep = tooDeepAt(text, syntax);
    if (deep !== undefined) return tooDeep(source.lineAt(deep));
    return syntax === "mdx" ? checkMdxLimits(text, source) : null;
  };
  // Code does not count, and is looked for only if that could matter.
  return faultIn(source.text) && faultIn(maskCode(source.text, syntax));
}

export function checkFootnoteCount(nodes: readonly MarkdownNodes[]): Problem | null {
  const extra = nodes.filter(({ type }) => type === "footnoteDefinition").at(MAX_FOOTNOTES);
  if (!extra) return null;
  return error(
    lineOf(extra),
    `There are over ${counted(MAX_FOOTNOTES, "footnote")}.`,
    "Split the file.",
  );
}

/** For the finished tree, which has yet to be compiled. */
export function checkTreeDepth(tree: Nodes): Problem | null {
  let level = [tree];
  for (let depth = 0; depth < 3 * MAX_NESTING; depth++) {
    level = level.flatMap((node): Nodes[] => ("children" in node ? node.children : []));
  }
  return level.length > 0 ? tooDeep(lineOf(level[0])) : null;
}
