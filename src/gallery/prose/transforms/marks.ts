// Marks within a line that CommonMark leaves as text: ==highlights==, :herb:, H~2~O, x^2^ and ^ids.
import { nameToEmoji } from "gemoji";
import type { Delete, Root, RootContent, Text } from "mdast";
import { elementNode, endOf, rewriteChildren, startOf, textNode } from "../tree.ts";
import { pairDelimiters } from "./nesting.ts";

type Replacer = (match: RegExpExecArray, node: Text) => RootContent[] | null;

const ESCAPABLE = /[=:^[!]/g;
const EMOJI = /(?<![a-zA-Z\d]|\w:):([\w+-]+):(?![a-zA-Z\d])/g;
const SUPERSCRIPT = /(?<=[\w)])\^([-−]?\w{1,3})\^(?![\w({])/g;
/** Obsidian's ^abc123, at the end of a line. */
const BLOCK_ID = /(?<=^|\s)\^([a-zA-Z\d][a-zA-Z\d-]{3,})$/gm;
const HIGHLIGHT = /(?<!=)==(?!=)/g;

export const anchor = (id: string): RootContent => elementNode("span", { id });

/** Whether any of these marks is in some text. */
export function hasMarks(words: string): boolean {
  return [EMOJI, SUPERSCRIPT, /==\S.*==/].some((pattern) => words.search(pattern) >= 0);
}

/** Gives each match in each text node to `read`, and puts what that returns in its place. */
function replaceInText(nodes: RootContent[], pattern: RegExp, read: Replacer): RootContent[] {
  return nodes.flatMap((node) => {
    if (node.type !== "text") return node;
    const parts: RootContent[] = [];
    let copied = 0;
    for (const match of node.value.matchAll(pattern)) {
      const meaning = read(match, node);
      if (!meaning) continue;
      if (match.index > copied) parts.push(textNode(node.value.slice(copied, match.index)));
      parts.push(...meaning);
      copied = match.index + match[0].length;
    }
    return copied === 0 ? node : [...parts, textNode(node.value.slice(copied))];
  });
}

/** The parser drops a backslash. A node of its own keeps the mark after it out of every pattern. */
function isolateEscapes(node: RootContent, source: string): RootContent[] {
  const typed = node.type === "text" ? source.slice(startOf(node), endOf(node)) : "";
  if (!typed.includes("\\")) return [node];
  const marks = typed.replaceAll("\\\\", "").matchAll(/\\?[=:^[!]/g);
  return replaceInText([node], ESCAPABLE, ([mark]) =>
    marks.next().value?.[0] === `\\${mark}` ? [textNode(mark)] : null,
  );
}

/** GitHub strikes out what stands between single tildes. H~2~O and 30~60 cm by 10~20 cm mean otherwise. */
function readTildes(node: Delete, source: string): RootContent[] {
  const typed = source.slice(startOf(node), endOf(node));
  if (typed.startsWith("~~")) return [node];
  const before = source[startOf(node) - 1] ?? "";
  const after = source.slice(endOf(node), endOf(node) + 2);
  if (/[a-zA-Z)]/.test(before) && /^~\w{1,3}~$/.test(typed)) {
    return [elementNode("sub", {}, node.children)];
  }
  const isRange = /^~[\d$]/.test(typed) || /^[\d$]/.test(after) || /\d~ \d$/.test(typed + after);
  return isRange ? [textNode("~"), ...node.children, textNode("~")] : [node];
}

/** In "x ^1000" and "x ^alpha" the id is a power. It is shown, and is an anchor all the same. */
const blockId: Replacer = ({ 0: typed, 1: id, index, input }) => {
  const before = input.slice(Math.max(0, index - 4), index);
  const followsSentence = /[.!?:]\s$|\n$/.test(before);
  // One letter, but not the word "a" or "I".
  const followsVariable = /(^|\s)[b-zB-HJ-Z] $/.test(before);
  const isPower = /^[\d-]+$/.test(id) ? !followsSentence : followsVariable;
  return isPower ? [textNode(typed), anchor(id)] : [anchor(id)];
};

function readHighlights(nodes: RootContent[]): RootContent[] {
  let isOpen = false;
  const delimited = replaceInText(nodes, HIGHLIGHT, ({ 0: typed, index, input }) => {
    const before = input[index - 1] ?? "";
    const closes = isOpen && !/\s/.test(before);
    const opens = !/[a-zA-Z\d)\]<!]/.test(before) && !/[\s>]/.test(input[index + 2] ?? "");
    if (!closes && !opens) return null;
    isOpen = !closes;
    return [
      { type: closes ? "closing" : "opening", name: typed, typed, container: elementNode("mark") },
    ];
  });
  return pairDelimiters(delimited);
}

export function readMarks(root: Root, source: string): void {
  rewriteChildren(root, (children, parent) => {
    // A bare address is its own text.
    if (parent.type === "link" && source[startOf(parent)] !== "[") return children;
    let nodes = children.flatMap((node) =>
      node.type === "delete" ? readTildes(node, source) : isolateEscapes(node, source),
    );
    nodes = replaceInText(nodes, EMOJI, ([, name]) =>
      Object.hasOwn(nameToEmoji, name) ? [textNode(nameToEmoji[name])] : null,
    );
    nodes = replaceInText(nodes, SUPERSCRIPT, ([, power]) => [
      elementNode("sup", {}, [textNode(power)]),
    ]);
    nodes = replaceInText(nodes, BLOCK_ID, (match, node) => {
      const endsLine = node === nodes.at(-1) || match.index + match[0].length < node.value.length;
      return endsLine ? blockId(match, node) : null;
    });
    return readHighlights(nodes);
  });
  // A == that was never closed is only text.
  rewriteChildren(root, (children) =>
    children.map((node) => (node.type === "opening" ? textNode(node.typed) : node)),
  );
}
