// Marks from kramdown, Pandoc, documentation sites and chat tools that a parser would misread.
import type { Nodes } from "mdast";
import { warning } from "../../../formats/problem.ts";
import { quoted } from "../../../formats/words.ts";
import { callout } from "../transforms/callouts.ts";
import { textNode } from "../tree.ts";
import type { SpanRule } from "./span.ts";

const omitWithWarning =
  (what: string, fix: string): SpanRule["read"] =>
  ([typed], span) => {
    span.warn(`${quoted(typed.replace(/\s+/g, " "))} is ${what}, and is left out.`, fix);
    return [];
  };

const ifAlone =
  (read: SpanRule["read"]): SpanRule["read"] =>
  (match, span) =>
    span.isAlone ? read(match, span) : null;

/** kramdown's {: .wide} anywhere, and Hugo's or Pandoc's {.wide} where it cannot be a set in maths. */
const attributeList: SpanRule["read"] = ([typed, colon], span) => {
  const hasTarget =
    span.isInHeading || (span.isAlone && !typed.includes("=")) || /[)\]`]$/.test(span.before);
  const isList = colon || (hasTarget && /^\{ *([.#]|width|height|target)/.test(typed));
  return isList ? [{ type: "attributeList", typed }] : null;
};

/** :::tip[Title], ::: tip Title and ::: {.callout-tip} */
const calloutOpening: SpanRule["read"] = ([typed, kind, label = "", rest], span) => {
  const title = span.readWords(`${label}${rest}`.trim());
  const container = callout(kind, kind === "details" ? "-" : "", title, span.context.locale);
  const message = "This callout is never closed, so it is shown as text.";
  const unpaired = warning(span.line, message, "End it with a line of :::.");
  return [{ type: "opening", name: ":::", typed, container, unpaired }];
};

/** !!! note "Title" */
const mkdocsCallout: SpanRule["read"] = (_, span) => {
  span.warn(
    "This callout is shown as text.",
    'Write it as "> [!NOTE] Title", and start each line below with ">".',
  );
  return null;
};

/** An inline footnote's identifier until it gets a number. No typed label can hold a bracket. */
const UNNUMBERED = "[]";

/** Numbers the footnotes that were written in place. Each is a reference, and then its definition. */
export function numberInlineFootnotes(nodes: readonly Nodes[]): void {
  let count = 0;
  for (const node of nodes) {
    if (!("identifier" in node) || node.identifier !== UNNUMBERED) continue;
    if (node.type === "footnoteReference") count++;
    node.identifier = `inline-${count}`;
  }
}

/** Pandoc's ^[A note in place.] */
const inlineFootnote: SpanRule["read"] = ([, words], span) => {
  // A regular expression such as ^[a-z] has no spaces.
  const isSentence = words.includes(" ") && /\p{L}/u.test(words);
  const followsWord = /[.,;!?]$|\p{L}{3}$/u.test(span.before);
  if (!isSentence && !followsWord) return null;
  const identifier = UNNUMBERED;
  const paragraph = { type: "paragraph" as const, children: span.readWords(words) };
  return [
    { type: "footnoteReference", identifier },
    { type: "footnoteDefinition", identifier, children: [paragraph] },
  ];
};

const CJK = String.raw`[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{scx=Hang}\uff00-\uffef“”‘’]`;
const MARKS = String.raw`(?:\*{1,3}|~~)`;
const PUNCTUATION = String.raw`(?![*~])[\p{P}\p{S}]`;
/**
 * The は of は**「重要」**. CommonMark wants a space or punctuation there, and these scripts have no
 * spaces. Set aside, the letter counts as punctuation.
 */
const LETTER_OUTSIDE_EMPHASIS = new RegExp(
  String.raw`\p{L}(?=${MARKS}${PUNCTUATION})(?:(?<=${CJK})|(?=${MARKS}${CJK}))|(?<=${PUNCTUATION}${MARKS})(?:(?=${CJK})|(?<=${CJK}${MARKS}))\p{L}`,
  "uy",
);

export const DIALECT_RULES: SpanRule[] = [
  {
    pattern: /(?:[-*]|1\.) .*\n *\{:toc\}|\{:toc\}|\[\[_?TOC_?\]\]|\[TOC\]/iy,
    read: ifAlone(
      omitWithWarning(
        "a call for a table of contents",
        "Link to the headings, as [words](#heading).",
      ),
    ),
  },
  {
    // *[IFS]: Iterated function system
    pattern: /\*\[[^\]\n]+\]:.*/y,
    read: ifAlone(
      omitWithWarning("an abbreviation's meaning", 'Write <abbr title="…">…</abbr> in the text.'),
    ),
  },
  {
    // 【4:0†source】 or [cite: 1, 2]
    pattern:
      /:?contentReference\[oaicite:\d+\]\{index=\d+\}|【[^【】\n]*†[^【】\n]*】|\ue200[^\ue201\n]{0,200}\ue201|\[cite(?:_start|: [\d, ]+)\]/y,
    read: omitWithWarning(
      "a chat tool's mark for a source",
      "Link to the source, or remove the mark.",
    ),
  },
  {
    pattern:
      /\{(?:(::?)[^{}\n]*|(?: *(?:[.#][a-zA-Z][\w:-]*|[\w-]+=(?:"[^"\n]*"|[^\s{}"]+))(?=[ }]))+ *)\}/y,
    read: attributeList,
  },
  {
    pattern: /(?<!:):{3,} *\{?\.?(?:callout-)?([a-zA-Z][\w-]*)\}?(?:\[(.{0,500})\])?(.{0,500})/y,
    read: ifAlone(calloutOpening),
  },
  {
    pattern: /(?<!:):{3,}/y,
    read: ifAlone(([typed]) => [{ type: "closing", name: ":::", typed }]),
  },
  { pattern: /(?:!!!|\?\?\?\+?) +[a-z]+(?: +"[^"\n]*")?/y, read: ifAlone(mkdocsCallout) },
  { pattern: /\^\[((?:\[[^[\]\n]*\]|[^[\]\n]){1,2000})\]/y, read: inlineFootnote },
  { pattern: /•(?=[ \t])/y, read: (_, span) => (span.opensLine ? { respelt: "-" } : null) },
  { pattern: LETTER_OUTSIDE_EMPHASIS, read: ([letter]) => [textNode(letter)] },
];
