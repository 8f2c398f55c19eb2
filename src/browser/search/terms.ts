// From words as they are typed to the terms that a search compares.

/** Scripts that put no space between words. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hira}\p{sc=Kana}ー\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}`;
const IS_UNSPACED = new RegExp(`^[${UNSPACED}]`, "u");
const WORD = new RegExp(`[${UNSPACED}]+|(?:(?![${UNSPACED}])[\\p{L}\\p{M}\\p{N}])+`, "gu");
/** Accents, the vowel marks of Hebrew and Arabic, Arabic's stretching line, and what cannot be seen. */
const IGNORED = /[\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u0670\u0640\p{Cf}]/gu;

/** Letters that have no accent to drop, and pairs that are typed for a letter with one. */
const PLAINER: Record<string, string> = {
  ...{ ß: "s", æ: "a", ø: "o", œ: "o", ł: "l", đ: "d", ð: "d", þ: "th", ı: "i" },
  ...{ ss: "s", ae: "a", oe: "o", ue: "u", aa: "a" },
  ...{ ة: "ه", ى: "ي", ی: "ي", ک: "ك" },
};
const HAS_PLAINER = new RegExp(Object.keys(PLAINER).join("|"), "g");
const KATAKANA = /[\u30a1-\u30f6]/g;
const KATAKANA_TO_HIRAGANA = -0x60;

type Rule = [affix: RegExp, replacement: string];

/** For each language, how a plural, or a word with its article, may go back to the plain word. */
const STEM_RULES: Record<string, Rule[] | undefined> = {
  en: [
    [/ies$/, "y"],
    [/ves$/, "f"],
    [/ves$/, "fe"],
    [/es$/, ""],
    [/s$/, ""],
  ],
  de: [
    [/e[nrs]?$/, ""],
    [/[ns]$/, ""],
    [/ern$/, ""],
  ],
  fr: [
    [/aux$/, "al"],
    [/[sx]$/, ""],
  ],
  es: [
    [/ces$/, "z"],
    [/es$/, ""],
    [/s$/, ""],
  ],
  ar: [
    [/^[وفبك]?ال|^لل|^و/, ""],
    [/^(?:[وفبك]?ال|لل)?(.+?)(?:ات|ون|ين|ان|ها|ه)$/, "$1"],
  ],
};
const MIN_STEM_LENGTH = 3;

/** "Blätter", "Blaetter" and "blatter" all give "blatter", and "シダ" gives "しだ". */
function fold(text: string): string {
  return text
    .normalize("NFKD")
    .replace(IGNORED, "")
    .normalize()
    .toLowerCase()
    .replace(HAS_PLAINER, (letters) => PLAINER[letters])
    .replace(KATAKANA, (kana) => String.fromCharCode(kana.charCodeAt(0) + KATAKANA_TO_HIRAGANA));
}

export const isUnspaced = (word: string): boolean => IS_UNSPACED.test(word);

/**
 * The folded words of a text. Where no space parts them, each character stands with the next, so
 * that a word is found wherever it starts: "若い葉" → "若い", "い葉", "葉".
 */
export function wordsOf(text: string): string[] {
  return (fold(text).match(WORD) ?? []).flatMap((word) => {
    if (!isUnspaced(word)) return word;
    const characters = [...word];
    return characters.map((_, i) => characters.slice(i, i + 2).join(""));
  });
}

/** The word, and what it may be a form of: "leaves" → "leaves", "leaf", "leafe", "leav", "leave". */
export function formsOf(word: string, lang: string): string[] {
  const rules = STEM_RULES[lang.split("-")[0]] ?? STEM_RULES.en!;
  const stems = rules.map(([affix, replacement]) => word.replace(affix, replacement));
  return [...new Set([word, ...stems.filter(({ length }) => length >= MIN_STEM_LENGTH)])];
}
