// A browser shows a line break as a space, which Chinese and Japanese do not have.
import type { Nodes, Root, Text } from "hast";
import { joinsWithoutSpace } from "../../language/spacing.ts";
import { nameOfTag } from "../links/attributes.ts";
import { INLINE_ELEMENT, nodesIn } from "./tree.ts";

const KEEPS_LINE_BREAKS = /^(pre|textarea|script|style)$/;
/** The look behind keeps a long run of spaces from being searched once for each of them. */
const LINE_BREAK = /(?<![ \t])[ \t]*\n[ \t]*/g;

const isInline = (node: Nodes): boolean => INLINE_ELEMENT.test(nameOfTag(node));

/** The texts that follow one another in a block, through its emphasis and links, but no further. */
function runsIn(block: Nodes): Text[][] {
  const runs: Text[][] = [[]];
  for (const child of "children" in block ? block.children : []) {
    if (child.type !== "text" && !isInline(child)) {
      runs.push([]);
      continue;
    }
    for (const node of nodesIn<Nodes>(child)) {
      if (node.type === "text") runs[runs.length - 1].push(node);
    }
  }
  return runs;
}

function joinLinesOf(run: readonly Text[]): void {
  for (const [i, text] of run.entries()) {
    const { value } = text;
    text.value = value.replace(LINE_BREAK, (lineBreak, at: number) => {
      const before = value.slice(0, at) || run[i - 1]?.value;
      const after = value.slice(at + lineBreak.length) || run[i + 1]?.value;
      return joinsWithoutSpace(before ?? "", after ?? "") ? "" : lineBreak;
    });
  }
}

/** "一行目\n二行目" → "一行目二行目" */
export function joinUnspacedLines(tree: Root): void {
  const nodes = nodesIn<Nodes>(tree);
  const verbatim = new Set(
    nodes.filter((node) => KEEPS_LINE_BREAKS.test(nameOfTag(node))).flatMap(nodesIn),
  );
  for (const node of nodes) {
    if (!verbatim.has(node) && !isInline(node)) runsIn(node).forEach(joinLinesOf);
  }
}
