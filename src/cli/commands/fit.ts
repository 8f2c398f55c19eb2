import { parse, resolve } from "node:path";
import {
  describeLikeness,
  findFrond,
  fitPicture,
  nameParts,
  type Fit,
  type Progress,
} from "../../fit/index.ts";
import { rounded } from "../../formats/numbers.ts";
import { shortened } from "../../formats/words.ts";
import { readIndex } from "../../gallery/gallery-index.ts";
import { readSite } from "../../gallery/settings/site.ts";
import { ENGLISH } from "../../language/shipped.ts";
import { joinSentences } from "../../language/spacing.ts";
import { CommandError } from "../../site/command-error.ts";
import { showStatusLine } from "../../site/report.ts";
import { createEntry, exactId, firstFreeId, MAX_TITLE_LENGTH } from "../create-entry.ts";
import { readPhoto } from "../photo.ts";

interface FitFlags {
  title?: string;
  maps?: number;
  seed?: number;
  json?: boolean;
}

const JSON_DIGITS = 7;

/** Runs a fit to its end. A terminal gets one line that counts up, and a log gets the line once. */
function runWithProgress(fitting: Generator<Progress, Fit>): Fit {
  const { isTTY } = process.stderr;
  if (!isTTY) console.error("Fitting…");
  let step = fitting.next();
  while (!step.done) {
    if (isTTY) showStatusLine(`Fitting… ${Math.floor(100 * step.value.done)}%`);
    step = fitting.next();
  }
  if (isTTY) showStatusLine("");
  return step.value;
}

/** "lady-fern.jpg" is "Lady fern". */
function titleFor(path: string): string {
  const { name } = parse(path);
  const words = name.replace(/[\s\p{Cc}_-]+/gu, " ").trim();
  const capitalised = words.replace(/^./u, (letter) => letter.toUpperCase());
  return shortened(capitalised, MAX_TITLE_LENGTH) || "Frond";
}

/** A title that was asked for must be free. One from a file's name is numbered until it is. */
function newId(root: string, title: string, wasAskedFor: boolean): string {
  const index = readIndex(root);
  return wasAskedFor ? exactId(index, title) : firstFreeId(title, index.entries);
}

function roundingReplacer(_key: string, value: unknown): unknown {
  return typeof value === "number" ? rounded(value, JSON_DIGITS) : value;
}

export async function fitImage(root: string, path: string, flags: FitFlags): Promise<void> {
  const picture = await readPhoto(resolve(root, path), path);
  const title = flags.title ?? titleFor(path);
  // Before the fit, so that a title that is taken is refused at once.
  const id = flags.json ? null : newId(root, title, flags.title !== undefined);
  const specimen = findFrond(picture);
  if (!specimen) throw new CommandError(`${path}: ${ENGLISH.t("photo.no-frond")}`);

  const { maps, upright, likeness } = runWithProgress(fitPicture(specimen, flags));
  console.error(describeLikeness(likeness, ENGLISH));
  if (id === null) {
    console.log(JSON.stringify({ maps, view: specimen.view, likeness }, roundingReplacer, 2));
    return;
  }
  const isPoor = likeness.verdict === "poor";
  const fields = { title, color: "green", ...(isPoor && { draft: true }) };
  const { locale } = readSite(root);
  const paragraphs = [joinSentences(locale.t("new.fitted"), describeLikeness(likeness, locale))];
  console.log(createEntry(root, id, { fields, rows: nameParts(upright, locale), paragraphs }));
  if (isPoor) console.error("It is marked as a draft, which `dev` shows and `build` leaves out.");
}
