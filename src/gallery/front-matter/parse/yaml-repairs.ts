// Rewrites what people type, and YAML misreads, as what they meant.
import { withoutNotes } from "../../prose/private-notes.ts";

/**
 * Text that YAML would cut at a `#`, refuse at a colon, or take for one of its own marks, as in
 * `title: Ferns: a guide`. Captures the key and the text.
 */
const SENTENCE =
  /^( *(?:- +)?(?:title|subtitle|description|summary|excerpt|author|alt|source|tags|section|label) *: +)((?![\s"'|>[{]|&\w+ |\*\w+$)(?:.*(?:: |:$| #\S).*|[@`%*&!#]\S.*))$/i;
/** "#a40", "navy" or "rgb(1, 2, 3)" */
const COLOUR = String.raw`(?:#[\da-f]{3,8}\b|[a-z]+(?:\([^()]*\))?)`;
/**
 * A colour or a ramp that YAML would cut at a `#` or a comma, as in `color: navy..#a40`. Captures
 * the key and the colours. Quoted text matches too, with no captures, so that it is skipped.
 */
const COLOURS = new RegExp(
  String.raw`"(?:\\.|[^"\\])*"|(\bcolou?r *: *)(?=[\w. ]*[#(])(${COLOUR}(?: *\.{2,} *${COLOUR})*)(?= *(?:[,}]| #|$))`,
  "gi",
);
/** A key whose value is words, in which "color: #a40" would be no colour. */
const TEXT_KEY = /^ *(title|description|author|alt) *:/i;
/** "description: |" or "alt: >-", under which every line is text. Captures the indentation. */
const OPENS_BLOCK = /^( *(?:- +)?)[^\s:][^:]*: +[|>][-+\d]{0,2} *(?: #.*)?$/;

/** YAML takes neither a tab nor a no-break space for indentation. */
function indentWithSpaces(line: string): string {
  return line.replace(/^[\t\u00a0 ]+/, (indent) =>
    indent.replaceAll("\t", "  ").replaceAll("\u00a0", " "),
  );
}

/** "title:Oak" → "title: Oak" */
function addSpaceAfterKey(line: string): string {
  return line.replace(/^([a-z]+):(?:\u00a0|(?=[^\s/]))/i, "$1: ");
}

/** `color: #a40` → `color: "#a40"` */
function quoteValue(line: string): string {
  const sentence = SENTENCE.exec(line.trimEnd());
  if (sentence) {
    const [, key, words] = sentence;
    const withoutComment = words.replace(/\s+# .*/, "");
    return key + JSON.stringify(withoutComment);
  }
  if (TEXT_KEY.test(line)) return line;
  return line.replace(COLOURS, (match, key, colours) => (key ? `${key}"${colours}"` : match));
}

/** Private notes are cut too. No line moves. */
export function repairYaml(yaml: string): string {
  const repaired: string[] = [];
  // While in a block of text, this is the indentation of the key that opened it.
  let blockIndent = Infinity;
  for (const typed of yaml.split("\n")) {
    const line = indentWithSpaces(withoutNotes(typed));
    const indent = line.search(/\S/);
    const isBlankOrInBlock = indent < 0 || indent > blockIndent;
    if (isBlankOrInBlock) {
      repaired.push(line);
      continue;
    }
    const spaced = addSpaceAfterKey(line);
    blockIndent = OPENS_BLOCK.exec(spaced)?.[1].length ?? Infinity;
    repaired.push(quoteValue(spaced));
  }
  return repaired.join("\n");
}
