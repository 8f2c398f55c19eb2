// Links that CommonMark does not have: Obsidian's, Slack's, and those with a space in the address.
import { quoted } from "../../../formats/words.ts";
import { PICTURE_NAME } from "../../../pictures/format.ts";
import { AUDIO, VIDEO } from "../transforms/embeds.ts";
import { linkNode, textNode } from "../tree.ts";
import { asTyped, type SpanRule } from "./span.ts";
import { expandAddressTemplates } from "./template-addresses.ts";

/** Starts an address that gives a page or a file by name alone, wherever it lies. */
export const WIKI_SCHEME = "wiki:";

/** [[Culcita#Tip|words]] and ![[photo.jpg|words|300]] */
const wikiLink: SpanRule["read"] = ([, embedMark, inside], span) => {
  // x[[1]] and [[a, b]] are code or mathematics.
  const isName = inside.includes(",") ? /\p{L}{3}/u.test(inside) : /\p{L}|\d{3}/u.test(inside);
  const isIndex = !embedMark && /([a-z\d)]|(?<!\])\])$/i.test(span.before);
  if (!isName || isIndex) return null;

  const [target, ...labels] = inside.split(/\\?\|/).map((part) => part.trim());
  const url = WIKI_SCHEME + encodeURI(target.toWellFormed()).replaceAll("?", "%3F");
  if (embedMark && [PICTURE_NAME, VIDEO, AUDIO].some((kind) => kind.test(target.split("#")[0]))) {
    // ["words", "300"] → "words|300", which is how any picture's alt text gives a width.
    const alt = labels.map((label) => label.replace(/^(?=\d+(x\d+)?$)/, "|")).join("");
    return [{ type: "image", url, alt }];
  }
  if (embedMark) {
    span.warn(
      `${quoted(target)} cannot be shown inside this page, so it is linked to.`,
      "Copy its text here, or remove the !.",
    );
  }
  // "Culcita#Tip" → "Culcita › Tip"
  const shown = target.replace(/#\^.*/, "").replace(/^#/, "").replaceAll("#", " › ");
  return [linkNode(url, [textNode(labels.join("|") || shown || target)])];
};

/** <https://example.org|words> */
const slackLink: SpanRule["read"] = ([, address, words], span) =>
  span.context.syntax === "commonmark" ? [linkNode(address, [textNode(words)])] : null;

/** (Old Oak.md) and (oak.jpg =300x). As a placeholder, the address has no space. */
const spacedAddress: SpanRule["read"] = ([typed]) => {
  const address = expandAddressTemplates(typed);
  return address.includes("{") ? null : [textNode(address)];
};

export const LINK_RULES: SpanRule[] = [
  { pattern: /(!?)\[\[(?!\s)([^[\]\n]{1,500})\]\](?!\()/y, read: wikiLink },
  { pattern: /<([a-z][a-z\d+.-]{1,30}:[^\s<>|]+)\|([^<>\n]+)>/iy, read: slackLink },
  {
    pattern:
      /(?<=\]\()(?!<)(?=[^)\n]{0,300} )[^()\n"]{1,300}\.[a-zA-Z]\w{1,7}(?: =\d+x\d*)?(?=\)| +["'])/y,
    read: spacedAddress,
  },
  // A dollar sign or a brace in an address starts nothing.
  { pattern: /(?<=\]\()(?:\\.|[^\s(){<\\])+/y, read: asTyped },
  { pattern: /(?:https?:\/\/|www\.)(?:(?!%%)[^\s<>[\]{}`"|\\])*[\w/$]/y, read: asTyped },
];
