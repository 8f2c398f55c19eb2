// Text layout for link previews and prints. Lengths are in ems.
import { readFile } from "node:fs/promises";
import { create, type Font } from "fontkit";
import decompress from "woff2-encoder/decompress";
import type { Direction } from "../../language/direction.ts";
import { inVisualOrder, paragraphDirection } from "./bidi.ts";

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

const PUNCTUATION_OR_SPACE = /[\p{P} ]/u;
/** The hyphen and the non-breaking hyphen, which look like "-". */
const UNICODE_HYPHENS = /[\u2010\u2011]/g;
/** "🌿", half of a flag, or the keycap that encloses a digit. */
const EMOJI = /[\p{Extended_Pictographic}\p{Emoji_Presentation}\u20e3]/gu;
/** The zero-width non-joiner and joiner, which spell words in Persian, Sinhala and others. */
const JOINERS = /[\u200c\u200d]/g;
/** The marks that steer the direction of the text round them, and have no glyph. */
const DIRECTION_MARK = /^\p{Bidi_Control}$/u;
/** A soft hyphen, a zero-width space, a lone surrogate and the like, but none of those above. */
const INVISIBLE = /(?![\u200c\u200d\p{Bidi_Control}])[\p{Default_Ignorable_Code_Point}\p{Cs}]/gu;
/** A joiner that follows no letter, as those of a dropped emoji do. */
const STRAY_JOINERS = /(?<![\p{L}\p{M}])[\u200c\u200d]+/gu;
const SPACES_AND_CONTROLS = /[\s\p{Cc}]+/gu;

async function loadWoff2(specifier: string): Promise<Font> {
  const compressed = await readFile(new URL(import.meta.resolve(specifier)));
  return create(await decompress(compressed)) as Font;
}

/** Letters as a reader counts them: "e\u0300s" gives ["e\u0300", "s"]. */
function graphemesOf(text: string): string[] {
  return Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
}

function hasEveryGlyph(font: Font, text: string): boolean {
  return [...text].every((character) => font.hasGlyphForCodePoint(character.codePointAt(0)!));
}

/** A font that has a script which needs joiners has those too, so they do not count. */
export function hasGlyphsFor(font: Font, grapheme: string): boolean {
  return hasEveryGlyph(font, grapheme.replace(JOINERS, ""));
}

/** Graphemes of one font and one direction, from left to right. */
interface Stretch {
  font: Font;
  isRightToLeft: boolean;
  graphemes: string[];
}

/** A font turns its text round if that is of a right-to-left script, digits and all. */
function textForFont({ font, graphemes }: Stretch): string {
  const usable = graphemes.map((each) =>
    hasEveryGlyph(font, each) ? each : each.replace(JOINERS, ""),
  );
  const willBeTurned = font.layout(usable.join("")).direction === "rtl";
  return (willBeTurned ? usable.toReversed() : usable).join("");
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
    return [...distinct].filter((each) => !DIRECTION_MARK.test(each) && !this.#fontFor(each));
  }

  canSet(text: string): boolean {
    return this.missingFrom(text).length === 0;
  }

  /** The text on one line, in its paragraph's direction. No grapheme of it may be missing. */
  line(text: string, direction = paragraphDirection(text)): TextLine {
    const runs: Run[] = [];
    let width = 0;
    for (const stretch of this.#stretchesOf(text, direction)) {
      const { font } = stretch;
      const run = { text: textForFont(stretch), font, offset: width };
      runs.push(run);
      width += font.layout(run.text).advanceWidth / font.unitsPerEm;
    }
    return { runs, width };
  }

  /** Text that is left over after `maxLines` gives way to an ellipsis. */
  wrap(text: string, width: number, maxLines: number): TextLine[] {
    const lines: TextLine[] = [];
    const direction = paragraphDirection(text);
    let rest = graphemesOf(this.#clean(text));
    while (rest.length > 0) {
      const whole = this.line(rest.join(""), direction);
      if (whole.width <= width) return [...lines, whole];

      const isLast = lines.length === maxLines - 1;
      const suffix = isLast ? "…" : "";
      const fitting = this.#countFitting(rest, suffix, width);
      const lastSpace = rest.lastIndexOf(" ", fitting);
      const end = lastSpace > 0 ? lastSpace : fitting;
      lines.push(this.line(rest.slice(0, end).join("") + suffix, direction));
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

  #stretchesOf(text: string, direction: Direction): Stretch[] {
    const graphemes = graphemesOf(this.#clean(text));
    const fonts = this.#fontsFor(graphemes);
    const stretches: Stretch[] = [];
    for (const { text: grapheme, index, isRightToLeft } of inVisualOrder(graphemes, direction)) {
      if (DIRECTION_MARK.test(grapheme)) continue;
      const font = fonts[index]!;
      const last = stretches.at(-1);
      if (last?.font === font && last.isRightToLeft === isRightToLeft) {
        last.graphemes.push(grapheme);
      } else stretches.push({ font, isRightToLeft, graphemes: [grapheme] });
    }
    return stretches;
  }

  /** Punctuation and spaces stay in the font of the text before them, if it has them. */
  #fontsFor(graphemes: readonly string[]): (Font | undefined)[] {
    let font: Font | undefined;
    return graphemes.map((grapheme) => {
      const keepsFont = font && PUNCTUATION_OR_SPACE.test(grapheme) && hasGlyphsFor(font, grapheme);
      if (!keepsFont) font = this.#fontFor(grapheme);
      return font;
    });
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
      .replace(STRAY_JOINERS, "")
      .replace(SPACES_AND_CONTROLS, " ")
      .trim();
  }
}
