import { parse, resolve } from "node:path";
import {
  describeLikeness,
  findFrond,
  fitPicture,
  NO_FROND,
  type Fit,
  type Progress,
} from "../fit/index.ts";
import { rounded } from "../formats/numbers.ts";
import { shortened } from "../formats/words.ts";
import { loadGallery } from "../gallery/gallery.ts";
import { idFor, routes } from "../gallery/routes.ts";
import { CommandError } from "../site/command-error.ts";
import { createEntry } from "./create.ts";
import { readPhoto } from "./photo.ts";

interface Flags {
  title?: string;
  maps?: number;
  seed?: number;
  json?: boolean;
}

/** Runs a fit to its end. A terminal gets one line that counts up, and a log gets the line once. */
function watched(fitting: Generator<Progress, Fit>): Fit {
  const { stderr } = process;
  if (!stderr.isTTY) console.error("Fitting…");
  for (let next = fitting.next(); ; next = fitting.next()) {
    if (stderr.isTTY) {
      stderr.write(`\r\x1b[K${next.done ? "" : `Fitting… ${Math.floor(100 * next.value.done)}%`}`);
    }
    if (next.done) return next.value;
  }
}

/** "lady-fern.jpg" is "Lady fern". */
function titleFor(path: string): string {
  const words = parse(path)
    .name.replace(/[\s\p{Cc}_-]+/gu, " ")
    .trim();
  return (
    shortened(
      words.replace(/^./u, (letter) => letter.toUpperCase()),
      200,
    ) || "Frond"
  );
}

/** A title that was asked for must be free. One from a file's name is numbered until it is. */
function freeId(root: string, title: string, wasAskedFor: boolean): string {
  const { entries } = loadGallery(root).surroundings;
  const taken = entries.get(routes.fern(idFor(title)));
  if (taken && wasAskedFor) {
    throw new CommandError(`${taken.file} already exists. Choose another title.`);
  }
  let id = idFor(title);
  for (let copy = 2; entries.has(routes.fern(id)); copy++) id = `${idFor(title)}-${copy}`;
  return id;
}

export async function fitImage(root: string, path: string, flags: Flags): Promise<void> {
  const picture = await readPhoto(resolve(root, path), path);
  const title = flags.title ?? titleFor(path);
  const id = flags.json ? null : freeId(root, title, flags.title !== undefined);
  const specimen = findFrond(picture);
  if (!specimen) throw new CommandError(`${path}: ${NO_FROND}`);

  const { maps, upright, likeness } = watched(fitPicture(specimen, flags));
  console.error(describeLikeness(likeness));
  if (id === null) {
    const brief = (_: string, value: unknown): unknown =>
      typeof value === "number" ? rounded(value, 7) : value;
    console.log(JSON.stringify({ maps, view: specimen.view, likeness }, brief, 2));
    return;
  }
  const isPoor = likeness.verdict === "poor";
  const fields = { title, color: "green", ...(isPoor && { draft: true }) };
  const paragraphs = [`This table was fitted to a picture. ${describeLikeness(likeness)}`];
  console.log(createEntry(root, id, { fields, rows: upright, paragraphs }));
  if (isPoor) console.error("It is marked as a draft, which `dev` shows and `build` leaves out.");
}
