// A print for the wall, as a PDF: the plate at 300 dpi, over its title, table and credits as text.
import type { Row } from "../../formats/table.ts";
import { aspectOf, cameraOf } from "../../ifs/geometry/shot.ts";
import type { Locale } from "../../language/locale.ts";
import type { Drawing } from "../../plates/drawing.ts";
import { platePng, type ProgressCallback } from "../png.ts";
import { centredParagraph, spacer, stacked, type LayoutBlock, type TextStyle } from "./blocks.ts";
import { loadFaces, type Faces } from "./faces.ts";
import type { Paper } from "./papers.ts";
import { PAGE_MARGIN, Sheet } from "./sheet.ts";
import { TABLE_ROW_HEIGHT, tableBlock, type TableWording } from "./table-block.ts";

/** The words and numbers under a plate. */
export interface Legend {
  title: string;
  description?: string;
  rows: Row[];
  author?: string;
  source?: { title?: string; url?: string };
  locale: Locale;
}

/** A legend with every word in place. A text that is left off is empty. */
interface Wording extends TableWording {
  title: string;
  description: string;
  note: string;
  credits: string[];
}

interface Print {
  file: Buffer;
  /** The texts that no font could set. */
  leftOff: string[];
}

const DOTS_PER_POINT = 300 / 72;
/** A plate this much wider than it is tall turns the sheet on its side. */
const LANDSCAPE_ASPECT = 1.5;
/** A table may take this share of the page's height. A longer one has pages of its own. */
const MAX_TABLE_SHARE = 0.2;
/** On a page of its own, a table leaves the height of this many rows for its headings and its note. */
const RESERVED_ROWS = 4;
const GAP_BELOW_PLATE = 10;
/** How far the legend reaches into the bottom margin. */
const LEGEND_OVERHANG = 6;

const TITLE: TextStyle = { size: 24, colour: "strong" };
const LONG_TITLE: TextStyle = { size: 17, colour: "strong" };
const MAX_SHORT_TITLE_LENGTH = 40;
const DESCRIPTION: TextStyle = { size: 10.5, colour: "muted" };
const SMALL_PRINT: TextStyle = { size: 7.5, colour: "muted" };

/** The legend in its language, with each text passed through `edit`. */
function wordingOf(legend: Legend, edit: (text: string) => string): Wording {
  const { title, description = "", rows, author, source, locale } = legend;
  const { t } = locale;
  const [firstSource, secondSource] = [source?.title, source?.url].filter(Boolean);
  const credits = [
    firstSource && t("print.source", { source: firstSource }),
    secondSource,
    author && t("print.author", { author }),
  ];
  return {
    title: edit(title),
    description: edit(description),
    note: edit(t("print.note", { point: "(x, y)", image: "(ax + by + e, cx + dy + f)" })),
    rowHeading: edit(t("table.row")),
    partHeading: edit(t("table.part")),
    credits: credits.map((credit = "") => edit(credit)),
    rows: rows.map((row) => ({ ...row, part: edit(row.part ?? "") })),
  };
}

function distinctTexts(legend: Legend): string[] {
  const texts = new Set<string>();
  wordingOf(legend, (text) => {
    texts.add(text);
    return text;
  });
  return [...texts];
}

function titleBlock(sheet: Sheet, { title }: Wording, faces: Faces): LayoutBlock {
  const style = title.length > MAX_SHORT_TITLE_LENGTH ? LONG_TITLE : TITLE;
  return centredParagraph(sheet, title, faces.roman, style);
}

function tableWithNote(
  sheet: Sheet,
  wording: Wording,
  firstNumber: number,
  faces: Faces,
): LayoutBlock {
  return stacked([
    spacer(12),
    tableBlock(sheet, wording, firstNumber, faces),
    spacer(7),
    centredParagraph(sheet, wording.note, faces.italic, SMALL_PRINT),
  ]);
}

function fitsUnderPlate(sheet: Sheet, rows: Row[]): boolean {
  return rows.length * TABLE_ROW_HEIGHT <= MAX_TABLE_SHARE * sheet.height;
}

function legendBlock(sheet: Sheet, legend: Wording, faces: Faces): LayoutBlock {
  const { description, credits, rows } = legend;
  return stacked([
    titleBlock(sheet, legend, faces),
    spacer(2),
    centredParagraph(sheet, description, faces.italic, DESCRIPTION),
    fitsUnderPlate(sheet, rows) ? tableWithNote(sheet, legend, 1, faces) : spacer(0),
    spacer(9),
    ...credits.map((credit) => centredParagraph(sheet, credit, faces.roman, SMALL_PRINT)),
  ]);
}

/** The legend is at the foot of the page, and the plate is as large as fits above it. */
async function addPlatePage(
  sheet: Sheet,
  drawing: Drawing,
  legend: LayoutBlock,
  onProgress: ProgressCallback,
): Promise<void> {
  const legendTop = sheet.height - PAGE_MARGIN + LEGEND_OVERHANG - legend.height;
  const maxWidth = sheet.contentWidth;
  const maxHeight = legendTop - PAGE_MARGIN - GAP_BELOW_PLATE;
  const aspect = aspectOf(drawing.shot);
  const dotsPerUnit = DOTS_PER_POINT * sheet.scale;
  const columns = Math.ceil(dotsPerUnit * Math.min(maxWidth, maxHeight * aspect));
  const rows = Math.ceil(dotsPerUnit * Math.min(maxHeight, maxWidth / aspect));
  const png = await platePng(drawing, cameraOf(drawing.shot, columns, rows), false, onProgress);

  sheet.addPage();
  const centreY = PAGE_MARGIN + maxHeight / 2;
  sheet.drawPng(await png.arrayBuffer(), columns / dotsPerUnit, rows / dotsPerUnit, centreY);
  legend.draw(legendTop);
}

function addTablePages(sheet: Sheet, legend: Wording, faces: Faces): void {
  const title = titleBlock(sheet, legend, faces);
  const room = sheet.height - 2 * PAGE_MARGIN - title.height;
  const rowsPerPage = Math.floor(room / TABLE_ROW_HEIGHT) - RESERVED_ROWS;
  for (let first = 0; first < legend.rows.length; first += rowsPerPage) {
    const rows = legend.rows.slice(first, first + rowsPerPage);
    sheet.addPage();
    stacked([title, tableWithNote(sheet, { ...legend, rows }, first + 1, faces)]).draw(PAGE_MARGIN);
  }
}

export async function printPdf(
  drawing: Drawing,
  legend: Legend,
  paper: Paper,
  onProgress: ProgressCallback,
): Promise<Print> {
  const texts = distinctTexts(legend);
  const faces = await loadFaces(texts);
  const leftOff = texts.filter((text) => !faces.roman.canSet(text));
  const printable = wordingOf(legend, (text) => (leftOff.includes(text) ? "" : text));

  const info: PDFKit.DocumentInfo = { Title: legend.title, Creator: "fern-gallery" };
  if (legend.author) info.Author = legend.author;
  const isLandscape = aspectOf(drawing.shot) > LANDSCAPE_ASPECT;
  const sheet = new Sheet(paper, isLandscape, drawing.ink, info);

  await addPlatePage(sheet, drawing, legendBlock(sheet, printable, faces), onProgress);
  if (!fitsUnderPlate(sheet, printable.rows)) addTablePages(sheet, printable, faces);
  return { file: await sheet.finish(), leftOff };
}
