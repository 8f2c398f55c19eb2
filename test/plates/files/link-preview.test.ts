import sharp from "sharp";
import { expect, test } from "vitest";
import { shotOf } from "../../../src/ifs/geometry/shot.ts";
import { PALETTES } from "../../../src/plates/colour/ink.ts";
import { drawingJob } from "../../../src/plates/files/job.ts";
import { linkPreview } from "../../../src/plates/files/link-preview.ts";
import { makeFiles } from "../../../src/plates/files/make-files.ts";
import { drawingOf } from "../../support/drawings.ts";
import { KOCH, systemOf } from "../../support/tables.ts";

test("a link preview is 1200×630, with its title and the fern in true proportions", async () => {
  const [file] = (
    await makeFiles(
      drawingJob("x", drawingOf(systemOf("barnsley")), {
        kind: "preview",
        title: "A <b> & co",
        subtitle: "B",
      }),
    )
  ).values();
  expect(await sharp(file).metadata()).toMatchObject({ width: 1200, height: 630 });
  const inkIn = async (left) => {
    const half = await sharp(file)
      .extract({ left, top: 0, width: 600, height: 630 })
      .png()
      .toBuffer();
    return (await sharp(half).trim({ threshold: 40 }).toBuffer({ resolveWithObject: true })).info;
  };
  const [title, fern] = [await inkIn(0), await inkIn(600)];
  expect(fern.width / fern.height).toBeCloseTo(4.838 / 9.998, 1);
  expect(title.width).toSatisfy((width) => width > 200 && width < 500);
});

test("a preview shows a title that can be set, and leaves off one that cannot", async () => {
  const subject = { kind: "exact", system: KOCH };
  const drawing = { subject, shot: shotOf(KOCH, {}), ink: PALETTES.green };
  const previews = [];
  for (const title of ["", "シダ fern", "שרך", "φ", "ψ"])
    previews.push(await linkPreview(drawing, title, "Ferns"));
  const firstAlike = previews.map((file) => previews.findIndex((other) => other.equals(file)));
  expect(firstAlike).toEqual([0, 0, 0, 3, 4]);
});
