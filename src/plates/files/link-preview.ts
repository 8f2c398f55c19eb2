// The image that other sites show for a link (its Open Graph image). Lengths are in pixels.
import { createCanvas, type CanvasRenderingContext2D } from "canvas";
import { aspectOf, cameraOf } from "../../ifs/geometry/shot.ts";
import { pageColoursFor } from "../colour/ink.ts";
import { hex } from "../colour/rgb.ts";
import { PREVIEW_SIZE, type Drawing } from "../drawing.ts";
import { drawPlate } from "../renderer.ts";
import { toCanvas } from "./encode.ts";
import { Typeface, type TextLine } from "./typeface.ts";

/** The room for the plate, which is centred from top to bottom. */
interface PlateBox {
  centreX: number;
  width: number;
  height: number;
}

const [WIDTH, HEIGHT] = PREVIEW_SIZE;
const PLATE_BESIDE_TEXT: PlateBox = { centreX: 880, width: 560, height: 570 };
const PLATE_ALONE: PlateBox = { centreX: WIDTH / 2, width: 1080, height: 570 };
const TEXT_COLUMN = { left: 72, width: 500 };
const TITLE = {
  largeSize: 72,
  smallSize: 52,
  maxLengthWhenLarge: 36,
  maxLines: 4,
  lineHeightEms: 1.12,
  middleBaseline: HEIGHT / 2 - 10,
};
const SUBTITLE = { size: 30, maxLines: 2, lineHeight: 38, belowTitle: 64, opacity: 0.7 };

let serif: Promise<Typeface> | undefined;

/** No lines at all if the face cannot set the text. */
function wrapToColumn(face: Typeface, text: string, size: number, maxLines: number): TextLine[] {
  return face.canSet(text) ? face.wrap(text, TEXT_COLUMN.width / size, maxLines) : [];
}

/** Small for a long title, and for one with a word that would have to be broken at the large size. */
function titleSizeFor(face: Typeface, title: string): number {
  const isTooWide = (word: string): boolean =>
    face.canSet(word) && TITLE.largeSize * face.line(word).width > TEXT_COLUMN.width;
  const hasWideWord = title.split(/\s+/).some(isTooWide);
  return hasWideWord || title.length > TITLE.maxLengthWhenLarge ? TITLE.smallSize : TITLE.largeSize;
}

/** Fills the glyphs' own outlines, so that no font of the machine's can stand in. */
function fillLine(
  context: CanvasRenderingContext2D,
  line: TextLine,
  size: number,
  baseline: number,
): void {
  for (const { text, font, offset } of line.runs) {
    const { glyphs, positions } = font.layout(text);
    const scale = size / font.unitsPerEm;
    let x = TEXT_COLUMN.left + size * offset;
    glyphs.forEach((glyph, i) => {
      const { xOffset, yOffset, xAdvance } = positions[i];
      context.setTransform(scale, 0, 0, -scale, x + scale * xOffset, baseline - scale * yOffset);
      context.beginPath();
      glyph.path.toFunction()(context);
      context.fill();
      x += scale * xAdvance;
    });
  }
}

/** Draws the plate as large as fits the box, in its true proportions. */
function placePlate(context: CanvasRenderingContext2D, drawing: Drawing, box: PlateBox): void {
  const aspect = aspectOf(drawing.shot);
  const width = Math.ceil(Math.min(box.width, box.height * aspect));
  const height = Math.ceil(Math.min(box.height, box.width / aspect));
  const left = Math.round(box.centreX - width / 2);
  const top = Math.round((HEIGHT - height) / 2);
  const plate = drawPlate(drawing, cameraOf(drawing.shot, width, height));
  context.drawImage(toCanvas(plate), left, top);
}

/**
 * A JPEG of the title beside the plate. Where the face cannot set the title the plate stands alone,
 * and the sites that show it print the title beneath.
 */
export async function linkPreview(
  drawing: Drawing,
  title: string,
  subtitle: string,
): Promise<Buffer> {
  serif ??= Typeface.serif();
  const face = await serif;
  const titleSize = titleSizeFor(face, title);
  const titleLines = wrapToColumn(face, title, titleSize, TITLE.maxLines);
  const hasText = titleLines.length > 0;

  const canvas = createCanvas(WIDTH, HEIGHT);
  const context = canvas.getContext("2d");
  const colours = pageColoursFor(drawing.ink);
  context.fillStyle = hex(colours.paper);
  context.fillRect(0, 0, WIDTH, HEIGHT);
  placePlate(context, drawing, hasText ? PLATE_BESIDE_TEXT : PLATE_ALONE);

  if (hasText) {
    const lastLine = titleLines.length - 1;
    const baselineOf = (line: number): number =>
      TITLE.middleBaseline + TITLE.lineHeightEms * titleSize * (line - lastLine / 2);
    context.fillStyle = hex(colours.text);
    titleLines.forEach((line, i) => fillLine(context, line, titleSize, baselineOf(i)));

    const subtitleBaseline = baselineOf(lastLine) + SUBTITLE.belowTitle;
    context.globalAlpha = SUBTITLE.opacity;
    wrapToColumn(face, subtitle, SUBTITLE.size, SUBTITLE.maxLines).forEach((line, i) =>
      fillLine(context, line, SUBTITLE.size, subtitleBaseline + SUBTITLE.lineHeight * i),
    );
  }
  return canvas.toBuffer("image/jpeg", { quality: 0.8 });
}
