// An open frond of solid leaflets, which no table draws. The truth is the mask that it is painted with.
import { createCanvas } from "canvas";
import { expect, test } from "vitest";
import { blankField, mapField, sumField } from "../../src/fit/image/field.ts";
import { binarise } from "../../src/fit/image/threshold.ts";
import { findFrond, fitFrond } from "../../src/fit/index.ts";
import { traitsOf } from "../../src/ifs/frond/traits.ts";
import { coverIn, HEIGHT, overlap, photograph, plain, toEnd, WIDTH } from "./photos.ts";

const STEP = 0.8;
const DEGREES = 60;

/** Pairs of oval leaflets that nearly touch a stalk along y = 160, whose tip is at x = 380. */
function paintLeaflets(pen) {
  pen.fillStyle = "#304030";
  for (let size = 1; size > 0.05; size *= STEP) {
    for (const side of [-1, 1]) {
      pen.translate(380 - 340 * size, 160);
      pen.rotate((side * DEGREES * Math.PI) / 180);
      pen.beginPath();
      pen.ellipse(1 + 55 * size, 0, 55 * size, 16 * size, 0, 0, 7);
      pen.fill();
      pen.resetTransform();
    }
  }
}

function onPaleStalk(pen) {
  plain("#f0eee8")(pen);
  pen.fillStyle = "#c4c0a4";
  pen.fillRect(25, 159, 355, 2);
  paintLeaflets(pen);
}

function leafletMask() {
  const pen = createCanvas(WIDTH, HEIGHT).getContext("2d");
  paintLeaflets(pen);
  const { data } = pen.getImageData(0, 0, WIDTH, HEIGHT);
  return mapField(blankField(WIDTH, HEIGHT), (_, at) => data[4 * at + 3] / 255);
}

const truth = leafletMask();
const specimen = findFrond(photograph(null, { ground: onPaleStalk, rough: true }));

test("a stalk too pale to count as ink still holds its leaflets together", () => {
  expect(overlap(specimen.silhouette, truth)).toBeGreaterThan(0.9);
});

test("the leaflets are as full as the picture's, and start at the stalk", () => {
  const { maps, upright, likeness } = toEnd(fitFrond(specimen));
  const drawn = binarise(coverIn(maps));
  expect(overlap(drawn, truth)).toBeGreaterThan(0.35);
  expect(sumField(drawn) / sumField(truth)).toBeGreaterThan(0.8);
  expect(sumField(drawn) / sumField(truth)).toBeLessThan(1.3);
  expect(likeness.verdict).toBe("fair");

  const { step, left, right } = traitsOf(upright);
  expect(step).toBeCloseTo(STEP, 1);
  expect(Math.abs(left.angle - DEGREES)).toBeLessThan(10);
  expect(Math.abs(right.angle - DEGREES)).toBeLessThan(10);
  expect(Math.min(left.at, right.at)).toBeLessThan(0.3);
});
