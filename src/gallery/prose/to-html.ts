// The tree of Markdown (mdast) to a tree of HTML (hast), with components and JavaScript kept whole.
import Slugger from "github-slugger";
import type * as Hast from "hast";
import { raw } from "hast-util-raw";
import { htmlVoidElements } from "html-void-elements";
import type { Code, Html, List, Nodes, Paragraph, Root, Table } from "mdast";
import { defaultHandlers, toHast, type Handler, type State } from "mdast-util-to-hast";
import { VFile } from "vfile";
import { error, type Problem } from "../../formats/problem.ts";
import { publicTex } from "./foreign/maths.ts";
import { isJsx, lineOf, nodesIn, wasHtmlBlock } from "./tree.ts";
import { typeset } from "./typeset.ts";

const passThrough: Nodes["type"][] = [
  "mdxjsEsm",
  "mdxFlowExpression",
  "mdxTextExpression",
  "mdxJsxFlowElement",
  "mdxJsxTextElement",
];

function jsx(name: string, properties: Record<string, string>): Hast.ElementContent {
  const attributes = Object.entries(properties).map(([key, value]) => {
    return { type: "mdxJsxAttribute" as const, name: key, value };
  });
  return { type: "mdxJsxTextElement", name, attributes, children: [] };
}

function element(tagName: string, children: Hast.ElementContent[]): Hast.Element {
  return { type: "element", tagName, properties: {}, children };
}

/** What is too wide scrolls inside itself, and can be scrolled from the keyboard. */
function scrolling(wide: Hast.ElementContent): Hast.Element {
  return { ...element("div", [wide]), properties: { className: ["scrolls"], tabIndex: 0 } };
}

function table(state: State, node: Table): Hast.Element {
  const result = defaultHandlers.table(state, node);
  // The align attribute would lose to the site's stylesheet.
  for (const cell of nodesIn<Hast.Nodes>(result))
    if (cell.type === "element" && cell.properties.align)
      cell.properties = { style: `text-align: ${cell.properties.align}` };
  return scrolling(result);
}

/** A root within a tree stands for its children, with no line breaks put between them. */
const paragraph: Handler = (state, node: Paragraph) =>
  wasHtmlBlock(node)
    ? ({ type: "root", children: state.all(node) } as never)
    : defaultHandlers.paragraph(state, node);

const descriptionDetails: Handler = (state, node: Root & { spread: boolean }) => {
  const [first] = node.children;
  const isTight = !node.spread && node.children.length === 1 && first.type === "paragraph";
  return element("dd", state.all(isTight ? first : node));
};

const SELF_CLOSED = /<([a-z][\w-]*)(\s(?:"[^"]*"|'[^']*'|[^<>"'])*?)?\/>/gi;

/** Two habits of JSX that a browser would misread: <video /> and className. */
function html(_: State, { value, position }: Html): ReturnType<Handler> {
  if (/^<(script|style|textarea)\b/i.test(value)) return { type: "raw", value, position };
  const closed = value.replace(SELF_CLOSED, (tag, name: string, attributes = "") =>
    htmlVoidElements.includes(name.toLowerCase()) ? tag : `<${name}${attributes}></${name}>`,
  );
  return { type: "raw", value: closed.replace(/(?<=\s)className(?==["'])/g, "class"), position };
}

/** The default looks through the whole list for each item, to learn whether it is loose. */
const list: Handler = (state, node: List) => {
  const spread = node.spread || node.children.some((item) => item.spread);
  const result = defaultHandlers.list(state, { ...node, children: [] });
  result.children = node.children.map((item) =>
    defaultHandlers.listItem(state, item, { type: "list", spread, children: [] }),
  );
  if (node.children.some(({ checked }) => typeof checked === "boolean"))
    result.properties.className = ["contains-task-list"];
  return result;
};

function giveHeadingsIds(tree: Hast.Nodes): void {
  const slugger = new Slugger();
  for (const node of nodesIn(tree)) {
    if (node.type !== "element" || !/^h[1-6]$/.test(node.tagName) || node.properties.id) continue;
    const words = nodesIn<Hast.Nodes>(node).map((each) => (each.type === "text" ? each.value : ""));
    node.properties.id = slugger.slug(words.join(""));
  }
}

const INLINE =
  /^(a|abbr|b|br|cite|code|del|em|font|i|img|ins|kbd|mark|picture|q|s|small|span|strong|su[bp]|u)$/;

/** The page sets each child in its column, so words and pictures outside any block get a <span>. */
function withLooseWordsWrapped(children: Hast.RootContent[]): Hast.RootContent[] {
  const wrapped: Hast.RootContent[] = [];
  let run: Hast.Element | undefined;
  for (const node of children) {
    const name = node.type === "element" ? node.tagName : isJsx(node) && node.name;
    const isWords = node.type === "text" && (run !== undefined || node.value.trim() !== "");
    if (!isWords && !INLINE.test(name || "") && !/Expression$/.test(node.type)) run = undefined;
    else if (!run) wrapped.push((run = element("span", [])));
    (run?.children ?? wrapped).push(node as Hast.ElementContent);
  }
  return wrapped;
}

export function toHtmlTree(
  root: Root,
  problems: Problem[],
): { tree: Hast.Root; hasMaths: boolean } {
  let hasMaths = false;
  const formula = (tex: string, node: Nodes): Hast.ElementContent => {
    const isDisplayed = node.type !== "inlineMath";
    const { html, fault } = typeset(tex, isDisplayed);
    if (fault)
      problems.push(error(lineOf(node), fault, "Correct the TeX. For a dollar sign, write \\$."));
    hasMaths = true;
    const typesetHtml = jsx("Fragment", { "set:html": html });
    return isDisplayed ? scrolling(typesetHtml) : typesetHtml;
  };
  const handlers: Record<string, Handler> = {
    html,
    list,
    table,
    paragraph,
    descriptionDetails,
    descriptionList: (state, node) => element("dl", state.all(node)),
    descriptionTerm: (state, node) => element("dt", state.all(node)),
    math: (_, node) => formula(node.value, node),
    inlineMath: (_, node) => formula(node.value, node),
    code: (_, node: Code) =>
      node.lang?.toLowerCase() === "math"
        ? formula(publicTex(node.value), node)
        : jsx("_CodeBlock", { code: node.value, lang: node.lang ?? "plaintext" }),
  };
  const mixed = toHast(root, { handlers, passThrough }) as Hast.Root;
  mixed.children.push({ type: "text", value: "\n" });
  giveHeadingsIds(mixed);
  // The author's HTML is parsed as a browser would, so it cannot reach outside the prose.
  // Only with a file, even an empty one, do the nodes keep their lines.
  const { children } = raw(mixed, { passThrough, file: new VFile() }) as Hast.Root;
  return { tree: { type: "root", children: withLooseWordsWrapped(children) }, hasMaths };
}
