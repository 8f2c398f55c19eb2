import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { blankField, mapField, type Field } from "../src/fit/image/field.ts";
import { binarise, otsuThreshold } from "../src/fit/image/threshold.ts";
import { findFrond, fitPicture, PICTURE_SIDE, type Picture } from "../src/fit/index.ts";
import { chaosGameCover } from "../src/fit/result/cover.ts";
import { compareMasks, SCORING_SIDE } from "../src/fit/result/scores.ts";
import type { System } from "../src/ifs/affine.ts";
import { attractorBounds } from "../src/ifs/geometry/attractor-bounds.ts";
import { extentOf, padded, sizeOf } from "../src/ifs/geometry/bounds.ts";
import { sum } from "../src/ifs/numbers.ts";
import { printHeader, printRow } from "./measure.ts";
import { randomSystems } from "./silhouettes.ts";

/** A picture's file, or its bytes. */
type Source = string | Buffer;
type NamedSource = [name: string, source: Source];

const SILHOUETTE_SIDE = 512;
/** Matches "frond.JPG", but not "SOURCES.tsv". */
const PICTURE_FILE = /\.(jpe?g|png|webp|avif|tiff?)$/i;

function silhouettePng(system: System): Promise<Buffer> {
  const view = padded(attractorBounds(system)!, 0.05);
  const [width, height] = extentOf(view).map((side) =>
    Math.round((SILHOUETTE_SIDE * side) / sizeOf(view)),
  );
  const cover = chaosGameCover(system, view, { width, height }, 1.2e7);
  const grey = Uint8Array.from(cover.values, (share) => 255 * (1 - share));
  return sharp(grey, { raw: { width, height, channels: 1 } })
    .png()
    .toBuffer();
}

async function readPicture(
  source: Source,
  side: number,
  { withoutEnlargement = false } = {},
): Promise<Picture> {
  const { data, info } = await sharp(source, { autoOrient: true })
    .flatten({ background: "white" })
    .resize(side, side, { fit: "inside", withoutEnlargement })
    .toColourspace("srgb")
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data };
}

/** 1 for each pixel that is darker than Otsu's threshold. */
function darkMask({ width, height, data }: Picture): Field {
  const luma = mapField(
    blankField(width, height),
    (_, at) => (0.21 * data[4 * at] + 0.72 * data[4 * at + 1] + 0.07 * data[4 * at + 2]) / 255,
  );
  const { threshold } = otsuThreshold(luma);
  return mapField(luma, (value) => (value < threshold ? 1 : 0));
}

/** Scores against all that is dark in the picture, labels and tape too, not the frond that was found. */
async function measure(source: Source): Promise<{ numbers: number[]; verdict: string }> {
  const picture = await readPicture(source, PICTURE_SIDE, { withoutEnlargement: true });
  const start = process.cpuUsage();
  const secondsSoFar = (): number => process.cpuUsage(start).user / 1e6;
  const specimen = findFrond(picture);
  if (!specimen) return { numbers: [0, 0, 0, secondsSoFar()], verdict: "no frond" };
  const fitting = fitPicture(specimen);
  let next = fitting.next();
  while (!next.done) next = fitting.next();
  const seconds = secondsSoFar();

  const { maps, likeness } = next.value;
  const real = darkMask(await readPicture(source, SCORING_SIDE));
  const drawn = binarise(chaosGameCover(maps, specimen.view, real));
  const { overlap, outline, edges } = compareMasks(real, drawn);
  return { numbers: [overlap, outline, edges, seconds], verdict: likeness.verdict };
}

async function printTable(title: string, sources: NamedSource[]): Promise<void> {
  printHeader(title, "Overlap", "Outline", "Edges", "Processor seconds", "Verdict");
  const rows: number[][] = [];
  for (const [name, source] of sources) {
    const { numbers, verdict } = await measure(source);
    rows.push(numbers);
    printRow(name, ...numbers, verdict);
  }
  const means = rows[0].map((_, column) => sum(rows.map((row) => row[column])) / rows.length);
  printRow("Mean", ...means, "");
}

async function fitFolder(folder: string): Promise<void> {
  const files = existsSync(folder) ? readdirSync(folder) : [];
  const names = files.filter((name) => PICTURE_FILE.test(name)).sort();
  if (names.length === 0) {
    console.log(`There are no pictures in ${folder}.`);
    return;
  }
  const pictures = names.map((name): NamedSource => [name, join(folder, name)]);
  await printTable("Picture", pictures);
}

/** Fits the pictures in `folder`, which show dark fronds on a light ground, and then new silhouettes. */
export async function fits(folder?: string): Promise<void> {
  if (folder) await fitFolder(folder);
  const silhouettes = randomSystems({ perKind: 4, seed: 1 }).map(
    async ({ name, system }): Promise<NamedSource> => [name, await silhouettePng(system)],
  );
  await printTable("Silhouette", await Promise.all(silhouettes));
}
