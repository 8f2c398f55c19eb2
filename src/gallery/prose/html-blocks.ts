// To CommonMark, the lines after a tag such as <div> are HTML as far as the next blank line. People
// write Markdown and maths there too, so a block that holds any is parsed as a paragraph instead.
import type { Html, Nodes, Root } from "mdast";
import { warning, type Problem } from "../../formats/problem.ts";
import { parse } from "./parser.ts";
import { Placeholders } from "./placeholders.ts";
import { Source, type Edit } from "./source.ts";
import { hasMarks } from "./transforms/marks.ts";
import { endOf, nodesIn, startOf } from "./tree.ts";

/** Before a tag that opens a line, but for a closing tag on the last line. */
const BEFORE_TAG = /(?<=(?:^|\n)[ \t>]{0,200})(?=<\/?[a-z])(?!<\/\w+>\s*$)/gi;
/** Opening one block can bring another to light, where a fence ran past its end. */
const MAX_ROUNDS = 4;
/** A reference to a link or a footnote, or an escape. */
const MARKDOWN_IN_TEXT = /\]\[|\[\^|\\[<{*_$]/;
const PLAIN = /^(root|paragraph|text|html|break)$/;
const HOLDS_BLOCKS = /^(root|blockquote|listItem|footnoteDefinition|descriptionDetails)$/;

function htmlBlocks(root: Root): Html[] {
  return nodesIn<Nodes>(root)
    .flatMap((node) => (HOLDS_BLOCKS.test(node.type) ? (node as Root).children : []))
    .filter((node): node is Html => node.type === "html" && /^\s*<\/?[a-z]/i.test(node.value))
    .sort((x, y) => startOf(x) - startOf(y));
}

/** What a block would hold as a paragraph: Markdown, a dialect's marks or spans, or only HTML. */
function contentOf({ value }: Html, placeholders: Placeholders): "markdown" | "dialect" | "html" {
  // With a mark before each line's tag, the parser takes the block for a paragraph.
  const words = value.replace(/^[ \t]*(?=<)/gm, "⸧");
  const nodes = nodesIn<Nodes>(parse(words, "commonmark"));
  const isBareLink = (node: Nodes): boolean => node.type === "link" && words[startOf(node)] !== "[";
  const hasDialect = (node: Nodes): boolean =>
    node.type === "text" &&
    (hasMarks(node.value) ||
      placeholders.nodesIn(node.value).some(({ type }) => !PLAIN.test(type)));
  if (nodes.some(hasDialect)) return "dialect";
  const hasMarkdown = (node: Nodes): boolean => {
    if (node.type === "text") return MARKDOWN_IN_TEXT.test(words.slice(startOf(node), endOf(node)));
    return !PLAIN.test(node.type) && !isBareLink(node);
  };
  return nodes.some(hasMarkdown) ? "markdown" : "html";
}

/** An empty placeholder before each line's first tag keeps the parser from starting an HTML block. */
function paragraphEdits(source: Source, placeholders: Placeholders, problems: Problem[]): Edit[] {
  return htmlBlocks(parse(source.text, "commonmark")).flatMap((block): Edit[] => {
    const content = contentOf(block, placeholders);
    if (content === "html") return [];
    const start = startOf(block);
    if (content === "markdown") {
      const message =
        "Markdown is read between these tags, though other tools would show its marks.";
      const fix = "Leave a blank line after the opening tag, or write the marks as HTML.";
      problems.push(warning(source.lineAt(start), message, fix));
    }
    const tags = source.text.slice(start, endOf(block)).matchAll(BEFORE_TAG);
    return Array.from(tags, ({ index }) => {
      const text = placeholders.add("", [{ type: "html", value: "" }]);
      return { start: start + index, end: start + index, text };
    });
  });
}

export function allowMarkdownInHtmlBlocks(
  typed: Source,
  placeholders: Placeholders,
  problems: Problem[],
): Source {
  let source = typed;
  for (let round = 0; round < MAX_ROUNDS && /<\/?[a-z]/i.test(source.text); round++) {
    const edits = paragraphEdits(source, placeholders, problems);
    if (edits.length === 0) break;
    source = source.edited(edits);
  }
  return source;
}
