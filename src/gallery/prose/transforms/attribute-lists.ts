import type { Nodes, Root, RootContent } from "mdast";
import { warning, type Problem } from "../../../formats/problem.ts";
import { quoted } from "../../../formats/words.ts";
import { isBlank, lineOf, rewriteChildren, setProperties, type AttributeList } from "../tree.ts";
import { anchor } from "./marks.ts";

const ID = /(?<=[{:\s])#([\w-]+)/;
const SIZE = /(?<=[:\s])(width|height)=["']?(\d+%?)(?:px)?["']?(?=[\s}])/g;

/** The picture that a node is, or that a link holds. */
function pictureIn(node: RootContent | undefined): RootContent | undefined {
  if (node?.type === "link" && node.children.length === 1) return pictureIn(node.children[0]);
  return node?.type === "image" || node?.type === "imageReference" ? node : undefined;
}

function warnOfUnused(list: AttributeList, unused: string, problems: Problem[]): void {
  if (!/\w/.test(unused)) return;
  const message =
    unused === list.typed
      ? `${quoted(unused)} is a list of attributes, and is left out.`
      : `Of ${quoted(list.typed)}, only an id and a picture's size are kept.`;
  problems.push(warning(lineOf(list), message, "Remove the rest, or write the element in HTML."));
}

/** {#tip} is its heading's id, or else an anchor. {: width="300" } sizes the picture before it. */
function applyToSiblings(
  siblings: RootContent[],
  parent: Nodes,
  problems: Problem[],
): RootContent[] {
  const result: RootContent[] = [];
  for (const node of siblings) {
    if (node.type !== "attributeList") {
      result.push(node);
      continue;
    }
    const previous = result.at(-1);
    const picture = pictureIn(previous && isBlank(previous) ? result.at(-2) : previous);
    let unused = node.typed;
    if (picture && node.typed.startsWith("{:")) {
      for (const [, side, length] of unused.matchAll(SIZE)) {
        setProperties(picture, { [side]: length });
      }
      unused = unused.replace(SIZE, "");
    }
    warnOfUnused(node, unused.replace(ID, ""), problems);
    if (previous?.type === "text" && node === siblings.at(-1)) {
      previous.value = previous.value.trimEnd();
    }
    const id = ID.exec(node.typed)?.[1];
    if (id && parent.type === "heading") setProperties(parent, { id });
    else if (id) result.push(anchor(id));
  }
  return result;
}

export function applyAttributeLists(root: Root, problems: Problem[]): void {
  rewriteChildren(root, (children, parent) => applyToSiblings(children, parent, problems));
}
