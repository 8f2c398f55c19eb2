// The tree of Markdown (mdast) to a tree of HTML (hast), with components and JavaScript kept whole.
import Slugger from "github-slugger";
import type * as Hast from "hast";
import { raw } from "hast-util-raw";
import type { Nodes, Root } from "mdast";
import { toHast } from "mdast-util-to-hast";
import { VFile } from "vfile";
import { error, warning, type Problem } from "../../formats/problem.ts";
import { quoted } from "../../formats/words.ts";
import type { Locale } from "../../language/locale.ts";
import { handlersFor } from "./html-handlers.ts";
import { joinUnspacedLines } from "./line-breaks.ts";
import { renderTex } from "./render-tex.ts";
import { INLINE_ELEMENT, isJsx, lineOf, nodesIn } from "./tree.ts";

const passThrough: Nodes["type"][] = [
  "mdxjsEsm",
  "mdxFlowExpression",
  "mdxTextExpression",
  "mdxJsxFlowElement",
  "mdxJsxTextElement",
];

function giveHeadingsIds(tree: Hast.Nodes): void {
  const slugger = new Slugger();
  for (const node of nodesIn(tree)) {
    if (node.type !== "element" || !/^h[1-6]$/.test(node.tagName) || node.properties.id) continue;
    const words = nodesIn<Hast.Nodes>(node).map((each) => (each.type === "text" ? each.value : ""));
    node.properties.id = slugger.slug(words.join(""));
  }
}

/** The page sets each child in its column, so words and pictures outside any block get a <span>. */
function wrapInlineRuns(children: Hast.RootContent[]): Hast.RootContent[] {
  const wrapped: Hast.RootContent[] = [];
  let run: Hast.Element | undefined;
  for (const node of children) {
    const name = node.type === "element" ? node.tagName : isJsx(node) && node.name;
    const isWords = node.type === "text" && (run !== undefined || node.value.trim() !== "");
    const isInline = isWords || INLINE_ELEMENT.test(name || "") || node.type.endsWith("Expression");
    if (!isInline) {
      run = undefined;
      wrapped.push(node);
      continue;
    }
    if (!run) {
      run = { type: "element", tagName: "span", properties: {}, children: [] };
      wrapped.push(run);
    }
    run.children.push(node as Hast.ElementContent);
  }
  return wrapped;
}

/** Real comments have been cut. A browser also takes <?php … ?> and <![CDATA[ … ]]> for one. */
function dropComments(tree: Hast.Root, problems: Problem[]): void {
  for (const node of nodesIn<Hast.Nodes>(tree)) {
    if ("children" in node) {
      node.children = node.children.filter(
        ({ type }) => type !== "comment",
      ) as Hast.ElementContent[];
    }
    if (node.type !== "comment" || node.value === "") continue;
    const message = `To a browser ${quoted(node.value)} is a comment, so it is left out.`;
    problems.push(warning(lineOf(node), message, "To show it, put it in `backticks`."));
  }
}

export function toHtmlTree(
  root: Root,
  { t }: Locale,
  problems: Problem[],
): { tree: Hast.Root; hasMaths: boolean } {
  let hasMaths = false;
  const handlers = handlersFor((tex, node) => {
    const { html, fault } = renderTex(tex, node.type !== "inlineMath");
    if (fault) {
      problems.push(error(lineOf(node), fault, "Correct the TeX. For a dollar sign, write \\$."));
    }
    hasMaths = true;
    return html;
  });
  const mixed = toHast(root, {
    handlers,
    passThrough,
    footnoteLabel: t("prose.footnotes"),
    footnoteBackLabel: (footnote, use) => {
      const number = use > 1 ? `${footnote + 1}-${use}` : footnote + 1;
      return t("prose.back-to-reference", { number });
    },
  }) as Hast.Root;
  // As in any CommonMark renderer, a line break ends the last block.
  mixed.children.push({ type: "text", value: "\n" });
  giveHeadingsIds(mixed);
  // The author's HTML is parsed as a browser would, so it cannot reach outside the prose.
  // Only with a file, even an empty one, do the nodes keep their lines.
  const tree = raw(mixed, { passThrough, file: new VFile() }) as Hast.Root;
  dropComments(tree, problems);
  joinUnspacedLines(tree);
  return { tree: { type: "root", children: wrapInlineRuns(tree.children) }, hasMaths };
}
