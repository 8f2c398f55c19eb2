// Puts a line that mixes directions of writing in the order in which it is seen.
import bidiFactory from "bidi-js";
import type { Direction } from "../../language/direction.ts";

export interface PlacedGrapheme {
  /** A bracket in right-to-left text has been turned round. */
  text: string;
  /** Its place in the text as it is read. */
  index: number;
  isRightToLeft: boolean;
}

const bidi = bidiFactory();

/** That of the first letter. */
export function paragraphDirection(text: string): Direction {
  const [paragraph] = bidi.getEmbeddingLevels(text).paragraphs;
  return paragraph?.level === 1 ? "rtl" : "ltr";
}

/** From left to right, by the Unicode Bidirectional Algorithm. */
export function inVisualOrder(
  graphemes: readonly string[],
  direction: Direction,
): PlacedGrapheme[] {
  // The library reads code units, so one of them stands for each grapheme.
  const standIns = graphemes.map(([first]) => (first.length === 1 ? first : "a")).join("");
  const embedding = bidi.getEmbeddingLevels(standIns, direction);
  return bidi.getReorderedIndices(standIns, embedding).map((index) => {
    const isRightToLeft = embedding.levels[index] % 2 === 1;
    const mirrored = isRightToLeft && bidi.getMirroredCharacter(graphemes[index]);
    return { text: mirrored || graphemes[index], index, isRightToLeft };
  });
}
