// Every way of marking TeX, as a formula within the line or a displayed one.
import { quoted } from "../../../formats/words.ts";
import { withoutNotes } from "../private-notes.ts";
import { renderTex } from "../render-tex.ts";
import { isDollarMaths, judgeBrackets, judgeParentheses, type MathsVerdict } from "./is-maths.ts";
import { asTyped, ForeignSpan, type Meaning, type SpanRule } from "./span.ts";

/** A lookahead that fails at the end of a paragraph or of a list item. */
const WITHIN_PARAGRAPH = String.raw`(?!\n[ \t>]*(?:\n|(?:[-*]|#+|\d+[.)]) +\p{L}{3}))`;
const sticky = (source: string): RegExp => new RegExp(source, "yu");

/** KaTeX publishes the source beside the formula, so TeX's own comments are cut too. */
export function stripTexComments(tex: string): string {
  // Two lines that start "%% words" are comments, and what stands between them is maths.
  return withoutNotes(tex)
    .replace(/<!--[^]*?-->|%%[^%]*(?:(?<=\S)%%|%%(?= *$))/gm, "")
    .split("\n")
    .map((line) => line.replace(/(?<![\\\d])%.*/, "").trim())
    .filter(Boolean)
    .join("\n");
}

function inlineMaths(tex: string, span: ForeignSpan): Meaning {
  // A bare % is a percentage here, since a comment would swallow the end of the formula.
  const line = stripTexComments(span.unquoted(tex))
    .replaceAll("\n", " ")
    .replace(/(?<!\\)%/g, "\\%")
    .replace(/\\$/, "\\,");
  // In a table, \| is how a bar is typed.
  return [{ type: "inlineMath", value: span.isInTable ? line.replaceAll("\\|", "|") : line }];
}

/** On its own line, but perhaps for the stop that ends its sentence. */
const standsAlone = (span: ForeignSpan): boolean =>
  span.opensLine && /^[.,;]?\s*$/.test(span.after);

const isTypedAsBlock = (tex: string, span: ForeignSpan): boolean =>
  standsAlone(span) || /^ *\n/.test(tex);

function displayMaths(tex: string, span: ForeignSpan): Meaning {
  if (span.isInTable || span.isInHeading || !isTypedAsBlock(tex, span)) {
    return inlineMaths(`\\displaystyle ${tex}`, span);
  }
  const stop = /^[.,;]\s*$/.exec(span.after)?.[0] ?? "";
  span.end += stop.length;
  return [{ type: "math", value: stripTexComments(span.unquoted(tex + stop)) }];
}

/** What was not marked with dollars may not be TeX at all, so a fault in it stops nothing. */
function checkTex(tex: string, span: ForeignSpan): boolean {
  const { fault } = renderTex(stripTexComments(span.unquoted(tex)), true);
  if (fault) span.warn(fault, "Correct the TeX. Until then it is shown as text.");
  return !fault;
}

const doubleDollars: SpanRule["read"] = ([, , tex], span) => {
  const hasGap = /\n\s*\n/.test(tex);
  if (isTypedAsBlock(tex, span) && (span.opensLine || !hasGap)) return displayMaths(tex, span);
  const isMaths = !hasGap && isDollarMaths(tex.replace(/\s+/g, " "), "", "");
  return isMaths ? inlineMaths(tex, span) : null;
};

const unclosedDoubleDollars: SpanRule["read"] = ([, tex], span) =>
  span.opensLine && tex.trim() && !renderTex(tex, true).fault ? displayMaths(tex, span) : null;

const dollars: SpanRule["read"] = ([, tex], span) => {
  const crossesCells =
    span.isInTable && (/ \| |\n/.test(tex) || tex.split(/(?<!\\)\|/).length % 2 === 0);
  const isMaths = !crossesCells && isDollarMaths(tex, span.before, span.after);
  return isMaths ? inlineMaths(tex, span) : null;
};

const literalDollars: SpanRule["read"] = (match, span) => {
  if (span.typed === "$$" && span.isAlone) {
    span.warn("The maths that $$ starts is never closed.", "End it with a line of $$.");
  }
  return asTyped(match, span);
};

/** Under Jekyll and Hugo the backslashes are doubled, to get them past Markdown: y\_1 → y_1. */
const unescaped = (tex: string, slashes: string): string =>
  slashes.length === 2 ? tex.replace(/\\([_*]|\\(?=\S))|\\(\\)(?<=\\{4})/g, "$1$2") : tex;

/** Warns the author of TeX that is unclear or invalid. */
function acceptMaths(verdict: MathsVerdict, tex: string, span: ForeignSpan): boolean {
  if (verdict === "maths") return checkTex(tex, span);
  if (verdict === "text") return false;
  const fix = "For maths, put it between dollar signs. For brackets, drop the last backslash.";
  span.warn(`${quoted(span.typed)} is shown in brackets, but could be maths.`, fix);
  return false;
}

const parentheses: SpanRule["read"] = ([, slashes, typed], span) => {
  const tex = unescaped(typed, slashes);
  const verdict = judgeParentheses(tex, span.before);
  return acceptMaths(verdict, tex, span) ? inlineMaths(tex, span) : null;
};

const brackets: SpanRule["read"] = ([, slashes, typed], span) => {
  const tex = unescaped(typed, slashes);
  const verdict = judgeBrackets(span.unquoted(tex), standsAlone(span));
  return acceptMaths(verdict, tex, span) ? displayMaths(tex, span) : null;
};

const RULES: SpanRule[] = [
  // GitHub's $`x`$
  { pattern: /\$`([^`\n]+)`\$/y, read: ([, tex], span) => inlineMaths(tex, span) },
  { pattern: /(\${2,})(?!\$)((?:\\[^]|[^\\]){1,20000}?)(?<!\$)\1(?!\$)/y, read: doubleDollars },
  { pattern: /\$\$( *\n(?:[^$\n]+\n){0,100}[^$\n]*)\s*$/y, read: unclosedDoubleDollars },
  {
    pattern: sticky(String.raw`\$((?:${WITHIN_PARAGRAPH}(?:\\[^]|[^\\$])){1,5000})\$`),
    read: dollars,
  },
  { pattern: /\$+/y, read: literalDollars },
  {
    pattern: sticky(
      String.raw`(\\{1,2})\(((?:${WITHIN_PARAGRAPH}(?!\1\()[^]){1,5000}?)(?<!\\)\1\)`,
    ),
    read: parentheses,
  },
  {
    pattern: /(\\{1,2})\[((?:(?!(?<!\\)\1\[(?!\d\w*\]))[^]){1,20000}?)(?<!\\)\1\]/y,
    read: brackets,
  },
  {
    pattern: /\\begin\{([a-zA-Z]+\*?)\}(?:(?!\\begin\{\1\})[^]){1,20000}?\\end\{\1\}/y,
    read: ([tex], span) => (checkTex(tex, span) ? displayMaths(tex, span) : null),
  },
];

export const MATHS_RULES = RULES.map((rule) => ({ ...rule, ownsNotes: true }));
