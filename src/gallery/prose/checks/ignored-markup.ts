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
const FAILED_MARKS: { pattern: RegExp; report: (line: number, typed: string) => Problem }[] = [
  {
    // [^note], but not a regular expression's [^a-z]
    pattern: /(?<!\\)\[\^(?![a-z\d]-[a-z\d])[\w-]+\]/gi,
    report: (line, typed) =>
      warning(line, `There is no footnote ${typed}.`, `Add a line "${typed}: its text".`),
  },
  {
    // [words][label], but not m[0][1]
    pattern: /(?<![\\\w\]])\[[^[\]\n]*\p{L}{2}[^[\]\n]*\]\[[^[\]\n^]*\]/gu,
    report(line, typed) {
      const fix = 'Add a line "[label]: address", or write \\[ to show the brackets.';
      return warning(line, `The link ${quoted(typed)} has no address.`, fix);
    },
  },
  {
    pattern: /(?<!\\)(%%|\{>>|\{%-?\s*comment|\{::comment|\{\/\*.{0,999}\*\/\})/g,
    report(line, typed) {
      const message = `${quoted(typed)} may mark a private note, but it cannot be told where that ends.`;
      return error(
        line,
        message,
        "Close the code or the bracket before it, or put a \\ before each mark.",
      );
    },
  },
];

export function findIgnoredMarkup(nodes: readonly Nodes[], source: Source): Problem[] {
  const references = nodes.filter((node) => node.type === "footnoteReference");
  const cited = new Set(references.map(({ identifier }) => identifier));
  return nodes.flatMap((node) => {
    if (node.type === "code" && RUNNABLE_LANGUAGE.test(node.lang ?? "")) {
      const message = `A block of ${node.lang} is shown as code, and not run.`;
      return warning(lineOf(node), message, "Save its result as a picture or as text.");
    }
    if (node.type === "footnoteDefinition" && !cited.has(node.identifier)) {
      const mark = `[^${node.label}]`;
      const message = `Nothing refers to the footnote ${mark}, so it is left out.`;
      return warning(lineOf(node), message, `Put ${mark} in the text.`);
    }
    if (node.type !== "text") return [];
    const start = startOf(node);
    const words = source.text.slice(start, endOf(node));
    return FAILED_MARKS.flatMap(({ pattern, report }) =>
      Array.from(words.matchAll(pattern), ({ 0: typed, index }) =>
        report(source.lineAt(start + index), typed),
      ),
    );
  });
}
