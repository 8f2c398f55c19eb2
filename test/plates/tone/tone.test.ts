import { expect, test } from "vitest";
import { cameraOf, sizeFor } from "../../../src/ifs/geometry/shot.ts";
import { Attractor } from "../../../src/ifs/render/attractor.ts";
import { downsample } from "../../../src/plates/tone/downsample.ts";
import { toneDensity } from "../../../src/plates/tone/tone.ts";
import { drawingOf } from "../../support/drawings.ts";
import { systemOf } from "../../support/tables.ts";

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

test("downsampling keeps an even density even, and a line in its place", () => {
  const downsampleRow = (values) =>
    downsample({ width: 20, height: 1, values, mass: 1 }, 9, 1).values;
  expect([...downsampleRow(new Float32Array(20).fill(0.05))]).toEqual(
    Array(9).fill(expect.closeTo(1 / 9, 6)),
  );
  for (let column = 3; column < 17; column++) {
    const line = downsampleRow(new Float32Array(20).with(column, 1));
    const moment = line.reduce((sum, value, i) => sum + value * (i + 0.5), 0);
    const centre = moment / line.reduce((sum, value) => sum + value);
    expect(Math.abs(centre - 0.45 * (column + 0.5))).toBeLessThan(0.15);
  }
});
