import { expect, test } from "vitest";
import { cameraOf } from "../../../src/ifs/geometry/shot.ts";
import { rowColour } from "../../../src/plates/colour/ink.ts";
import { drawPlate } from "../../../src/plates/renderer.ts";
import { cameraAt, drawingOf } from "../../support/drawings.ts";
import { SIERPINSKI, systemOf } from "../../support/tables.ts";

const barnsley = systemOf("barnsley");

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

test("an anatomy of one row draws that row alone, in its colour", () => {
  const camera = cameraAt([0, 5], 11, 44);
  const { bytes } = drawPlate(drawingOf(barnsley, "autumn", { kind: "anatomy", only: 2 }), camera, {
    pureInk: true,
  });
  const inked = [...Array(44 * 44).keys()].filter((i) => bytes[4 * i + 3] > 0);
  expect(new Set(inked.map((i) => bytes.subarray(4 * i, 4 * i + 3).join()))).toEqual(
    new Set(["24,92,176"]),
  );
  // The largest left leaflet.
  expect(inked.every((i) => i % 44 < 24 && i > 44 * 20)).toBe(true);
});
