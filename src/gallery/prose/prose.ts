// An entry's body to a tree of HTML. docs/architecture.md describes the stages.
import type { Root as HtmlRoot } from "hast";
import type { Nodes, PhrasingContent, Root } from "mdast";
import { hasErrors, type Problem } from "../../formats/problem.ts";
import { checkJavascript, type Module } from "./checks/javascript-faults.ts";
import { looseEnds } from "./checks/loose-ends.ts";
import { parseMdx } from "./checks/mdx-faults.ts";
import { nestingFault, tagNestingFault, tooDeep, tooDeepIn } from "./checks/nesting.ts";
import { setAside } from "./foreign/set-aside.ts";
import type { Context } from "./foreign/span.ts";
import { withHtmlBlocksOpened } from "./html-blocks.ts";
import { withCodeAloneIndented } from "./indentation.ts";
import { parse } from "./parser.ts";
import { Placeholders } from "./placeholders.ts";
import { Source } from "./source.ts";
import { toHtmlTree } from "./to-html.ts";
import { applyAttributeLists } from "./transforms/attribute-lists.ts";
import { calloutFrom } from "./transforms/callouts.ts";
import { readMarks } from "./transforms/marks.ts";
import { nest } from "./transforms/nesting.ts";
import { embedded } from "./transforms/pictures.ts";
import { endOf, lineOf, nodesIn, rewriteChildren, startOf, text } from "./tree.ts";

export interface Prose extends Module {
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

function markdownTree(typed: Source, context: Context): Root {
  const { syntax, problems, fields } = context;
  const placeholders = new Placeholders();
  let source = typed;
  if (syntax === "commonmark") source = withCodeAloneIndented(source, context);
  source = setAside(source, context, placeholders);
  const fault = tagNestingFault(source, syntax);
  if (fault) problems.push(fault);
  if (fault) source = Source.of("", 1);
  if (syntax === "commonmark") source = withHtmlBlocksOpened(source, placeholders, problems);
  const root = syntax === "mdx" ? parseMdx(source, problems) : parse(source.text, syntax);
  if (!root) return { type: "root", children: [] };

  const nodes = nodesIn<Nodes>(root);
  for (const node of nodes)
    if (node.position) node.position.start.line = source.lineAt(startOf(node));
  for (const problem of looseEnds(nodes, source)) problems.push(problem);
  // The page shows its title already.
  const [first = root] = root.children;
  const opening = placeholders.asTyped(source.text.slice(startOf(first), endOf(first)));
  if (/^# +(.*)/.exec(opening)?.[1].trim() === (fields.title ?? null)) root.children.shift();

  readMarks(root, source.text);
  rewriteChildren(root, (children) =>
    children.map((node) => (node.type === "blockquote" ? calloutFrom(node) : node)),
  );
  placeholders.restore(root);
  rewriteChildren(root, (children, parent) =>
    applyAttributeLists(children, parent, problems).map((node) =>
      node.type === "image" || node.type === "imageReference" ? embedded(node) : node,
    ),
  );
  nest(root, problems);
  return root;
}

function readWords(words: string, line: number, context: Context): PhrasingContent[] {
  const [first, ...rest] = markdownTree(Source.of(words, line), context).children;
  if (first?.type === "paragraph" && rest.length === 0) return first.children;
  return [text(words)];
}

function readAs(typed: string, settings: Omit<Context, "problems" | "readWords">): Prose {
  const problems: Problem[] = [];
  const context: Context = { ...settings, problems, readWords };
  try {
    const root = markdownTree(Source.of(typed, 1), context);
    const module = checkJavascript(nodesIn<Nodes>(root), problems);
    const html = toHtmlTree(root, problems);
    const deepest = tooDeepIn(html.tree);
    return deepest
      ? { ...NO_PROSE, problems: [tooDeep(lineOf(deepest))] }
      : { ...html, ...module, problems };
  } catch (cause) {
    // The stack has run out.
    if (cause instanceof RangeError) return { ...NO_PROSE, problems: [tooDeep(1)] };
    throw cause;
  }
}

/** Parses a file's prose, and finds what would stop it from building. */
export function readProse(typed: string, file: string, fields: Context["fields"] = {}): Prose {
  const fault = nestingFault(typed);
  if (fault) return { ...NO_PROSE, problems: [fault] };
  const asMdx = (): Prose => readAs(typed, { syntax: "mdx", isSoundMdx: () => true, fields });
  if (/\.mdx$/i.test(file)) return asMdx();
  let isSound: boolean | undefined;
  const isSoundMdx = (): boolean => (isSound ??= !hasErrors(asMdx().problems));
  return readAs(typed, { syntax: "commonmark", isSoundMdx, fields });
}
