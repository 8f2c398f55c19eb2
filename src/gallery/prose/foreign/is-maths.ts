// Dollar signs also write prices, and \[ \] also escape brackets. This tells which was meant.

/** Whether some text is maths. Of "unclear" text, the author is warned. */
export type MathsVerdict = "maths" | "text" | "unclear";

/** A command, a power or a subscript: \pi, x^2 or p_1, but not file_name. */
const TEX_SIGN = /(?<!\\)(?:\\[a-zA-Z]|[^\s\\]\s*\^|(?<!\p{L}{3}|\s)_(?!\p{L}{3})[\w{\\])/u;
/** Code, links, closing tags and the edges of notes. */
const MARKDOWN = /%%|<!--|\{\/\*|`|\]\(\S*[/.#]\w|https?:\/\/|<\/\w/;
const RELATION = /[=<>+*/≤≥≈×]| [-−] /;
/** Starts with a number. */
const AMOUNT = /^ ?[-−]?\.?\d/;
/** Names of functions, and products such as ab, which are no words. */
const SYMBOLS =
  /^(sin|cos|tan|log|exp|det|mod|max|min|lim|(?!to|o[rfn]|i[nsft]|a[tsn]|up|b[ye]|vs)[a-z]{2})$/;

/** How many words stand next to a word or a number with only a space between, as no variable does. */
function wordCount(tex: string): number {
  const bare = tex.replace(/\\[a-zA-Z]+(\{[^{}]*\})*/g, "+");
  const words = bare.match(
    /(?<=[\p{L}\p{N},.;:!?]\s+)\p{L}{2,}|(?<!\p{L})\p{L}{2,}(?=[,.;:!?]?\s+[\p{L}\p{N}])/gu,
  );
  return words?.filter((word) => !SYMBOLS.test(word)).length ?? 0;
}

/** For text between two dollar signs, given what stands on either side of them. */
export function isDollarMaths(tex: string, before: string, after: string): boolean {
  if (tex.trim() === "" || MARKDOWN.test(tex)) return false;
  const words = wordCount(tex);
  const hasSigns = TEX_SIGN.test(tex);
  const isPrice = AMOUNT.test(tex);
  const startsLikeProse = /^[\s),.;:]/.test(tex);
  const endsLikeProse = /[\s(/–—"“]$/.test(tex);
  const hasProseEdge = startsLikeProse || endsLikeProse;

  if (isPrice) {
    // $5 to $10, or US$5–US$10
    if (/^\.?\d/.test(after)) return hasSigns && words === 0 && !endsLikeProse;
    // $5 for $x$
    if (endsLikeProse && /^[\p{L}\\]/u.test(after)) return false;
    if (words > 0 && !hasSigns && (hasProseEdge || words > 1)) return false;
    // $ 5 – $ 10
    if (/^ \d/.test(after) && /[-–—] ?$/.test(tex)) return false;
  }
  // $MY_HOME and $PATH
  const precedesShellVariable = endsLikeProse && /^[A-Z]{2}/.test(after);
  if (hasSigns && words < 3 && !precedesShellVariable) return true;
  // 5$ or 10$
  const bothFollowDigits = /\d ?$/.test(before) && /\d ?$/.test(tex);
  if (bothFollowDigits && (words > 0 || /^ ?[-–/,]/.test(tex))) return false;
  // $HOME and $PATH
  if (endsLikeProse && /^[\p{L}\p{N}{(]/u.test(after)) return false;
  // $HOME/$USER, or Price ($) and cost ($)
  if (/^[A-Z_]{3,}\W$/.test(tex) || /^[),]/.test(tex)) return false;
  // R's df$x or df$y
  const isBetweenLetters = /[a-z]$/i.test(before) && /^[a-z]/i.test(after);
  if (isBetweenLetters && tex.includes(" ") && !RELATION.test(tex)) return false;
  const maxWords = RELATION.test(tex) ? 1 : 0;
  return !hasProseEdge || words <= maxWords;
}

const isProse = (tex: string): boolean =>
  MARKDOWN.test(tex) ||
  /(?<!\\)\$|\n\s*\n/.test(tex) ||
  (wordCount(tex) > 2 && !/\\[a-z]/.test(tex));

/** For text between \( and \). */
export function judgeParentheses(tex: string, before: string): MathsVerdict {
  if (isProse(tex)) return "text";
  if (TEX_SIGN.test(tex)) return "maths";
  // Only a program that escapes every mark escapes these.
  if (tex.trim() === "" || /\\[-.+=*<>[\]]/.test(tex)) return "text";
  // fern\(s\)
  if (/[a-z\]]$/i.test(before) && !RELATION.test(tex)) return "text";
  if (wordCount(tex) === 0) return "maths";
  return RELATION.test(tex) ? "unclear" : "text";
}

/** For text between \[ and \]. */
export function judgeBrackets(tex: string, isAlone: boolean): MathsVerdict {
  const startsBelow = tex.startsWith("\n");
  if (isProse(tex) && !(isAlone && startsBelow)) return "text";
  if (TEX_SIGN.test(tex)) return "maths";
  const maxWords = startsBelow ? 2 : 0;
  if (tex.trim() === "" || wordCount(tex) > maxWords) return "text";
  const isPadded = /^\s[^]*\s$/.test(tex);
  if (!RELATION.test(tex)) return isAlone && isPadded ? "maths" : "text";
  if (isPadded) return "maths";
  const hasEscapeOrLongWord = /\\[^\w\s,;\\%{}]|\p{L}{4}/u.test(tex);
  if (hasEscapeOrLongWord) return "text";
  return isAlone ? "maths" : "unclear";
}
