// Joins each opening to its closing, and keeps blocks out of paragraphs.
import type { Nodes, Paragraph, PhrasingContent, Root, RootContent } from "mdast";
import type { Problem } from "../../../formats/problem.ts";
import { isBlock } from "../placeholders.ts";
import {
  isBlank,
  isJsx,
  rewriteChildren,
  textNode,
  wasHtmlBlock,
  type Delimiter,
} from "../tree.ts";

/** Elements that hold words, in which a paragraph comes only from a line break. */
const HOLDS_WORDS = /^(p|h[1-6]|summary|a|b|i|em|strong|span|small|su[bp])$/;
/** Elements that hold words or blocks, in which a lone paragraph needs no <p>. */
const HOLDS_EITHER = /^(caption|d[dt]|t[dh]|li)$/;

/** [opening, a, closing, b] → [container[a], b]. What has no partner among them stays. */
export function pairDelimiters(siblings: readonly RootContent[]): RootContent[] {
  const result: RootContent[] = [];
  const openings = new Map<string, number[]>();
  for (const node of siblings) {
    if (node.type === "opening") {
      if (!openings.has(node.name)) openings.set(node.name, []);
      openings.get(node.name)!.push(result.length);
    }
    const at = node.type === "closing" ? openings.get(node.name)?.at(-1) : undefined;
    if (at === undefined) {
      result.push(node);
      continue;
    }
    const [opening, ...inside] = result.splice(at);
    for (const each of [opening, ...inside]) {
      if (each.type === "opening") openings.get(each.name)!.pop();
    }
    const container = (opening as Delimiter).container!;
    result.push({
      ...container,
      position: opening.position,
      children: [...container.children, ...inside],
    } as RootContent);
  }
  return result;
}

function trimmedParagraph(children: PhrasingContent[]): Paragraph {
  const first = children[0];
  const last = children.at(-1);
  if (first?.type === "text") first.value = first.value.trimStart();
  if (last?.type === "text") last.value = last.value.trimEnd();
  return { type: "paragraph", children };
}

/** A paragraph, parted around any block in it. One with only components is no paragraph, as in MDX. */
function splitAroundBlocks(paragraph: Paragraph): RootContent[] {
  const { children } = paragraph;
  const isMdxNode = (node: Nodes): boolean =>
    isJsx(node) || /^mdx(jsEsm|TextExpression)$/.test(node.type);
  const breaksParagraph = (node: Nodes): boolean => isBlock(node) && node.type !== "html";
  if (children.every((node) => isMdxNode(node) || isBlank(node))) return children.filter(isMdxNode);
  if (wasHtmlBlock(paragraph) || !children.some(breaksParagraph)) return [paragraph];
  const parts: RootContent[] = [];
  let words: PhrasingContent[] = [];
  for (const node of children) {
    if (!breaksParagraph(node)) {
      words.push(node);
      continue;
    }
    parts.push(...splitAroundBlocks(trimmedParagraph(words)), node);
    words = [];
  }
  return [...parts, ...splitAroundBlocks(trimmedParagraph(words))];
}

function withoutParagraphs(children: RootContent[], parent: Nodes): RootContent[] {
  const name = (isJsx(parent) && parent.name) || "";
  const isLone = children.filter(({ type }) => type === "paragraph").length === 1;
  if (!HOLDS_WORDS.test(name) && !(isLone && HOLDS_EITHER.test(name))) return children;
  return children.flatMap((node, i) => [
    ...(i > 0 && parent.type === "mdxJsxFlowElement" ? [textNode("\n")] : []),
    ...(node.type === "paragraph" ? node.children : [node]),
  ]);
}

export function fixNesting(root: Root, problems: Problem[]): void {
  rewriteChildren(root, (children) =>
    pairDelimiters(
      children.flatMap((node) => (node.type === "paragraph" ? splitAroundBlocks(node) : node)),
    ),
  );
  rewriteChildren(root, (children, parent) =>
    withoutParagraphs(children, parent).map((node) => {
      if (node.type !== "opening" && node.type !== "closing") return node;
      if (node.unpaired) problems.push(node.unpaired);
      return parent === root ? trimmedParagraph([textNode(node.typed)]) : textNode(node.typed);
    }),
  );
}
