import { sum } from "../../ifs/numbers.ts";
import type { Typeface } from "../../plates/files/typeface.ts";
import type { Sheet, TextColour } from "./sheet.ts";

/** Something to draw across the page, which knows its height before it is given its place. */
export interface LayoutBlock {
  height: number;
  draw: (top: number) => void;
}

export interface TextStyle {
  size: number;
  colour: TextColour;
}

const LINE_HEIGHT_EMS = 1.3;
/** A paragraph may take this share of the width between the margins. */
const PARAGRAPH_WIDTH_SHARE = 0.9;
const MAX_PARAGRAPH_LINES = 3;

export function spacer(height: number): LayoutBlock {
  return { height, draw: () => {} };
}

/** The blocks, one below another. */
export function stacked(blocks: LayoutBlock[]): LayoutBlock {
  const draw = (top: number): void => {
    for (const block of blocks) {
      block.draw(top);
      top += block.height;
    }
  };
  return { height: sum(blocks.map(({ height }) => height)), draw };
}

/** Empty text takes no room. */
export function centredParagraph(
  sheet: Sheet,
  text: string,
  face: Typeface,
  { size, colour }: TextStyle,
): LayoutBlock {
  const widthEms = (PARAGRAPH_WIDTH_SHARE * sheet.contentWidth) / size;
  const lines = face.wrap(text, widthEms, MAX_PARAGRAPH_LINES).map((line): LayoutBlock => {
    const left = (sheet.width - size * line.width) / 2;
    return {
      height: LINE_HEIGHT_EMS * size,
      draw: (top) => sheet.drawText(line, size, left, top + size, colour),
    };
  });
  return stacked(lines);
}
