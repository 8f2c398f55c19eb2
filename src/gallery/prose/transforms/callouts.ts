import type { Blockquote, PhrasingContent, Root, RootContent } from "mdast";
import type { Locale, StringKey } from "../../../language/locale.ts";
import { elementNode, isBlank, rewriteChildren, textNode, type HtmlElement } from "../tree.ts";

/** "[!tip]-" captures "tip" and "-". */
const CALLOUT_MARKER = /^\[!([\w-]+)(?:\|[^\]]*)?\]([-+]?)[ \t]*/;
const ALARMING = /^(warning|caution|attention|danger|error|failure|fail|missing|bug)$/;

/** A kind that we have no word for is the author's own word. */
function defaultTitle(kind: string, { strings, t }: Locale): string {
  const key = `callout.${kind}`;
  if (key in strings) return t(key as StringKey);
  return kind[0].toUpperCase() + kind.slice(1).replaceAll("-", " ");
}

/** A callout with only its title so far. `fold` is "+" for open, "-" for closed or "" for fixed. */
export function callout(
  typedKind: string,
  fold: string,
  title: PhrasingContent[],
  locale: Locale,
): HtmlElement {
  const kind = typedKind.toLowerCase();
  const words = title.every(isBlank) ? [textNode(defaultTitle(kind, locale))] : title;
  const heading = elementNode(fold ? "summary" : "p", { className: ["callout-title"] }, words);
  const className = ALARMING.test(kind) ? ["callout", "alarming"] : ["callout"];
  const properties = { className, dataKind: kind };
  if (fold) return elementNode("details", { ...properties, open: fold === "+" }, [heading]);
  return elementNode("div", { ...properties, role: "note" }, [heading]);
}

/** A paragraph's first line, and the rest. */
function splitLine(nodes: PhrasingContent[]): [PhrasingContent[], PhrasingContent[]] {
  const at = nodes.findIndex(
    (node) => node.type === "break" || (node.type === "text" && node.value.includes("\n")),
  );
  if (at < 0) return [nodes, []];
  const node = nodes[at];
  const [head, ...tail] = node.type === "text" ? node.value.split("\n") : [""];
  return [
    [...nodes.slice(0, at), textNode(head)],
    [textNode(tail.join("\n")), ...nodes.slice(at + 1)],
  ];
}

/** "> [!tip]- Title" opens a callout. Any other quotation is left as it is. */
function calloutFrom(quote: Blockquote, locale: Locale): RootContent {
  const [first, ...blocks] = quote.children;
  const [opening, ...words] = first?.type === "paragraph" ? first.children : [];
  const marker = opening?.type === "text" && CALLOUT_MARKER.exec(opening.value);
  if (!marker) return quote;
  const [title, rest] = splitLine([textNode(opening.value.replace(CALLOUT_MARKER, "")), ...words]);
  const box = callout(marker[1], marker[2], title, locale);
  if (!rest.every(isBlank)) box.children.push({ type: "paragraph", children: rest });
  return { ...box, children: [...box.children, ...blocks] };
}

export function readCallouts(root: Root, locale: Locale): void {
  rewriteChildren(root, (children) =>
    children.map((node) => (node.type === "blockquote" ? calloutFrom(node, locale) : node)),
  );
}
