// Text layout for link previews and prints. Lengths are in ems.
import { readFile } from "node:fs/promises";
import { create, type Font } from "fontkit";
import decompress from "woff2-encoder/decompress";

/** A stretch of a line that is set in one font. */
interface Run {
  text: string;
  font: Font;
  /** From the start of the line. */
  offset: number;
}

export interface TextLine {
  runs: Run[];
  width: number;
}

const SERIF_SUBSETS = ["latin", "latin-ext", "greek", "cyrillic", "cyrillic-ext", "vietnamese"];
/** For the mathematical signs that the serif lacks. */
const KATEX_FONTS = ["Main-Regular", "Math-Italic"];
/** More than any title or caption has room for. */
const MAX_TEXT_LENGTH = 1000;

/** A letter of Hebrew, Arabic or a neighbouring script, such as "ש". */
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
/** Text that has no direction of its own, such as ", " or "?!". */
const ONLY_NEUTRAL = /^[ .,:!?-]*$/;
const DIGIT = /\p{N}/u;
const PUNCTUATION_OR_SPACE = /[\p{P} ]/u;
/** The hyphen and the non-breaking hyphen, which look like "-". */
const UNICODE_HYPHENS = /[\u2010\u2011]/g;
/** "🌿", half of a flag, or the keycap that encloses a digit. */
const EMOJI = /[\p{Extended_Pictographic}\p{Emoji_Presentation}\u20e3]/gu;
/** A soft hyphen, a zero-width space, a lone surrogate and the like. */
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Cs}]/gu;
const SPACES_AND_CONTROLS = /[\s\p{Cc}]+/gu;

async function loadWoff2(specifier: string): Promise<Font> {
  const compressed = await readFile(new URL(import.meta.resolve(specifier)));
  return create(await decompress(compressed)) as Font;
}

/** Letters as a reader counts them: "e\u0300s" gives ["e\u0300", "s"]. */
function graphemesOf(text: string): string[] {
  return Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
}

export function hasGlyphsFor(font: Font, grapheme: string): boolean {
  return [...grapheme].every((character) => font.hasGlyphForCodePoint(character.codePointAt(0)!));
}

/** Sets lines of text with font fallback: each grapheme comes from the first font that has it. */
export class Typeface {
  readonly fonts: readonly Font[];

  /** The site's own face, which looks the same on a machine with no fonts. */
  static async serif(style: "normal" | "italic" = "normal"): Promise<Typeface> {
    const specifiers = [
      ...SERIF_SUBSETS.map(
        (name) => `@fontsource/source-serif-4/files/source-serif-4-${name}-400-${style}.woff2`,
      ),
      ...KATEX_FONTS.map((name) => `katex/dist/fonts/KaTeX_${name}.woff2`),
    ];
    const fonts: Font[] = [];
    for (const specifier of specifiers) fonts.push(await loadWoff2(specifier));
    return new Typeface(fonts);
  }

  constructor(fonts: readonly Font[]) {
    this.fonts = fonts;
  }

  /** The graphemes of the text that no font has. */
  missingFrom(text: string): string[] {
    const distinct = new Set(graphemesOf(this.#clean(text)));
    return [...distinct].filter((grapheme) => !this.#fontFor(grapheme));
  }

  /** Whether every grapheme can be set, in its right place. */
  canSet(text: string): boolean {
    if (this.missingFrom(text).length > 0) return false;
    if (!RIGHT_TO_LEFT.test(text)) return true;

    // There is no bidirectional layout here. A font can reverse only one run, and only as a whole.
    const otherCharacters = this.#clean(text).split(RIGHT_TO_LEFT).join("");
    if (!ONLY_NEUTRAL.test(otherCharacters) || DIGIT.test(text)) return false;
    return this.line(text).runs.length === 1;
  }

  /** The text on one line. No grapheme of it may be missing. */
  line(text: string): TextLine {
    const runs: Run[] = [];
    for (const grapheme of graphemesOf(this.#clean(text))) {
      const run = runs.at(-1);
      // Punctuation and spaces stay in the font of the text before them, if it has them.
      const keepsFont =
        run && PUNCTUATION_OR_SPACE.test(grapheme) && hasGlyphsFor(run.font, grapheme);
      const font = keepsFont ? run.font : this.#fontFor(grapheme)!;
      if (font === run?.font) run.text += grapheme;
      else runs.push({ text: grapheme, font, offset: 0 });
    }
    let width = 0;
    for (const run of runs) {
      run.offset = width;
      width += run.font.layout(run.text).advanceWidth / run.font.unitsPerEm;
    }
    return { runs, width };
  }

  /** Text that is left over after `maxLines` gives way to an ellipsis. */
  wrap(text: string, width: number, maxLines: number): TextLine[] {
    const lines: TextLine[] = [];
    let rest = graphemesOf(this.#clean(text));
    while (rest.length > 0) {
      const whole = this.line(rest.join(""));
      if (whole.width <= width) return [...lines, whole];

      const isLast = lines.length === maxLines - 1;
      const suffix = isLast ? "…" : "";
      const fitting = this.#countFitting(rest, suffix, width);
      const lastSpace = rest.lastIndexOf(" ", fitting);
      const end = lastSpace > 0 ? lastSpace : fitting;
      lines.push(this.line(rest.slice(0, end).join("") + suffix));
      if (isLast) break;
      rest = rest.slice(rest[end] === " " ? end + 1 : end);
    }
    return lines;
  }

  /** How many of the graphemes fit before the suffix, by binary search. Never fewer than one. */
  #countFitting(graphemes: string[], suffix: string, width: number): number {
    let count = 1;
    for (let step = 2 ** Math.floor(Math.log2(graphemes.length)); step >= 1; step /= 2) {
      const longer = graphemes.slice(0, count + step).join("") + suffix;
      if (this.line(longer).width <= width) count += step;
    }
    return count;
  }

  #fontFor(grapheme: string): Font | undefined {
    return this.fonts.find((font) => hasGlyphsFor(font, grapheme));
  }

  /** Drops what is not meant to show, and emoji that no font has: "🌿 Fern\u00ad\t2" gives "Fern 2". */
  #clean(text: string): string {
    return text
      .slice(0, MAX_TEXT_LENGTH)
      .normalize()
      .replace(UNICODE_HYPHENS, "-")
      .replace(EMOJI, (emoji) => (this.#fontFor(emoji) ? emoji : ""))
      .replace(INVISIBLE, "")
      .replace(SPACES_AND_CONTROLS, " ")
      .trim();
  }
}
