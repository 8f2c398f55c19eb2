import { describe, expect, test } from "vitest";
import { findFigure } from "../../src/fit/image/silhouette.ts";
import { findFrond } from "../../src/fit/index.ts";
import { rhythmsOf } from "../../src/fit/stem/leaflets.ts";
import { straightened } from "../../src/fit/stem/trace-stem.ts";
import { frondOf } from "../../src/ifs/frond/frond.ts";
import { frondFrom } from "../../src/ifs/frond/traits.ts";
import { Random } from "../../src/ifs/random.ts";
import { cluttered, coverIn, laid, overlap, photograph, plain, wood } from "./photos.ts";

const leaflet = { angle: 65, length: 0.36, width: 0.3, at: 0.7, mirrored: false };
const FROND = frondFrom({ curl: 1, step: 0.86, narrowing: 1, left: leaflet, right: leaflet });

test.each([
  ["dark on light", { rough: true }],
  ["light on dark", { ground: plain("#181820"), colour: [225, 230, 215], rough: true }],
  ["green on wood of its own brightness", { ground: wood, colour: [55, 110, 40], rough: true }],
  ["white on nothing", { ground: () => {}, colour: [255, 255, 255] }],
  [
    "on a sheet on a table, among other things",
    { ground: cluttered, colour: [50, 90, 45], rough: true },
  ],
])("finds a frond that is %s", (_, look) => {
  const system = laid(FROND, 20);
  expect(overlap(findFigure(photograph(system, look)).silhouette, coverIn(system))).toBeGreaterThan(
    0.85,
  );
});

test.each([0, 100, 215])(
  "finds the base, the tip and the leaflets of a frond turned %i°",
  (degrees) => {
    const system = laid(FROND, degrees);
    const found = findFrond(photograph(system, { rough: true }));
    const { base, tip } = frondOf(system);
    const distance = (from, to) => Math.hypot(to[0] - from[0], to[1] - from[1]);
    expect(distance(found.tip, tip)).toBeLessThan(0.05 * distance(base, tip));
    expect(distance(found.base, base)).toBeLessThan(0.12 * distance(base, tip));

    const [{ step, sides }] = rhythmsOf(straightened(found.silhouette, found.frame, found.stem));
    expect(Math.abs(step - 0.86)).toBeLessThan(0.02);
    for (const { angle } of sides) expect(Math.abs((angle * 180) / Math.PI - 65)).toBeLessThan(10);
  },
);

describe("finds no frond in", () => {
  const square = (pen) => {
    plain("white")(pen);
    pen.fillStyle = "black";
    pen.fillRect(100, 80, 150, 150);
  };
  test.each([
    ["blank paper", {}],
    ["paper in uneven light", { rough: true }],
    ["a clear picture", { ground: () => {} }],
    ["a bare table", { ground: wood, rough: true }],
    ["a plain square", { ground: square }],
  ])("%s", (_, look) => expect(findFrond(photograph(null, look))?.tip).toBeUndefined());

  test.each([
    [1, 1],
    [2, 700],
    [300, 200],
  ])("noise of %i × %i", (width, height) => {
    const random = new Random(1);
    const data = Uint8Array.from({ length: 4 * width * height }, (_, at) =>
      at % 4 === 3 ? 255 : random.below(256),
    );
    expect(findFrond({ width, height, data })?.tip).toBeUndefined();
  });
});
