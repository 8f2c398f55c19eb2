// The HTML for each kind of Markdown node that mdast-util-to-hast lacks, or writes otherwise.
import type * as Hast from "hast";
import { htmlVoidElements } from "html-void-elements";
import type { Code, Html, List, Nodes, Paragraph, Root, Table } from "mdast";
import { defaultHandlers, type Handler, type State } from "mdast-util-to-hast";
import { directionOfText } from "../../language/direction.ts";
import { stripTexComments } from "./foreign/maths.ts";
import { nodesIn, wasHtmlBlock } from "./tree.ts";

function jsx(name: string, properties: Record<string, string>): Hast.ElementContent {
  const attributes = Object.entries(properties).map(([key, value]) => {
    return { type: "mdxJsxAttribute" as const, name: key, value };
  });
  return { type: "mdxJsxTextElement", name, attributes, children: [] };
}

function hastElement(tagName: string, children: Hast.ElementContent[]): Hast.Element {
  return { type: "element", tagName, properties: {}, children };
}

/** What is too wide scrolls inside itself, and can be scrolled from the keyboard. */
function scrolling(wide: Hast.ElementContent): Hast.Element {
  return { ...hastElement("div", [wide]), properties: { className: ["scrolls"], tabIndex: 0 } };
}

function table(state: State, node: Table): Hast.Element {
  const result = defaultHandlers.table(state, node);
  // The align attribute would lose to the site's stylesheet.
  for (const cell of nodesIn<Hast.Nodes>(result)) {
    if (cell.type === "element" && cell.properties.align) {
      cell.properties = { style: `text-align: ${cell.properties.align}` };
    }
  }
  const text = nodesIn<Nodes>(node).map((each) => (each.type === "text" ? each.value : ""));
  const scroller = scrolling(result);
  // A table of numbers stays left to right, among words that do not.
  if (directionOfText(text.join(" ")) !== "rtl") scroller.properties.dir = "ltr";
  return scroller;
}

/** A root within a tree stands for its children, with no line breaks put between them. */
const paragraph: Handler = (state, node: Paragraph) =>
  wasHtmlBlock(node)
    ? ({ type: "root", children: state.all(node) } as never)
    : defaultHandlers.paragraph(state, node);

const descriptionDetails: Handler = (state, node: Root & { spread: boolean }) => {
  const [first] = node.children;
  const isTight = !node.spread && node.children.length === 1 && first.type === "paragraph";
  return hastElement("dd", state.all(isTight ? first : node));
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
  if (node.children.some(({ checked }) => typeof checked === "boolean")) {
    result.properties.className = ["contains-task-list"];
  }
  return result;
};

/** `renderFormula` gives the HTML of the formula in a node. */
export function handlersFor(
  renderFormula: (tex: string, node: Nodes) => string,
): Record<string, Handler> {
  const formula = (tex: string, node: Nodes): Hast.ElementContent => {
    const markup = jsx("Fragment", { "set:html": renderFormula(tex, node) });
    return node.type === "inlineMath" ? markup : scrolling(markup);
  };
  return {
    html,
    list,
    table,
    paragraph,
    descriptionDetails,
    descriptionList: (state, node) => hastElement("dl", state.all(node)),
    descriptionTerm: (state, node) => hastElement("dt", state.all(node)),
    math: (_, node) => formula(node.value, node),
    inlineMath: (_, node) => formula(node.value, node),
    code: (_, node: Code) =>
      node.lang?.toLowerCase() === "math"
        ? formula(stripTexComments(node.value), node)
        : jsx("_CodeBlock", { code: node.value, lang: node.lang ?? "plaintext" }),
  };
}
