import { escapeUTF8 } from "entities";
import type { Nodes, Parent, Root, RootContent } from "mdast";
import { nodesIn, textNode } from "./tree.ts";

/** A heading is the one block that is a line long, and can stand anywhere in either syntax. */
const BLOCK_PREFIX = "###### ";
/** Its ends are punctuation, as are those of what it stands for, so emphasis around it holds. */
const PLACEHOLDER = /((?:<|#{6} )?⸦\uf8f0\d+⸧)/;
const EVERY_PLACEHOLDER = new RegExp(PLACEHOLDER, "g");
const BLOCK = /^(math|code|html|opening|closing|mdxJsxFlowElement)$/;
const BLOCK_ELEMENT = /^(figure|div|details)$/;

export function isBlock(node: Nodes): boolean {
  return BLOCK.test(node.type) || BLOCK_ELEMENT.test(node.data?.hName ?? "");
}

interface StoredSpan {
  prefix: string;
  typed: string;
  nodes: RootContent[];
}

/** Holds what was set aside while the rest is parsed, and then puts it into the tree. */
export class Placeholders {
  readonly #stored: StoredSpan[] = [];

  add(typed: string, nodes: RootContent[], isAlone = false): string {
    // A < ends a bare address, and must still do so.
    const inlinePrefix = typed.startsWith("<") ? "<" : "";
    const prefix = isAlone && nodes.some(isBlock) ? BLOCK_PREFIX : inlinePrefix;
    this.#stored.push({ prefix, typed, nodes });
    return `${prefix}⸦\uf8f0${this.#stored.length - 1}⸧`;
  }

  /** What a placeholder holds, and any of the author's text that only looks like its prefix. */
  #lookUp(placeholder: string): StoredSpan & { lead: string } {
    const [prefix, number] = placeholder.split("⸦\uf8f0");
    const stored = this.#stored[parseInt(number)] ?? { prefix, typed: "", nodes: [] };
    return { ...stored, lead: prefix === stored.prefix ? "" : prefix };
  }

  nodesIn(words: string): RootContent[] {
    return words.split(PLACEHOLDER).flatMap((part, i) => {
      if (i % 2 === 0) return part ? textNode(part) : [];
      const { lead, nodes } = this.#lookUp(part);
      return lead ? [textNode(lead), ...nodes] : nodes;
    });
  }

  /** For code, where nothing has a meaning. */
  asTyped(words: string): string {
    return words.replace(EVERY_PLACEHOLDER, (placeholder) => {
      const { lead, typed } = this.#lookUp(placeholder);
      return lead + typed;
    });
  }

  /** For an address, an attribute or raw HTML, which can take text and no other node. */
  #asText(words: string, escaped = (value: string): string => value): string {
    return words.replace(EVERY_PLACEHOLDER, (placeholder) => {
      const { lead, typed, nodes } = this.#lookUp(placeholder);
      if (nodes[0]?.type === "html") return lead + nodes[0].value;
      return lead + escaped(nodes[0]?.type === "text" ? nodes[0].value : typed);
    });
  }

  #restoreFields(node: Nodes): void {
    const fields = node as Partial<Record<"url" | "title" | "alt" | "value", string>>;
    for (const key of ["url", "title", "alt"] as const) fields[key] &&= this.#asText(fields[key]);
    if (node.type === "html") node.value = this.#asText(node.value, escapeUTF8);
    else if (node.type !== "text") fields.value &&= this.asTyped(fields.value);
    if (!("attributes" in node) || !Array.isArray(node.attributes)) return;
    for (const attribute of node.attributes) {
      if (typeof attribute.value === "string") attribute.value = this.#asText(attribute.value);
    }
  }

  /** The placeholder that a heading was made of, if the heading is not the author's. */
  #blockIn(node: Nodes): string | null {
    const [first] = node.type === "heading" ? node.children : [];
    if (first?.type !== "text" || !first.value.startsWith("⸦\uf8f0")) return null;
    return this.#lookUp(first.value).prefix === BLOCK_PREFIX ? BLOCK_PREFIX + first.value : null;
  }

  restore(root: Root): void {
    for (const node of nodesIn<Nodes>(root)) {
      this.#restoreFields(node);
      if (!("children" in node)) continue;
      (node as Parent).children = node.children.flatMap((child) => {
        const words = child.type === "text" ? child.value : this.#blockIn(child);
        return words === null ? child : this.nodesIn(words);
      });
    }
  }
}
