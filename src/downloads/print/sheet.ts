import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";
import { pageColoursFor, type Ink } from "../../plates/colour/ink.ts";
import { hex, mix } from "../../plates/colour/rgb.ts";
import type { TextLine } from "../../plates/files/typeface.ts";
import { PAPERS, type Paper } from "./papers.ts";

export type TextColour = "strong" | "muted";

const POINTS_PER_MM = 72 / 25.4;
/** A4's shorter side, in points. On that sheet a unit of the layout is a point. */
const A4_SIDE = 595;
/** Type and margins grow as this power of the sheet's size, which leaves more of a large one to the fern. */
const SCALE_EXPONENT = 0.6;
/** From the edge of the paper to the text and the plate. */
export const PAGE_MARGIN = 58;
/** The double line round a page. Insets are from the edge of the paper. */
const BORDER_LINES = [
  { inset: 30, lineWidth: 0.7 },
  { inset: 33, lineWidth: 0.25 },
];
const RULE_LINE_WIDTH = 0.35;

/** The pages of a PDF. All sizes of paper share one layout, in units of `scale` points. */
export class Sheet {
  readonly width: number;
  readonly height: number;
  /** The width between the margins. */
  readonly contentWidth: number;
  readonly scale: number;
  readonly #colours: Record<TextColour | "paper" | "rule", string>;
  readonly #document: PDFKit.PDFDocument;

  constructor(size: Paper, isLandscape: boolean, ink: Ink, info: PDFKit.DocumentInfo) {
    const [shortSide, longSide] = PAPERS[size].map((mm) => POINTS_PER_MM * mm);
    const sizeInPoints = isLandscape ? [longSide, shortSide] : [shortSide, longSide];
    this.scale = (shortSide / A4_SIDE) ** SCALE_EXPONENT;
    this.width = sizeInPoints[0] / this.scale;
    this.height = sizeInPoints[1] / this.scale;
    this.contentWidth = this.width - 2 * PAGE_MARGIN;

    const { paper, text } = pageColoursFor(ink);
    this.#colours = {
      paper: hex(paper),
      strong: hex(text),
      muted: hex(mix(text, paper, 0.25)),
      rule: hex(mix(text, paper, 0.65)),
    };
    this.#document = new PDFDocument({
      size: sizeInPoints,
      margin: 0,
      autoFirstPage: false,
      displayTitle: true,
      info,
    });
  }

  /** Starts a page of bare paper within its border. */
  addPage(): void {
    const { width, height, scale } = this;
    const page = this.#document.addPage();
    page.rect(0, 0, scale * width, scale * height).fill(this.#colours.paper);
    for (const { inset, lineWidth } of BORDER_LINES) {
      const across = width - 2 * inset;
      const down = height - 2 * inset;
      page.rect(scale * inset, scale * inset, scale * across, scale * down);
      page.lineWidth(scale * lineWidth).stroke(this.#colours.muted);
    }
  }

  drawText(line: TextLine, size: number, left: number, baseline: number, colour: TextColour): void {
    const { scale } = this;
    for (const { text, font, offset } of line.runs) {
      // pdfkit takes an opened font, though its types do not say so.
      this.#document.font(font as unknown as Buffer, scale * size).fillColor(this.#colours[colour]);
      // With `features` a run is shaped whole, as it was measured, and not word by word.
      const options = { lineBreak: false, baseline: "alphabetic" as const, features: [] };
      this.#document.text(text, scale * (left + size * offset), scale * baseline, options);
    }
  }

  /** A horizontal hairline, centred across the page. */
  drawRule(length: number, y: number): void {
    const { width, scale } = this;
    this.#document
      .moveTo((scale * (width - length)) / 2, scale * y)
      .lineTo((scale * (width + length)) / 2, scale * y)
      .lineWidth(scale * RULE_LINE_WIDTH)
      .stroke(this.#colours.rule);
  }

  /** An image, centred across the page. */
  drawPng(png: ArrayBuffer, width: number, height: number, centreY: number): void {
    const { scale } = this;
    const left = (this.width - width) / 2;
    const top = centreY - height / 2;
    this.#document.image(Buffer.from(png), scale * left, scale * top, {
      width: scale * width,
      height: scale * height,
    });
  }

  finish(): Promise<Buffer> {
    this.#document.end();
    return buffer(this.#document);
  }
}
