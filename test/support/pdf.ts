import { inflateSync } from "node:zlib";

const IMAGE = /(\d+) 0 obj\s*<<\/Type \/XObject\s*\/Subtype \/Image/g;
const DRAWING = /\/FlateDecode\s*\/Length \d+>> stream\n([^]*?)\nendstream/g;

/** How many pictures a PDF from Chromium shows. One that is shown twice is stored only once. */
export function picturesShown(pdf) {
  const text = pdf.toString("latin1");
  const images = [...text.matchAll(IMAGE)].map(([, id]) => id);
  const commands = [...text.matchAll(DRAWING)]
    .map(([, stream]) => inflateSync(Buffer.from(stream, "latin1")).toString("latin1"))
    .join("\n");
  return [...commands.matchAll(/^\/X(\d+) Do$/gm)].filter(([, id]) => images.includes(id)).length;
}
