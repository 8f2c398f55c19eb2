import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";
import { groundFor, hex, mix, type Ink } from "../../plates/colour/ink.ts";
import type { Line } from "../../plates/files/typeface.ts";
import { PAPERS, type Paper } from "./papers.ts";

const POINTS_PER_MM = 72 / 25.4;
/** A4's shorter side, in points. On that sheet a unit of the layout is a point. */
const A4_SIDE = 595;
/** Type and margins grow more slowly than the sheet, which leaves more of a large one to the fern. */
const GROWTH = 0.6;
/** From the edge of the paper to the frame. */
const BORDER = 30;

/** The pages of a PDF. All sizes of paper share one layout, in units of `scale` points. */
export class Sheet {
  readonly width: number;
  readonly height: number;
  readonly scale: number;
  readonly #colours: Record<"paper" | "text" | "soft" | "rule", string>;
  readonly #document: PDFKit.PDFDocument;

  constructor(size: Paper, isWide: boolean, ink: Ink, info: PDFKit.DocumentInfo) {
    const points = PAPERS[size].map((length) => POINTS_PER_MM * length);
    this.scale = (points[0] / A4_SIDE) ** GROWTH;
    if (isWide) points.reverse();
    [this.width, this.height] = points.map((length) => length / this.scale);
    const { paper, text } = groundFor(ink);
    const toward = (share: number): string => hex(mix(text, paper, share));
    this.#colours = { paper: toward(1), text: toward(0), soft: toward(0.25), rule: toward(0.65) };
    this.#document = new PDFDocument({
      size: points,
      margin: 0,
      autoFirstPage: false,
      displayTitle: true,
      info,
    });
  }

  /** Starts a page of bare paper within a double rule. */
  addPage(): void {
    const { width, height, scale } = this;
    const page = this.#document.addPage();
    page.rect(0, 0, scale * width, scale * height).fill(this.#colours.paper);
    for (const [inset, weight] of [
      [BORDER, 0.7],
      [BORDER + 3, 0.25],
    ]) {
      const corner = inset;
      const across = width - 2 * inset;
      const down = height - 2 * inset;
      page.rect(scale * corner, scale * corner, scale * across, scale * down);
      page.lineWidth(scale * weight).stroke(this.#colours.soft);
    }
  }

  write(line: Line, size: number, x: number, baseline: number, tone: "text" | "soft"): void {
    const { scale } = this;
    for (const { text, font, at } of line.runs) {
      // pdfkit takes an opened font, though its types do not say so.
      this.#document.font(font as unknown as Buffer, scale * size).fillColor(this.#colours[tone]);
      // With `features` a run is shaped whole, as it was measured, and not word by word.
      const options = { lineBreak: false, baseline: "alphabetic" as const, features: [] };
      this.#document.text(text, scale * (x + size * at), scale * baseline, options);
    }
  }

  /** A level hairline, centred on the page. */
  rule(length: number, y: number): void {
    const { width, scale } = this;
    this.#document
      .moveTo((scale * (width - length)) / 2, scale * y)
      .lineTo((scale * (width + length)) / 2, scale * y)
      .lineWidth(scale * 0.35)
      .stroke(this.#colours.rule);
  }

  /** A PNG picture, centred across the page, with its own centre at the height `middle`. */
  place(png: ArrayBuffer, width: number, height: number, middle: number): void {
    const left = (this.width - width) / 2;
    const top = middle - height / 2;
    const { scale } = this;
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
