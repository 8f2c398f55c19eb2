import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { mapped, split } from "../src/fit/image/field.ts";
import { findFrond, fitPicture, PICTURE_SIDE, type Picture } from "../src/fit/index.ts";
import { coverOf, inked, scoresOf, SCORING_SIDE } from "../src/fit/result/likeness.ts";
import type { System } from "../src/ifs/affine.ts";
import { attractorBounds } from "../src/ifs/geometry/attractor-bounds.ts";
import { extentOf, padded, sizeOf } from "../src/ifs/geometry/bounds.ts";
import { sum } from "../src/ifs/numbers.ts";
import { printHeader, printRow } from "./measure.ts";
import { unseenSystems } from "./silhouettes.ts";

/** A picture's file, or its bytes. */
type Source = string | Buffer;

const SILHOUETTE_SIDE = 512;

function silhouetteOf(system: System): Promise<Buffer> {
  const view = padded(attractorBounds(system)!, 0.05);
  const [width, height] = extentOf(view).map((side) =>
    Math.round((SILHOUETTE_SIDE * side) / sizeOf(view)),
  );
  const grey = Uint8Array.from(
    coverOf(system, view, width, height, 1.2e7).values,
    (cover) => 255 * (1 - cover),
  );
  return sharp(grey, { raw: { width, height, channels: 1 } })
    .png()
    .toBuffer();
}

async function pixelsOf(
  source: Source,
  side: number,
  withoutEnlargement: boolean,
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

/** Scores against all that is dark in the picture, labels and tape too, not the frond that was found. */
async function measure(source: Source): Promise<{ figures: number[]; verdict: string }> {
  const picture = await pixelsOf(source, PICTURE_SIDE, true);
  const start = process.cpuUsage();
  const specimen = findFrond(picture);
  if (!specimen) {
    return { figures: [0, 0, 0, process.cpuUsage(start).user / 1e6], verdict: "no frond" };
  }
  const fitting = fitPicture(specimen);
  let next = fitting.next();
  while (!next.done) next = fitting.next();
  const seconds = process.cpuUsage(start).user / 1e6;

  const { width, height, data } = await pixelsOf(source, SCORING_SIDE, false);
  const greyAt = (_: unknown, at: number): number =>
    (0.21 * data[4 * at] + 0.72 * data[4 * at + 1] + 0.07 * data[4 * at + 2]) / 255;
  const grey = { width, height, values: Float32Array.from({ length: width * height }, greyAt) };
  const { cut } = split(grey);
  const drawn = inked(coverOf(next.value.maps, specimen.view, width, height));
  const { overlap, outline, edges } = scoresOf(
    mapped(grey, (value) => +(value < cut)),
    drawn,
  );
  return { figures: [overlap, outline, edges, seconds], verdict: next.value.likeness.verdict };
}

async function printTable(title: string, sources: [name: string, source: Source][]): Promise<void> {
  printHeader(title, "Overlap", "Outline", "Edges", "Processor seconds", "Verdict");
  const rows: number[][] = [];
  for (const [name, source] of sources) {
    const { figures, verdict } = await measure(source);
    rows.push(figures);
    printRow(name, ...figures, verdict);
  }
  printRow(
    "Mean",
    ...rows[0].map((_, column) => sum(rows.map((row) => row[column])) / rows.length),
    "",
  );
}

/** Fits the pictures in `folder`, which show dark fronds on a light ground, and then new silhouettes. */
export async function fits(folder?: string): Promise<void> {
  if (folder) {
    const names = (existsSync(folder) ? readdirSync(folder) : []).filter((name) =>
      /\.(jpe?g|png|webp|avif|tiff?)$/i.test(name),
    );
    if (names.length === 0) console.log(`There are no pictures in ${folder}.`);
    else {
      await printTable(
        "Picture",
        names.sort().map((name) => [name, join(folder, name)]),
      );
    }
  }
  const silhouettes = unseenSystems(4, 1).map(
    async ({ name, system }): Promise<[string, Source]> => [name, await silhouetteOf(system)],
  );
  await printTable("Silhouette", await Promise.all(silhouettes));
}
