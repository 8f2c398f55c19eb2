import { expect, test } from "vitest";
import { findForeground } from "../../../src/fit/image/foreground.ts";
import { cluttered, coverIn, FROND, laid, overlap, photograph, plain, wood } from "../photos.ts";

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
  const { silhouette } = findForeground(photograph(system, look));
  expect(overlap(silhouette, coverIn(system))).toBeGreaterThan(0.85);
});
