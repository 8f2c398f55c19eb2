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
/** "[[[[…" or "> > - - …", each mark of which opens another level. */
const LONG_RUN_OF_OPENERS = new RegExp(`(?:[{[(<>] ?|[-*+] ){${MAX_NESTING}}`);

export function tooDeepError(line: number): Problem {
  const message = `This is nested more than ${MAX_NESTING} deep.`;
  return error(line, message, "Close each tag and bracket that is opened.");
}

export function checkBracketDepth(text: string): Problem | null {
  let depth = 0;
  for (const [index, line] of text.split("\n").entries()) {
    depth = Math.max(0, depth + line.split("{").length - line.split("}").length);
    if (depth > MAX_NESTING || LONG_RUN_OF_OPENERS.test(line)) {
      return error(index + 1, `Brackets are nested more than ${MAX_NESTING} deep.`, BRACE_FIX);
    }
  }
  return null;
}

function findTooDeepTag(text: string, syntax: Syntax): number | undefined {
  let depth = 0;
  for (const { 1: slash, 2: name, index } of text.matchAll(PAIRED_TAG)) {
    const closesItself =
      htmlVoidElements.includes(name.toLowerCase()) || NEEDS_NO_CLOSING.test(name);
    if (closesItself && syntax !== "mdx") continue;
    depth = Math.max(0, depth + (slash ? -1 : 1));
    if (depth > MAX_NESTING) return index;
  }
  return undefined;
}

function findCrowdedParagraph(text: string): number | undefined {
  let start = 0;
  for (const paragraph of text.split(/(?<=\n[ \t]*\n)/)) {
    const isCrowded = paragraph.split(/[<{]/).length > MAX_JSX_IN_PARAGRAPH;
    if (isCrowded && !/^(import|export) /.test(paragraph)) return start;
    start += paragraph.length;
  }
  return undefined;
}

function checkMdxLimits(text: string, source: Source): Problem | null {
  const crowded = findCrowdedParagraph(text);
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
  const check = (text: string): Problem | null => {
    const deep = findTooDeepTag(text, syntax);
    if (deep !== undefined) return tooDeepError(source.lineAt(deep));
    return syntax === "mdx" ? checkMdxLimits(text, source) : null;
  };
  // Code does not count, and is looked for only if that could matter.
  if (!check(source.text)) return null;
  return check(maskCode(source.text, syntax));
}

export function checkFootnoteCount(nodes: readonly MarkdownNodes[]): Problem | null {
  const extra = nodes.filter(({ type }) => type === "footnoteDefinition").at(MAX_FOOTNOTES);
  if (!extra) return null;
  const message = `There are over ${counted(MAX_FOOTNOTES, "footnote")}.`;
  return error(lineOf(extra), message, "Split the file.");
}

/** For the finished tree, which has yet to be compiled. */
export function checkTreeDepth(tree: Nodes): Problem | null {
  let level = [tree];
  for (let depth = 0; depth < 3 * MAX_NESTING; depth++) {
    level = level.flatMap((node): Nodes[] => ("children" in node ? node.children : []));
  }
  return level.length > 0 ? tooDeepError(lineOf(level[0])) : null;
}
