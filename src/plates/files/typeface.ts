import { readFile } from "node:fs/promises";
import { create, type Font } from "fontkit";
import decompress from "woff2-encoder/decompress";

/** Text that one font sets, starting `at` this many ems along its line. */
export interface Run {
  text: string;
  font: Font;
  at: number;
}

export interface Line {
  runs: Run[];
  /** In ems. */
  width: number;
}

const SUBSETS = ["latin", "latin-ext", "greek", "cyrillic", "cyrillic-ext", "vietnamese"];
/** For the mathematical signs that the serif lacks. */
const SYMBOLS = ["Main-Regular", "Math-Italic"];
/** More than any title or caption has room for. */
const MAX_LETTERS = 1000;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

async function bundled(file: string): Promise<Font> {
  return create(await decompress(await readFile(new URL(import.meta.resolve(file))))) as Font;
}

/** Letters as a reader counts them, each with its accents. */
function lettersOf(text: string): string[] {
  return Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
}

export function hasLetter(font: Font, letter: string): boolean {
  return [...letter].every((sign) => font.hasGlyphForCodePoint(sign.codePointAt(0)!));
}

/** Sets lines of text, taking each letter from the first of its fonts that has it. */
export class Typeface {
  readonly fonts: readonly Font[];

  /** The site's own face, which looks the same on a machine with no fonts. */
  static async serif(style: "normal" | "italic" = "normal"): Promise<Typeface> {
    const files = [
      ...SUBSETS.map(
        (name) => `@fontsource/source-serif-4/files/source-serif-4-${name}-400-${style}.woff2`,
      ),
      ...SYMBOLS.map((name) => `katex/dist/fonts/KaTeX_${name}.woff2`),
    ];
    const fonts: Font[] = [];
    for (const file of files) fonts.push(await bundled(file));
    return new Typeface(fonts);
  }

  constructor(fonts: readonly Font[]) {
    this.fonts = fonts;
  }

  /** The letters of the text that no font has. */
  lacks(text: string): string[] {
    return [...new Set(lettersOf(this.#tidied(text)))].filter((letter) => !this.#fontFor(letter));
  }

  /** Whether every letter can be set, in its right place. Mixed directions of writing cannot. */
  canSet(text: string): boolean {
    if (this.lacks(text).length > 0) return false;
    if (!RIGHT_TO_LEFT.test(text)) return true;
    const others = this.#tidied(text).split(RIGHT_TO_LEFT).join("");
    return /^[ .,:!?-]*$/.test(others) && !/\p{N}/u.test(text) && this.line(text).runs.length === 1;
  }

  /** The text on one line. It must lack no letter. */
  line(text: string): Line {
    const runs: Run[] = [];
    for (const letter of lettersOf(this.#tidied(text))) {
      const last = runs.at(-1);
      const goesOn = last && /[\p{P} ]/u.test(letter) && hasLetter(last.font, letter);
      const font = goesOn ? last.font : this.#fontFor(letter)!;
      if (font === last?.font) last.text += letter;
      else runs.push({ text: letter, font, at: 0 });
    }
    let width = 0;
    for (const run of runs) {
      run.at = width;
      width += run.font.layout(run.text).advanceWidth / run.font.unitsPerEm;
    }
    return { runs, width };
  }

  /** At most `count` lines of `width` ems. Text that is left over ends in an ellipsis. */
  wrap(text: string, width: number, count: number): Line[] {
    const lines: Line[] = [];
    for (let rest = lettersOf(this.#tidied(text)); rest.length > 0;) {
      const whole = this.line(rest.join(""));
      if (whole.width <= width) return [...lines, whole];
      const ending = lines.length === count - 1 ? "…" : "";
      const upTo = (end: number): Line => this.line(rest.slice(0, end).join("") + ending);
      let end = 1;
      for (let step = 2 ** Math.floor(Math.log2(rest.length)); step >= 1; step /= 2) {
        if (upTo(end + step).width <= width) end += step;
      }
      if (rest.lastIndexOf(" ", end) > 0) end = rest.lastIndexOf(" ", end);
      lines.push(upTo(end));
      rest = ending ? [] : rest.slice(rest[end] === " " ? end + 1 : end);
    }
    return lines;
  }

  #fontFor(letter: string): Font | undefined {
    return this.fonts.find((font) => hasLetter(font, letter));
  }

  /** Without what is not meant to show, and without emoji, which words can do without. */
  #tidied(text: string): string {
    return text
      .slice(0, MAX_LETTERS)
      .normalize()
      .replace(/[\u2010\u2011]/g, "-")
      .replace(/[\p{Extended_Pictographic}\p{Emoji_Presentation}\u20e3]/gu, (sign) =>
        this.#fontFor(sign) ? sign : "",
      )
      .replace(/[\p{Default_Ignorable_Code_Point}\p{Cs}]/gu, "")
      .replace(/[\s\p{Cc}]+/gu, " ")
      .trim();
  }
}
