// Making and walking syntax trees: mdast for Markdown, and hast for HTML.
import type { Properties } from "hast";
import type {
  Link,
  Node as MarkdownNode,
  Nodes,
  Parent,
  PhrasingContent,
  RootContent,
  Text,
} from "mdast";
import type {} from "mdast-util-to-hast";
import type {} from "satteri";
import type { Node } from "unist";
import type { Problem } from "../../formats/problem.ts";

/** An HTML element that Markdown has no node for. */
export interface HtmlElement extends Parent {
  type: "htmlElement";
}

/** One end of something that holds other nodes, such as `<Figure>` or `:::tip`. */
export interface Delimiter extends MarkdownNode {
  type: "opening" | "closing";
  name: string;
  typed: string;
  /** For an opening, the node that takes in what stands between the two. */
  container?: Parent & RootContent;
  /** What to say if it has no partner. It is then shown as typed. */
  unpaired?: Problem;
}

/** kramdown's `{: #id width="300" }`, which is about what stands before it. */
export interface AttributeList extends MarkdownNode {
  type: "attributeList";
  typed: string;
}

declare module "mdast" {
  interface RootContentMap {
    htmlElement: HtmlElement;
    delimiter: Delimiter;
    attributeList: AttributeList;
  }
}

export const INLINE_ELEMENT =
  /^(a|abbr|b|br|cite|code|del|em|font|i|img|ins|kbd|mark|picture|q|s|small|span|strong|su[bp]|u)$/;

export const textNode = (value: string): Text => ({ type: "text", value });

export function linkNode(url: string, children: PhrasingContent[]): Link {
  return { type: "link", url, children };
}

export function elementNode(
  hName: string,
  hProperties: Properties = {},
  children: RootContent[] = [],
): HtmlElement {
  return { type: "htmlElement", data: { hName, hProperties }, children };
}

export const isBlank = (node: Nodes): boolean => node.type === "text" && node.value.trim() === "";

export const startOf = (node: Node): number => node.position?.start.offset ?? 0;
export const endOf = (node: Node): number => node.position?.end.offset ?? 0;
export const lineOf = (node: Node): number => node.position?.start?.line ?? 1;

/** A node and all that it holds, in the order of the text. */
export function nodesIn<Kind extends Node>(root: Kind): Kind[] {
  const nodes: Kind[] = [];
  const waiting = [root];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    nodes.push(node);
    if (!("children" in node)) continue;
    for (const child of (node.children as Kind[]).toReversed()) waiting.push(child);
  }
  return nodes;
}

/** Gives every node new children, from the leaves up. */
export function rewriteChildren(
  root: Nodes,
  rewrite: (children: RootContent[], parent: Nodes) => RootContent[],
): void {
  for (const node of nodesIn(root).reverse()) {
    if ("children" in node) (node as Parent).children = rewrite(node.children, node);
  }
}

/** Says that a node, and all that it holds, was typed on this line. */
export function placeOnLine<Kind extends Node>(line: number, root: Kind): Kind {
  const point = { line, column: 1, offset: 0 };
  for (const node of nodesIn(root)) node.position = { start: point, end: point };
  return root;
}

export function isJsx<Kind extends Node>(
  node: Kind,
): node is Extract<Kind, { type: "mdxJsxFlowElement" | "mdxJsxTextElement" }> {
  return node.type === "mdxJsxFlowElement" || node.type === "mdxJsxTextElement";
}

/** A paragraph that starts with empty HTML was an HTML block, and needs no <p> of its own. */
export function wasHtmlBlock(node: Nodes): boolean {
  const [first] = node.type === "paragraph" ? node.children : [];
  return first?.type === "html" && first.value === "";
}

export function setProperties(node: Nodes, properties: Record<string, string>): void {
  node.data = { ...node.data, hProperties: { ...node.data?.hProperties, ...properties } };
}
