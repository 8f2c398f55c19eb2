import sharp from "sharp";
import { expect, test } from "vitest";
import { cameraOf, sizeFor } from "../../src/ifs/geometry/shot.ts";
import { Attractor } from "../../src/ifs/render/attractor.ts";
import { rowColour } from "../../src/plates/colour/ink.ts";
import { filesOf } from "../../src/plates/files/job-files.ts";
import { jobFor } from "../../src/plates/files/job.ts";
import { drawPlate } from "../../src/plates/renderer.ts";
import { shrunk } from "../../src/plates/tone/shrink.ts";
import { toneDensity } from "../../src/plates/tone/tone.ts";
import { drawingOf } from "../support/drawings.ts";
import { SIERPINSKI, systemOf } from "../support/tables.ts";

function tonesOf(id) {
  const { shot, subject } = drawingOf(systemOf(id));
  const density = new Attractor(subject.system).render(cameraOf(shot, ...sizeFor(shot, 720)));
  return { tones: toneDensity(density), width: density.width };
}

test.each(["fishbone", "cyclosorus"])("the faint tip of %s shows", (id) => {
  const { tones, width } = tonesOf(id);
  // The margin is 20 rows, so these are the top 2% of the frond.
  expect(Math.max(...tones.subarray(20 * width, 34 * width))).toBeGreaterThan(25);
});

test("a plate is no flat silhouette: its tones spread over the whole range", () => {
  const inked = tonesOf("barnsley").tones.filter(Boolean).sort();
  const [low, middle, high] = [0.1, 0.5, 0.9].map(
    (share) => inked[Math.floor(share * inked.length)],
  );
  expect([middle - low > 50, high - middle > 50, high < 255]).toEqual([true, true, true]);
});

test("shrinking keeps an even density even, and a line in its place", () => {
  const shrunkRow = (values) => shrunk({ width: 20, height: 1, values, mass: 1 }, 9, 1).values;
  expect([...shrunkRow(new Float32Array(20).fill(0.05))]).toEqual(
    Array(9).fill(expect.closeTo(1 / 9, 6)),
  );
  for (let column = 3; column < 17; column++) {
    const line = shrunkRow(new Float32Array(20).with(column, 1));
    const moment = line.reduce((sum, value, i) => sum + value * (i + 0.5), 0);
    const centre = moment / line.reduce((sum, value) => sum + value);
    expect(Math.abs(centre - 0.45 * (column + 0.5))).toBeLessThan(0.15);
  }
});

test("the anatomy plate gives each corner of Sierpinski's triangle its row's colour", () => {
  const drawing = drawingOf(SIERPINSKI, "green", { kind: "anatomy" });
  const pixels = drawPlate(drawing, cameraOf(drawing.shot, 8, 8)).bytes;
  [
    [1, 7],
    [6, 7],
    [4, 1],
  ].forEach(([x, y], row) => {
    const colour = pixels.subarray(4 * (8 * y + x));
    const distances = [0, 1, 2].map((other) =>
      Math.hypot(...rowColour(other).map((channel, i) => channel - colour[i])),
    );
    expect(distances.indexOf(Math.min(...distances))).toBe(row);
  });
});

test("a link preview is 1200×630, with its title and the fern in true proportions", async () => {
  const [file] = (
    await filesOf(
      jobFor("x", drawingOf(systemOf("barnsley")), {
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
