// An entry's body to a tree of HTML. docs/architecture.md describes the stages.
import type { Root as HtmlRoot } from "hast";
import type { Nodes, PhrasingContent, Root } from "mdast";
import { hasErrors, type Problem } from "../../formats/problem.ts";
import { ENGLISH } from "../../language/shipped.ts";
import { findIgnoredMarkup } from "./checks/ignored-markup.ts";
import { checkJavascript, type ProseModule } from "./checks/javascript-errors.ts";
import {
  checkBracketDepth,
  checkFootnoteCount,
  checkMarkupLimits,
  checkTreeDepth,
  tooDeepError,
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

/** The parser's tree, or null if there is none, and the edited source that its offsets refer to. */
function parseWithPlaceholders(
  typed: Source,
  context: ProseContext,
  placeholders: Placeholders,
): { root: Root | null; source: Source } {
  const { syntax, problems } = context;
  const unindented = syntax === "mdx" ? typed : unindentProse(typed, context);
  const source = setAside(unindented, context, placeholders);
  const overLimit = checkMarkupLimits(source, syntax);
  if (overLimit) {
    problems.push(overLimit);
    return { root: null, source };
  }
  if (syntax === "mdx") return { root: parseMdx(source, problems), source };
  const opened = allowMarkdownInHtmlBlocks(source, placeholders, problems);
  return { root: parse(opened.text, syntax), source: opened };
}

function markdownTree(typed: Source, context: ProseContext): Root {
  const { problems, fields } = context;
  const placeholders = new Placeholders();
  const { root, source } = parseWithPlaceholders(typed, context, placeholders);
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
  readCallouts(root, context.locale);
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
  predefined: string[],
): Prose {
  const problems: Problem[] = [];
  const root = markdownTree(Source.of(typed, 1), { ...settings, problems, readWords });
  const nodes = nodesIn<Nodes>(root);
  const tooManyFootnotes = checkFootnoteCount(nodes);
  if (tooManyFootnotes) return refused(tooManyFootnotes);
  numberInlineFootnotes(nodes);
  const module = checkJavascript(nodes, predefined, problems);
  const html = toHtmlTree(root, settings.locale, problems);
  const overLimit = checkTreeDepth(html.tree);
  return overLimit ? refused(overLimit) : { ...html, ...module, problems };
}

interface ProseOptions extends Partial<Pick<ProseContext, "fields" | "locale">> {
  /** The names that its JavaScript may use. */
  predefined?: string[];
}

/** Parses a file's prose, and finds what would stop it from building. */
export function readProse(typed: string, file: string, options: ProseOptions = {}): Prose {
  const { fields = {}, locale = ENGLISH, predefined = [] } = options;
  const overLimit = checkBracketDepth(typed);
  if (overLimit) return refused(overLimit);
  const asMdx = (): Prose =>
    readAs(typed, { syntax: "mdx", isValidMdx: () => true, fields, locale }, predefined);
  // Few .md files need this second reading, so it is made on demand, and once.
  let isValid: boolean | undefined;
  const isValidMdx = (): boolean => {
    isValid ??= !hasErrors(asMdx().problems);
    return isValid;
  };
  try {
    if (/\.mdx$/i.test(file)) return asMdx();
    return readAs(typed, { syntax: "commonmark", isValidMdx, fields, locale }, predefined);
  } catch (cause) {
    const isStackOverflow = cause instanceof RangeError;
    if (isStackOverflow) return refused(tooDeepError(1));
    throw cause;
  }
}
