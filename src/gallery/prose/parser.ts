import type { Nodes, Root } from "mdast";
import { markdownToMdast, mdxToMdast, type Features } from "satteri";
import { endOf, nodesIn, startOf } from "./tree.ts";

/** A `.md` file is CommonMark, and an `.mdx` file is MDX. Both have GitHub's additions. */
export type Syntax = "commonmark" | "mdx";

const FEATURES: Features = { frontmatter: false, definitionList: true, smartPunctuation: true };

/** MDX can be invalid, and then this throws. */
export function parse(text: string, syntax: Syntax): Root {
  return (syntax === "mdx" ? mdxToMdast : markdownToMdast)(text, { features: FEATURES });
}

/** The nodes that the text has if its tags and JavaScript are taken for words. It cannot fail. */
export function parseOutline(text: string, syntax: Syntax): Nodes[] {
  const words = text.replace(/[<{]|^[ie](?=mport|xport)/gm, "?");
  return nodesIn<Nodes>(parse(words, syntax));
}

export const CODE_MASK = "`";

/** The text with every character of its code blocks and code spans overwritten. */
export function maskCode(text: string, syntax: Syntax): string {
  let masked = "";
  for (const node of parseOutline(text, syntax)) {
    if (node.type !== "code" && node.type !== "inlineCode") continue;
    masked += text.slice(masked.length, startOf(node));
    masked += text.slice(masked.length, endOf(node)).replace(/[^\n]/g, CODE_MASK);
  }
  return masked + text.slice(masked.length);
}
