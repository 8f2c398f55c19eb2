// An entry's body to a tree of HTML. docs/architecture.md describes the stages.
import type { Root as HtmlRoot } from "hast";
import type { Nodes, PhrasingContent, Root } from "mdast";
import { hasErrors, type Problem } from "../../formats/problem.ts";
import { findIgnoredMarkup } from "./checks/ignored-markup.ts";
import { checkJavascript, type ProseModule } from "./checks/javascript-errors.ts";
import {
  checkBracketDepth,
  checkFootnoteCount,
  checkMarkupLimits,
  checkTreeDepth,
  tooDeep,
} from "./checks/limits.ts";
import { parseMdx } from "./checks/mdx-syntax.ts";
import { numberInlineFootnotes } from "./foreign/dialects.ts";
import { setAside } from "./foreign/set-aside.ts";
import type { ProseContext } from "./foreign/span.ts";
import { allowMarkdownInHtmlBlocks } from "./html-blocks.ts";
import { unindentProse } from "./indentation.ts";
import { parse } from "./parser.ts";
import { Placeholders } from "./placeholders.ts";
import { Source } from "./source.ts";
import { toHtmlTree } from "./to-html.ts";
import { applyAttributeLists } from "./transforms/attribute-lists.ts";
import { readCallouts } from "./transforms/callouts.ts";
import { readEmbeds } from "./transforms/embeds.ts";
import { readMarks } from "./transforms/marks.ts";
import { fixNesting } from "./transforms/nesting.ts";
import { endOf, nodesIn, startOf, textNode } from "./tree.ts";

export interface Prose extends ProseModule {
  /** Without its private notes. Its addresses are still as they were typed. */
  tree: HtmlRoot;
  hasMaths: boolean;
  problems: Problem[];
}

export const NO_PROSE: Prose = {
  tree: { type: "root", children: [] },
  hasMaths: false,
  declared: new Set(),
  imports: [],
  problems: [],
};

const refused = (problem: Problem): Prose => ({ ...NO_PROSE, problems: [problem] });

/** The tree as the parser gives it, with placeholders. Null if the text cannot be parsed. */
function parsed(
  typed: Source,
  context: ProseContext,
  placeholders: Placeholders,
): [Root | null, Source] {
  const { syntax, problems } = context;
  const unindented = syntax === "mdx" ? typed : unindentProse(typed, context);
  const source = setAside(unindented, context, placeholders);
  const fault = checkMarkupLimits(source, syntax);
  if (fault) {
    problems.push(fault);
    return [null, source];
  }
  if (syntax === "mdx") return [parseMdx(source, problems), source];
  const opened = allowMarkdownInHtmlBlocks(source, placeholders, problems);
  return [parse(opened.text, syntax), opened];
}

function markdownTree(typed: Source, context: ProseContext): Root {
  const { problems, fields } = context;
  const placeholders = new Placeholders();
  const [root, source] = parsed(typed, context, placeholders);
  if (!root) return { type: "root", children: [] };

  const nodes = nodesIn<Nodes>(root);
  for (const node of nodes) {
    if (node.position) node.position.start.line = source.lineAt(startOf(node));
  }
  for (const problem of findIgnoredMarkup(nodes, source)) problems.push(problem);

  // The page shows its title already.
  const [first = root] = root.children;
  const opening = placeholders.asTyped(source.text.slice(startOf(first), endOf(first)));
  const [, heading] = /^# +(.*\S)/.exec(opening) ?? [];
  if (heading && heading === fields.title) root.children.shift();

  readMarks(root, source.text);
  readCallouts(root);
  placeholders.restore(root);
  applyAttributeLists(root, problems);
  readEmbeds(root);
  fixNesting(root, problems);
  return root;
}

function readWords(words: string, line: number, context: ProseContext): PhrasingContent[] {
  const [first, ...rest] = markdownTree(Source.of(words, line), context).children;
  return first?.type === "paragraph" && rest.length === 0 ? first.children : [textNode(words)];
}

function readAs(
  typed: string,
  settings: Omit<ProseContext, "problems" | "readWords">,
  given: string[],
): Prose {
  const problems: Problem[] = [];
  const root = markdownTree(Source.of(typed, 1), { ...settings, problems, readWords });
  const nodes = nodesIn<Nodes>(root);
  const tooMany = checkFootnoteCount(nodes);
  if (tooMany) return refused(tooMany);
  numberInlineFootnotes(nodes);
  const module = checkJavascript(nodes, given, problems);
  const html = toHtmlTree(root, problems);
  const fault = checkTreeDepth(html.tree);
  return fault ? refused(fault) : { ...html, ...module, problems };
}

/** Parses a file's prose, and finds what would stop it from building. Its JavaScript may use the `given` names. */
export function readProse(
  typed: string,
  file: string,
  fields: ProseContext["fields"] = {},
  given: string[] = [],
): Prose {
  const fault = checkBracketDepth(typed);
  if (fault) return refused(fault);
  const asMdx = (): Prose =>
    readAs(typed, { syntax: "mdx", isSoundMdx: () => true, fields }, given);
  let isSound: boolean | undefined;
  const isSoundMdx = (): boolean => (isSound ??= !hasErrors(asMdx().problems));
  try {
    return /\.mdx$/i.test(file)
      ? asMdx()
      : readAs(typed, { syntax: "commonmark", isSoundMdx, fields }, given);
  } catch (cause) {
    const isStackFull = cause instanceof RangeError;
    if (isStackFull) return refused(tooDeep(1));
    throw cause;
  }
}
