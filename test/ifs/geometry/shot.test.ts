import { expect, test } from "vitest";
import { apply } from "../../../src/ifs/affine.ts";
import { cameraOf, shotOf } from "../../../src/ifs/geometry/shot.ts";
import { SIERPINSKI } from "../../support/tables.ts";

const APEX = [0.5, Math.sqrt(3) / 2];
const pixelOf = (point, look) =>
  apply(cameraOf(shotOf(SIERPINSKI, look), 100, 100).toPixels, point).map(Math.round);

test("flip puts the apex at the bottom, and rotate then turns what is seen", () => {
  expect(pixelOf(APEX, {})).toEqual([50, 3]);
  expect(pixelOf(APEX, { flip: true })).toEqual([50, 97]);
  expect(pixelOf(APEX, { flip: true, rotate: 90 })).toEqual([97, 50]);
});

test("a flipped view is given in the table's coordinates", () => {
  expect(pixelOf([1.25, 2.25], { flip: true, view: [1, 2, 2, 3] })).toEqual([25, 25]);
});
