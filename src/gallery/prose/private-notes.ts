// Obsidian's %%private notes%%, as they stand in a line of prose or of front matter.

/** Jupyter's cell magics, which people write about in prose. */
const MAGIC =
  "bash|capture|cython|debug|html|javascript|js|latex|markdown|memit|perl|prun|python[23]?|R|ruby|script|sh|sql|svg|time|timeit|writefile";
/** `100%% sure`, R's `n %% 2` and Jupyter's `%%time`, as opposed to the edge of a note. */
const LITERAL_PERCENTS = new RegExp(
  String.raw`(?<=\d)%%(?![\p{L}\p{N}])|(?<=(?:\b\w|\d|\)) )%%(?= (?:\w\b|\d))|(?<![^\s("“*])%%(?=(?:${MAGIC})\b)`,
  "uy",
);

export function isLiteralPercents(text: string, at: number): boolean {
  LITERAL_PERCENTS.lastIndex = at;
  return LITERAL_PERCENTS.test(text);
}

/** Removes each %%note%% that opens and closes on one line: "a %%b%%." → "a." */
export function withoutNotes(text: string): string {
  return text.replace(/( ?)(?<!%)%%(?!%).*?%%(?!%)/g, (match, space: string, at: number) => {
    const end = at + match.length;
    if (isLiteralPercents(text, at + space.length) && isLiteralPercents(text, end - 2)) {
      return match;
    }
    const precedesWord = /[\p{L}\p{N}"'[]/u.test(text[end] ?? "");
    return precedesWord ? space : "";
  });
}

/** A few words on one line, without %%notes%% or <!-- comments -->. */
export function publicWords(text: string): string {
  return withoutNotes(text.replace(/\s*\n\s*/g, " ")).replace(/ ?<!--.*?-->/g, "");
}

/** Where a note starts in text that has lost its whole ones, or -1. */
export function indexOfUnclosedNote(text: string): number {
  return text.matchAll(/%%/g).find(({ index }) => !isLiteralPercents(text, index))?.index ?? -1;
}
