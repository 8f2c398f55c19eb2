// content/head.html goes into every page as it is, so a slip in it would spoil them all.
import type { Root, RootContent } from "hast";
import { raw } from "hast-util-raw";
import { VFile } from "vfile";
import { error, type Problem } from "../../formats/problem.ts";
import { lineOf } from "../prose/tree.ts";

const HEAD_ELEMENT = /^(meta|link|script|noscript|style|template|base|title)$/;
/** Stands for the rest of the page, which an open tag would swallow. */
const SENTINEL = "<fern-end></fern-end>";

function belongsInHead(node: RootContent): boolean {
  if (node.type === "text") return node.value.trim() === "";
  return node.type !== "element" || HEAD_ELEMENT.test(node.tagName);
}

export function checkHeadHtml(html: string): Problem[] {
  const value = `${html}\n${SENTINEL}`;
  const start = { line: 1, column: 1, offset: 0 };
  const typed = { type: "raw" as const, value, position: { start, end: start } };
  const { children } = raw({ type: "root", children: [typed] }, { file: new VFile() }) as Root;

  const last = children.at(-1);
  if (last?.type !== "element" || last.tagName !== "fern-end") {
    const message = "This is never closed, so it would swallow the rest of every page.";
    return [error(last ? lineOf(last) : 1, message, "Add its closing tag, quote or -->.")];
  }
  const stray = children.slice(0, -1).find((node) => !belongsInHead(node));
  if (!stray) return [];
  const blankLines =
    stray.type === "text" ? /^\s*/.exec(stray.value)![0].split("\n").length - 1 : 0;
  const what = stray.type === "element" ? `<${stray.tagName}>` : "Text";
  const message = `${what} cannot stand in a page's head, and would show at the top of every page.`;
  const fix =
    "Keep to <meta>, <link>, <script> and <style>. Words for readers go in content/pages/.";
  return [error(lineOf(stray) + blankLines, message, fix)];
}
