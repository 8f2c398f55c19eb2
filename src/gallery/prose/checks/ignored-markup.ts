// What Markdown passes over in silence, though its author would want to know.
import type { Nodes } from "mdast";
import { error, warning, type Problem } from "../../../formats/problem.ts";
import { quoted } from "../../../formats/words.ts";
import { Source } from "../source.ts";
import { endOf, lineOf, startOf } from "../tree.ts";

/** Languages that GitHub or Obsidian would run or draw. */
const RUNNABLE_LANGUAGE =
  /^(mermaid|plantuml|geojson|topojson|stl|goat|tikz|dataview(js)?|query|tasks|ad-\w+)$/i;

/** Marks that are still text after parsing, and so did not work. */
const LEFT_OVER: [RegExp, (line: number, typed: string) => Problem][] = [
  [
    /(?<!\\)\[\^(?![a-z\d]-[a-z\d])[\w-]+\]/gi,
    (line, typed) =>
      warning(line, `There is no footnote ${typed}.`, `Add a line "${typed}: its text".`),
  ],
  [
    /(?<![\\\w\]])\[[^[\]\n]*\p{L}{2}[^[\]\n]*\]\[[^[\]\n^]*\]/gu,
    (line, typed) =>
      warning(
        line,
        `The link ${quoted(typed)} has no address.`,
        'Add a line "[label]: address", or write \\[ to show the brackets.',
      ),
  ],
  [
    /(?<!\\)(%%|\{>>|\{%-?\s*comment|\{::comment|\{\/\*.{0,999}\*\/\})/g,
    (line, typed) =>
      error(
        line,
        `${quoted(typed)} may mark a private note, but it cannot be told where that ends.`,
        "Close the code or the bracket before it, or put a \\ before each mark.",
      ),
  ],
];

export function findIgnoredMarkup(nodes: readonly Nodes[], source: Source): Problem[] {
  const cited = new Set(nodes.map((node) => node.type === "footnoteReference" && node.identifier));
  return nodes.flatMap((node) => {
    if (node.type === "code" && RUNNABLE_LANGUAGE.test(node.lang ?? "")) {
      const message = `A block of ${node.lang} is shown as code, and not run.`;
      return warning(lineOf(node), message, "Save its result as a picture or as text.");
    }
    if (node.type === "footnoteDefinition" && !cited.has(node.identifier)) {
      const mark = `[^${node.label}]`;
      return warning(
        lineOf(node),
        `Nothing refers to the footnote ${mark}, so it is left out.`,
        `Put ${mark} in the text.`,
      );
    }
    if (node.type !== "text") return [];
    const start = startOf(node);
    const words = source.text.slice(start, endOf(node));
    return LEFT_OVER.flatMap(([pattern, problem]) =>
      Array.from(words.matchAll(pattern), ({ 0: typed, index }) =>
        problem(source.lineAt(start + index), typed),
      ),
    );
  });
}
