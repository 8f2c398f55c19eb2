// Tags in a .md file that are not simply HTML: components, words such as <you>, and code.
import { decodeHTML } from "entities";
import { htmlTagNames } from "html-tag-names";
import { htmlVoidElements } from "html-void-elements";
import type { MdxJsxFlowElement } from "satteri";
import { errorAt } from "../../fault.ts";
import { NEEDS_NO_CLOSING } from "../checks/limits.ts";
import { unclosedTagFault } from "../checks/mdx-syntax.ts";
import { parse } from "../parser.ts";
import { textNode } from "../tree.ts";
import { BRACES } from "./javascript.ts";
import { ForeignSpan, type Meaning, type SpanRule } from "./span.ts";
import { expandAddressTemplates } from "./template-addresses.ts";

/** "a", 'a', {a} or a bare a */
const VALUE = String.raw`"[^"]*"|'[^']*'|${BRACES}|[^\s"'<>\x60{]+?(?=\s|/?>|$)`;
/** name, name=value or {...spread}. Captures the name, the value and the spread. */
const ATTRIBUTE = String.raw`\s+(?:([A-Za-z_][\w.:-]*)(?:\s*=\s*(${VALUE}))?|(?=\{\.\.\.)(${BRACES}))`;
const TAG = String.raw`(?<!\\)<(?<closes>/?)(?<name>[A-Za-z][\w.-]*|(?=>))(?<attributes>(?:${ATTRIBUTE})*)\s*(?<isEmpty>/?)>`;

/** Left open, these still show what follows them. */
const HARMLESS_IF_OPEN = /^(a|div|span|font|center|table)$/;
/** MDX's way to give a <style> or a <pre> its content: one string in braces. */
const IN_BRACES = /^\s*(<code[^>]*>\s*)?\{\s*[`"'][^]*[`"']\s*\}\s*(<\/code>\s*)?$/;

interface ScannedTag {
  name: string;
  attributes: string;
  isClosing: boolean;
  isSelfClosed: boolean;
  /** Whether it is a component, or has JavaScript for an attribute. */
  isJsx: boolean;
  isPaired?: boolean;
}

function scanTag({ groups }: RegExpExecArray): ScannedTag {
  const { closes, name: typed, attributes, isEmpty } = groups!;
  const lower = typed.toLowerCase();
  // <IMG> and <Br> are HTML, but <Table> is a component.
  const isCapitalisedHtml = /^([A-Z\d]+|[BH]r)$/.test(typed) && htmlTagNames.includes(lower);
  const name = isCapitalisedHtml ? lower : typed;
  const hasExpression = /(=\s*|\s)\{(?![{%] )/.test(attributes.replace(/"[^"]*"/g, ""));
  const isJsx = !/^[a-z]/.test(name) || hasExpression;
  const isSelfClosed = Boolean(isEmpty) || htmlVoidElements.includes(name);
  return { name, attributes, isClosing: Boolean(closes), isSelfClosed, isJsx };
}

/** Every tag by its offset, each knowing whether it has a partner. */
function pairTags(outsideCode: string): Map<number, ScannedTag> {
  const tags = new Map<number, ScannedTag>();
  const open = new Map<string, ScannedTag[]>();
  for (const match of outsideCode.matchAll(new RegExp(TAG, "g"))) {
    const tag = scanTag(match);
    tags.set(match.index, tag);
    if (tag.isSelfClosed) continue;
    const waiting = open.get(tag.name) ?? [];
    open.set(tag.name, waiting);
    if (!tag.isClosing) {
      waiting.push(tag);
      continue;
    }
    const opening = waiting.pop();
    if (!opening) continue;
    opening.isPaired = true;
    tag.isPaired = true;
    tag.isJsx = opening.isJsx;
  }
  return tags;
}

function jsxAttributes(typed: string): MdxJsxFlowElement["attributes"] {
  return Array.from(typed.matchAll(new RegExp(ATTRIBUTE, "g")), ([, name, value, spread]) => {
    const type = "mdxJsxAttribute";
    if (spread) return { type: "mdxJsxExpressionAttribute", value: spread.slice(1, -1) };
    if (value === undefined) return { type, name, value: null };
    if (value.startsWith("{")) {
      const code = value.slice(1, -1);
      return { type, name, value: { type: "mdxJsxAttributeValueExpression", value: code } };
    }
    const unquoted = value.replace(/^(["'])([^]*)\1$/, "$2");
    return { type, name, value: decodeHTML(expandAddressTemplates(unquoted)) };
  });
}

function readJsxTag(
  { name, isClosing, isSelfClosed }: ScannedTag,
  attributes: string,
  span: ForeignSpan,
): Meaning {
  const { typed, line } = span;
  const unpaired = errorAt(line, unclosedTagFault(name));
  if (isClosing) return [{ type: "closing", name, typed, unpaired }];
  const container = {
    type: span.isAlone ? "mdxJsxFlowElement" : "mdxJsxTextElement",
    name: name || null,
    attributes: jsxAttributes(span.unquoted(attributes)),
    children: [],
  } as MdxJsxFlowElement;
  return isSelfClosed ? [container] : [{ type: "opening", name, typed, container, unpaired }];
}

/** A tag with no partner is often a word: List<String>, or github.com/<you>. */
function readUnpairedTag({ name, attributes, isClosing }: ScannedTag, span: ForeignSpan): Meaning {
  const isHtml = htmlTagNames.includes(name);
  // [words](<my page>)
  const lead = span.source.text.slice(Math.max(0, span.start - 9), span.start);
  const isAddress = /\][(:]\s*$/.test(lead) && !/^\w/.test(span.after);
  if (NEEDS_NO_CLOSING.test(name) || (isClosing && isHtml) || isAddress) return null;
  if (name === "a" && /^ (name|id)=\S+$/.test(attributes)) return { respelt: `${span.typed}</a>` };
  const isMarkup = attributes.includes("=") || (isHtml && span.isAlone);
  const fix = `Close it with </${name}>, or write \\<.`;
  if (isMarkup && (!isHtml || HARMLESS_IF_OPEN.test(name))) {
    span.warn(`<${name}> is never closed, so it takes in what follows.`, fix);
    return null;
  }
  if (isHtml) span.warn(`<${name}> is never closed, so it is shown as text.`, fix);
  return [textNode(span.typed)];
}

/** The parser misses a tag with a bare value such as src=./a.jpg, or with > on a line of its own. */
function respellTag(typed: string): Meaning {
  const respelt = typed
    .replace(/"[^"]*"|'[^']*'|(?<==)([^\s"']+?)(?=\s|\/?>$)/g, (all, bare) =>
      bare ? `"${bare}"` : all,
    )
    .replace(/\n\s*>$/, ">");
  return respelt === typed ? null : { respelt: expandAddressTemplates(respelt) };
}

function asMdx(typed: string): Meaning {
  try {
    return parse(typed, "mdx").children;
  } catch {
    return null;
  }
}

/** A whole <pre>, <script>, <style> or <textarea>, whose content is not Markdown. */
const rawElement: SpanRule["read"] = ([, name], span) => {
  const content = span.extendThrough(new RegExp(`</${name}\\s*>`, "gi"));
  if (content === null) return null;
  if (IN_BRACES.test(content) && span.context.isValidMdx()) return asMdx(span.unquoted(span.typed));
  return [{ type: "html", value: span.unquoted(span.typed).replace(/<!--[^]*?-->/g, "") }];
};

export function tagRules(outsideCode: string): SpanRule[] {
  const tags = pairTags(outsideCode);
  const read: SpanRule["read"] = ({ groups }, span) => {
    const tag = tags.get(span.start);
    if (!tag) return null;
    const isWhole = tag.isPaired || tag.isSelfClosed;
    if (tag.isJsx && (isWhole || tag.attributes.includes("="))) {
      return readJsxTag(tag, groups!.attributes, span);
    }
    return isWhole ? respellTag(span.typed) : readUnpairedTag(tag, span);
  };
  return [
    { pattern: /<(pre|script|style|textarea)(?:\s[^<>]*)?(?<!\/)>/iy, read: rawElement },
    { pattern: new RegExp(TAG, "y"), read },
  ];
}
