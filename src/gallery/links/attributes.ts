// HTML's elements and JSX's keep their attributes in two shapes. This reads and writes both.
import type { Element, Nodes } from "hast";
import type { MdxJsxFlowElementHast, MdxJsxTextElementHast } from "satteri";
import { isJsx, nodesIn } from "../prose/tree.ts";

export type ProseTag = Element | MdxJsxFlowElementHast | MdxJsxTextElementHast;

/** Empty for a fragment, and for a node that is no tag. */
export function nameOfTag(node: Nodes): string {
  if (node.type === "element") return node.tagName;
  return (isJsx(node) && node.name) || "";
}

export function tagsIn(tree: Nodes): ProseTag[] {
  return nodesIn(tree).filter((node): node is ProseTag => node.type === "element" || isJsx(node));
}

/** Undefined if the attribute is left out, and null if it is JavaScript. `name` is in lower case. */
export function attributeOf(tag: ProseTag, name: string): string | null | undefined {
  if (tag.type === "element") {
    const found = Object.entries(tag.properties).find(([key]) => key.toLowerCase() === name);
    return found?.[1]?.toString();
  }
  const found = tag.attributes.find((each) => "name" in each && each.name.toLowerCase() === name);
  const value = found?.value ?? undefined;
  return typeof value === "object" ? null : value;
}

/** Null removes the attribute. */
export function setAttribute(tag: ProseTag, name: string, value: string | null): void {
  if (tag.type === "element") {
    const key = Object.keys(tag.properties).find((each) => each.toLowerCase() === name) ?? name;
    if (value === null) delete tag.properties[key];
    else tag.properties[key] = value;
    return;
  }
  tag.attributes = tag.attributes.filter(
    (each) => !("name" in each && each.name.toLowerCase() === name),
  );
  if (value !== null) tag.attributes.push({ type: "mdxJsxAttribute", name, value });
}

const ADDRESS_ATTRIBUTES = ["href", "src", "poster", "data", "xlinkhref", "xlink:href"];
/** Each address in "a.png 1x, b.png 2x". */
const SRCSET_ADDRESS = /(?<=^\s*|,\s+|\d[wx],)[^\s,]\S*?(?=,?\s|,?$)/g;

/** Gives each address in an HTML tag to `change`, which returns another, or null to remove it. */
export function changeAddresses(
  tag: ProseTag,
  change: (address: string, attribute: string) => string | null,
): void {
  const isHtml = /^[a-z]/.test(nameOfTag(tag));
  if (!isHtml) return;
  for (const name of ADDRESS_ATTRIBUTES) {
    const address = attributeOf(tag, name);
    if (typeof address === "string") setAttribute(tag, name, change(address, name));
  }
  const srcset = attributeOf(tag, "srcset");
  if (!srcset) return;
  const changed = srcset.replace(SRCSET_ADDRESS, (address) => change(address, "srcset") ?? address);
  setAttribute(tag, "srcset", changed);
}
