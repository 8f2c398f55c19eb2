import { createCanvas, type CanvasRenderingContext2D } from "canvas";
import { aspectOf, cameraOf } from "../../ifs/geometry/shot.ts";
import { groundFor, hex } from "../colour/ink.ts";
import { PREVIEW_SIZE, type Drawing } from "../drawing.ts";
import { drawPlate } from "../renderer.ts";
import { canvasOf } from "./encode.ts";
import { Typeface, type Line } from "./typeface.ts";

const [WIDTH, HEIGHT] = PREVIEW_SIZE;
const BESIDE_TEXT = { centre: 880, width: 560, height: 570 };
const ALONE = { centre: WIDTH / 2, width: 1080, height: 570 };
const TEXT = { left: 72, width: 500, lines: 4 };
const SUBTITLE_SIZE = 30;

let serif: Promise<Typeface> | undefined;

/** Fills the glyphs' own outlines, so that no font of the machine's can stand in. */
function write(context: CanvasRenderingContext2D, line: Line, size: number, y: number): void {
  for (const { text, font, at } of line.runs) {
    const { glyphs, positions } = font.layout(text);
    const scale = size / font.unitsPerEm;
    let x = TEXT.left + size * at;
    glyphs.forEach((glyph, i) => {
      const { xOffset, yOffset, xAdvance } = positions[i];
      context.setTransform(scale, 0, 0, -scale, x + scale * xOffset, y - scale * yOffset);
      context.beginPath();
      glyph.path.toFunction()(context);
      context.fill();
      x += scale * xAdvance;
    });
  }
}

/**
 * The card that other sites show for a link: the title beside the plate, in true proportions. Where
 * the face cannot set the title the plate stands alone, and those sites print the title beneath it.
 */
export async function linkPreview(
  drawing: Drawing,
  title: string,
  subtitle: string,
): Promise<Buffer> {
  const face = await (serif ??= Typeface.serif());
  const wrapped = (text: string, size: number, count: number): Line[] =>
    face.canSet(text) ? face.wrap(text, TEXT.width / size, count) : [];
  // A word is broken only if it is too long even at the smaller size.
  const hasLongWord = title
    .split(/\s+/)
    .some((word) => face.canSet(word) && 72 * face.line(word).width > TEXT.width);
  const size = title.length > 36 || hasLongWord ? 52 : 72;
  const lines = wrapped(title, size, TEXT.lines);

  const canvas = createCanvas(WIDTH, HEIGHT);
  const context = canvas.getContext("2d");
  const { paper, text } = groundFor(drawing.ink);
  context.fillStyle = hex(paper);
  context.fillRect(0, 0, WIDTH, HEIGHT);

  const plate = lines.length > 0 ? BESIDE_TEXT : ALONE;
  const aspect = aspectOf(drawing.shot);
  const height = Math.ceil(Math.min(plate.height, plate.width / aspect));
  const width = Math.ceil(Math.min(plate.width, plate.height * aspect));
  const [left, top] = [plate.centre - width / 2, (HEIGHT - height) / 2].map(Math.round);
  context.drawImage(canvasOf(drawPlate(drawing, cameraOf(drawing.shot, width, height))), left, top);

  context.fillStyle = hex(text);
  const baselineOf = (line: number): number =>
    HEIGHT / 2 - 10 + 1.12 * size * (line - (lines.length - 1) / 2);
  lines.forEach((line, i) => write(context, line, size, baselineOf(i)));
  context.globalAlpha = 0.7;
  wrapped(lines.length > 0 ? subtitle : "", SUBTITLE_SIZE, 2).forEach((line, i) =>
    write(context, line, SUBTITLE_SIZE, baselineOf(lines.length - 1) + 64 + 38 * i),
  );
  return canvas.toBuffer("image/jpeg", { quality: 0.88 });
}
