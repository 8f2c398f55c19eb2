// Tells which code page a file that is not Unicode is in. Many bytes are valid in several, so a
// reading is judged by whether it gives whole words, made of the letters that its script uses most.

interface CodePage {
  /** As `TextDecoder` knows it. */
  name: string;
  /** The ISO 15924 code of the script that it was made for. */
  script: string;
  /** The letters in everyday use. */
  common: () => string;
  /** The least share of real text that those make up. */
  minShare: number;
  /** So many different letters rule out chance. Fewer would decode shorter files, and misread more. */
  minLetters: number;
}

/** The characters of a range of two-byte codes. Each row of codes starts at `firstTrail`. */
function charactersIn(name: string, first: number, last: number, firstTrail: number): string {
  const bytes: number[] = [];
  for (let code = first; code <= last; code++) {
    // The line break keeps a code that has no character from spoiling the next.
    if ((code & 0xff) >= firstTrail) bytes.push(code >> 8, code & 0xff, 0x0a);
  }
  return new TextDecoder(name).decode(Uint8Array.from(bytes));
}

/** Korean precedes Chinese, since every Hangul syllable is also a common character in GBK. */
const CODE_PAGES: readonly CodePage[] = [
  {
    name: "Shift-JIS",
    script: "Jpan",
    // Kana, and the first level of kanji.
    common: () => charactersIn("Shift-JIS", 0x8140, 0x9872, 0x40),
    minShare: 0.8,
    minLetters: 3,
  },
  {
    name: "EUC-KR",
    script: "Kore",
    common: () => charactersIn("EUC-KR", 0xb0a1, 0xc8fe, 0xa1),
    minShare: 0.97,
    minLetters: 10,
  },
  {
    name: "GBK",
    script: "Hans",
    // The first level of GB 2312.
    common: () => charactersIn("GBK", 0xb0a1, 0xd7f9, 0xa1),
    minShare: 0.8,
    minLetters: 4,
  },
  {
    name: "Windows-1251",
    script: "Cyrl",
    // Greek, Hebrew and Arabic also decode to Cyrillic letters, but seldom to these.
    common: () => "оеаиінтсрвлк",
    minShare: 0.52,
    minLetters: 8,
  },
];

/** What is outside ASCII, and is no sign or space. */
const LETTER = /[^\0-\x7f\p{P}\p{S}\p{Z}]/gu;
/** A letter that touches no ASCII letter. Western text that is misread has few: "Blдttchen", "it痴". */
const APART = /(?<![A-Za-z])[^\P{L}\0-\x7f](?![A-Za-z])/gu;
/** Two or more letters outside ASCII, which are not the middle of a Western word. */
const WORD = /(?<![A-Za-z])[^\P{L}\0-\x7f]{2,}(?![A-Za-z])/gu;
/** A capital inside a word, as when Chinese is read as Cyrillic: "ёЕВК". */
const ODD_CASE = /\p{Ll}\p{Lu}/u;
/** How many words are enough to judge by. */
const SAMPLE_LENGTH = 5000;

interface Reading {
  page: CodePage;
  text: string;
  /** Whether most of its letters stand apart from ASCII words. */
  standsApart: boolean;
  /** How many different letters its words have, or 0 if they are unlike the script's. */
  evidence: number;
}

function evidenceFor({ common, minShare }: CodePage, text: string): number {
  const words = text.match(WORD)?.slice(0, SAMPLE_LENGTH) ?? [];
  const letters = [...words.join("").toLowerCase()];
  const known = new Set(common());
  const likely = [...words.filter((word) => !ODD_CASE.test(word)).join("")].filter((letter) =>
    known.has(letter.toLowerCase()),
  );
  return likely.length >= minShare * letters.length ? new Set(letters).size : 0;
}

function readingsOf(bytes: Uint8Array): Reading[] {
  return CODE_PAGES.flatMap((page) => {
    const text = new TextDecoder(page.name).decode(bytes);
    if (text.includes("\ufffd")) return [];
    const countOf = (pattern: RegExp): number => text.length - text.replace(pattern, "").length;
    const standsApart = 2 * countOf(APART) >= countOf(LETTER);
    return { page, text, standsApart, evidence: evidenceFor(page, text) };
  });
}

interface Detection {
  /** The text and its code page, if the bytes or the language make that plain. */
  decoded?: { name: string; text: string };
  /** The code pages that it might be in. */
  suspects: string[];
}

/** `lang` is the BCP 47 tag of the language that the file is expected to be in. */
export function detectCodePage(bytes: Uint8Array, lang: string): Detection {
  const readings = readingsOf(bytes);
  const likely = readings.filter(({ evidence }) => evidence > 0);
  const { script } = new Intl.Locale(lang).maximize();
  const expected = readings.find(({ page }) => page.script === script);
  // Only the likeliest counts, or Korean that is too short to be sure of would pass for Chinese.
  const plain = likely.slice(0, 1).find(({ page, evidence }) => evidence >= page.minLetters);
  const chosen =
    likely.find((reading) => reading === expected) ??
    plain ??
    (expected?.standsApart ? expected : undefined);
  const suspects = readings.filter(({ standsApart, evidence }) => standsApart && evidence > 1);
  return {
    decoded: chosen && { name: chosen.page.name, text: chosen.text },
    suspects: suspects.map(({ page }) => page.name),
  };
}
