// Dollar signs also write prices, and \[ \] also escape brackets. This tells which was meant.

const TEX_SIGN = /(?<!\\)(?:\\[a-zA-Z]|[^\s\\]\s*\^|(?<!\p{L}{3}|\s)_(?!\p{L}{3})[\w{\\])/u;
/** Code, links, closing tags and the edges of notes. */
const MARKDOWN = /%%|<!--|\{\/\*|`|\]\(\S*[/.#]\w|https?:\/\/|<\/\w/;
const RELATION = /[=<>+*/≤≥≈×]| [-−] /;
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
  const isLooseLeft = /^[\s),.;:]/.test(tex);
  const isLooseRight = /[\s(/–—"“]$/.test(tex);

  // $5 to $10, US$5–US$10, $5 for $x$
  if (isPrice && /^\.?\d/.test(after)) return hasSigns && words === 0 && !isLooseRight;
  if (isPrice && isLooseRight && /^[\p{L}\\]/u.test(after)) return false;
  if (isPrice && words > 0 && !hasSigns && (isLooseLeft || isLooseRight || words > 1)) return false;
  if (isPrice && /^ \d/.test(after) && /[-–—] ?$/.test(tex)) return false;
  if (hasSigns && words < 3 && !(isLooseRight && /^[A-Z]{2}/.test(after))) return true;
  // 5$ or 10$, then $HOME and $PATH, then Price ($) and cost ($)
  if (/\d ?$/.test(before) && /\d ?$/.test(tex) && (words > 0 || /^ ?[-–/,]/.test(tex))) {
    return false;
  }
  if (isLooseRight && /^[\p{L}\p{N}{(]/u.test(after)) return false;
  if (/^[A-Z_]{3,}\W$/.test(tex) || /^[),]/.test(tex)) return false;
  // R's df$x or df$y
  if (/[a-z]$/i.test(before) && /^[a-z]/i.test(after) && / /.test(tex) && !RELATION.test(tex)) {
    return false;
  }
  return !((isLooseLeft || isLooseRight) && words > (RELATION.test(tex) ? 1 : 0));
}

const isProse = (tex: string): boolean =>
  MARKDOWN.test(tex) ||
  /(?<!\\)\$|\n\s*\n/.test(tex) ||
  (wordCount(tex) > 2 && !/\\[a-z]/.test(tex));

/** For text between \( and \). Null where it could be either. */
export function isParenthesisMaths(tex: string, before: string): boolean | null {
  if (isProse(tex)) return false;
  if (TEX_SIGN.test(tex)) return true;
  // Only a program that escapes every mark escapes these.
  if (tex.trim() === "" || /\\[-.+=*<>[\]]/.test(tex)) return false;
  if (/[a-z\]]$/i.test(before) && !RELATION.test(tex)) return false;
  return wordCount(tex) === 0 || (RELATION.test(tex) && null);
}

/** For text between \[ and \]. Null where it could be either. */
export function isBracketMaths(tex: string, isAlone: boolean): boolean | null {
  if (isProse(tex) && !(isAlone && tex.startsWith("\n"))) return false;
  if (TEX_SIGN.test(tex)) return true;
  const isPadded = /^\s[^]*\s$/.test(tex);
  if (tex.trim() === "" || wordCount(tex) > (tex.startsWith("\n") ? 2 : 0)) return false;
  if (!RELATION.test(tex)) return isAlone && isPadded;
  if (/\\[^\w\s,;\\%{}]|\p{L}{4}/u.test(tex) && !isPadded) return false;
  return isAlone || isPadded || null;
}
