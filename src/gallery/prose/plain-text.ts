import type { Nodes } from "hast";
import { nameOfTag } from "../links/attributes.ts";
import { INLINE_ELEMENT } from "./tree.ts";

const HAS_NO_WORDS = /^(script|style)$/;

/** The words of some prose, with a space wherever a block or a component begins or ends. */
export function plainTextOf(node: Nodes): string {
  if (node.type === "text") return node.value;
  const name = nameOfTag(node);
  if (!("children" in node) || HAS_NO_WORDS.test(name)) return " ";
  const text = node.children.map(plainTextOf).join("");
  return INLINE_ELEMENT.test(name) && text ? text : ` ${text} `;
}
