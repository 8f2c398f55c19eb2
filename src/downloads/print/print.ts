import type { Row } from "../../formats/table.ts";
import { aspectOf, cameraOf } from "../../ifs/geometry/shot.ts";
import type { Drawing } from "../../plates/drawing.ts";
import { Typeface } from "../../plates/files/typeface.ts";
import { platePng, type Progress } from "../png.ts";
import {
  centred,
  MARGIN,
  ROW_HEIGHT,
  space,
  stacked,
  table,
  type Block,
  type Faces,
} from "./blocks.ts";
import { installedFonts } from "./installed-fonts.ts";
import type { Paper } from "./papers.ts";
import { Sheet } from "./sheet.ts";

/** The words and numbers under a plate. */
export interface Legend {
  title: string;
  description?: string;
  rows: Row[];
  author?: string;
  source?: { title?: string; url?: string };
}

export interface Print {
  file: Buffer;
  /** The texts that no font could set. */
  leftOff: string[];
}

const DOTS_PER_POINT = 300 / 72;
/** A picture this much wider than it is tall turns the sheet on its side. */
const WIDE = 1.5;
/** A table may take this share of the page's height. A longer one has pages of its own. */
const TABLE_SHARE = 0.2;
const RULE =
  "Each map sends (x, y) to (ax + by + e, cx + dy + f), and is chosen with probability p.";

async function facesFor(texts: string[]): Promise<Faces> {
  const roman = await Typeface.serif();
  const italic = await Typeface.serif("italic");
  const others = await installedFonts(texts.flatMap((text) => roman.lacks(text)));
  return {
    roman: new Typeface([...roman.fonts, ...others]),
    italic: new Typeface([...italic.fonts, ...roman.fonts, ...others]),
  };
}

/** An atlas plate as a PDF: the picture at 300 dpi, over its title, table and credit as text. */
export async function printOf(
  drawing: Drawing,
  { title, description, rows, author, source }: Legend,
  paper: Paper,
  onProgress: Progress,
): Promise<Print> {
  const credits = [source?.title, source?.url, author];
  const texts = [title, description, ...credits, ...rows.map((row) => row.part)];
  const distinct = [...new Set(texts)].filter((text) => text !== undefined);
  const faces = await facesFor(distinct);
  const leftOff = distinct.filter((text) => !faces.roman.canSet(text));
  const settable = (text = ""): string => (leftOff.includes(text) ? "" : text);

  const aspect = aspectOf(drawing.shot);
  const info = { Title: title, Creator: "fern-gallery", ...(author && { Author: author }) };
  const sheet = new Sheet(paper, aspect > WIDE, drawing.ink, info);
  const measure = sheet.width - 2 * MARGIN;
  const paragraph = (text: string, face: Typeface, size: number, tone: "text" | "soft"): Block =>
    centred(sheet, face.wrap(text, (0.9 * measure) / size, 3), size, tone);
  const labelled = (label: string, text: string): string => {
    // A label in front of right-to-left text would mix the two directions.
    return text && faces.roman.canSet(label + text) ? label + text : text;
  };
  const [origin, address, maker] = credits.map(settable);
  const credit = [
    labelled("Table source: ", origin),
    origin ? address : labelled("Table source: ", address),
    labelled("Entry by ", maker),
  ].map((text) => paragraph(text, faces.roman, 7.5, "soft"));
  const heading = paragraph(settable(title), faces.roman, title.length > 40 ? 17 : 24, "text");
  const tableFrom = (first: number, count: number): Block => {
    const some = rows.slice(first, first + count);
    const named = some.map((row) => ({ ...row, part: settable(row.part) }));
    const rule = paragraph(RULE, faces.italic, 7.5, "soft");
    return stacked([space(12), table(sheet, named, first + 1, faces), space(7), rule]);
  };

  const isTableShort = rows.length * ROW_HEIGHT <= TABLE_SHARE * sheet.height;
  const legend = stacked([
    heading,
    space(2),
    paragraph(settable(description), faces.italic, 10.5, "soft"),
    isTableShort ? tableFrom(0, rows.length) : space(0),
    space(9),
    ...credit,
  ]);
  const legendTop = sheet.height - MARGIN + 6 - legend.height;
  const room = legendTop - MARGIN - 10;
  const dots = DOTS_PER_POINT * sheet.scale;
  const [width, height] = [Math.min(measure, room * aspect), Math.min(room, measure / aspect)].map(
    (length) => Math.ceil(dots * length),
  );
  const png = await platePng(drawing, cameraOf(drawing.shot, width, height), false, onProgress);
  sheet.addPage();
  sheet.place(await png.arrayBuffer(), width / dots, height / dots, MARGIN + room / 2);
  legend.print(legendTop);

  const rowsToPage = Math.floor((sheet.height - 2 * MARGIN - heading.height) / ROW_HEIGHT) - 4;
  for (let first = 0; !isTableShort && first < rows.length; first += rowsToPage) {
    sheet.addPage();
    stacked([heading, tableFrom(first, rowsToPage)]).print(MARGIN);
  }
  return { file: await sheet.finish(), leftOff };
}
