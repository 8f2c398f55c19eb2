// The examples of the CommonMark specification, each as the prose of a .md file.
import { tests as examples } from "commonmark-spec";
import { parseFragment } from "parse5";
import { expect, test } from "vitest";
import { readProse } from "../../../src/gallery/prose/prose.ts";
import { render } from "../../support/prose.ts";

const BLOCK = /^(p|div|[uo]l|li|blockquote|pre|h[1-6r]|br|table|thead|tbody|t[rdh])$/;
const textOf = (node) => node.value ?? (node.childNodes ?? []).map(textOf).join("");
const typewritten = (text) =>
  text
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replaceAll("…", "...")
    .replace(/[-–—]+/g, "-");

/** What a reader gets from HTML: no headings' ids, comments, typography or layout of the source. */
function meaningOf(html) {
  const write = (node) => {
    const { tagName, attrs = [], childNodes = [] } = node;
    if (node.nodeName === "#text")
      return node.value.replace(/[ \t\n]+/g, " ").replaceAll("<", "&lt;");
    if (tagName === "pre")
      return `¶<pre>${encodeURI(textOf(node).replace(/^\n+|\n+$/g, ""))}</pre>¶`;
    const inside = childNodes.map(write).join("");
    if (!tagName || (tagName === "span" && attrs.length === 0)) return inside;
    const attributes = attrs
      .filter(({ name }) => !(name === "id" && /^h\d$/.test(tagName)))
      .map(
        ({ name, value }) => ` ${name}="${value.replace(/^\/base\//, "/").replace(/\s+/g, " ")}"`,
      );
    const edge = BLOCK.test(tagName) ? "¶" : "";
    return `${edge}<${tagName}${attributes.sort().join("")}>${edge}${inside}${edge}</${tagName}>${edge}`;
  };
  return typewritten(
    write(parseFragment(html))
      .replace(/ +/g, " ")
      .replace(/[ ¶]*¶[ ¶]*/g, ""),
  ).trim();
}

function verdictOn({ markdown, html }) {
  const { tree, problems } = readProse(markdown.replaceAll("→", "\t"), "example.md");
  if (problems.some(({ severity }) => severity === "error")) return "refused";
  if (meaningOf(render(tree)) === meaningOf(html.replaceAll("→", "\t"))) return "same";
  return problems.length > 0 ? "warned" : "silent";
}

/** Each of these is in docs/markdown.md, under "Where `.md` is not CommonMark". */
const KNOWN_DIFFERENCES = {
  "an indented fence, note or tag": [134, 183, 191],
  "Markdown goes on after a comment or a script": [177, 178],
  "a tag may close itself": [614, 616],
  "an unknown tag with no partner is text": [623],
  "[[links]]": [548, 559],
  "bare addresses": [602, 606, 608, 611, 612],
};

test("CommonMark's examples come out the same, or with a message, but for what the manual lists", () => {
  const { same, silent, refused } = Object.groupBy(examples, verdictOn);
  const numbers = (list) => list.map(({ number }) => number);
  expect(same.length).toBeGreaterThanOrEqual(617);
  expect(new Set(numbers(silent))).toEqual(new Set(Object.values(KNOWN_DIFFERENCES).flat()));
  // <Warning> is taken for a component.
  expect(numbers(refused)).toEqual([163]);
});
