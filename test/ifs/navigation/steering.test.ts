import { describe, expect, test } from "vitest";
import { inkedShare } from "../../../bench/foliage.ts";
import { loadGallery } from "../../../src/gallery/gallery.ts";
import { apply, compose, determinant, normalise } from "../../../src/ifs/affine.ts";
import { shotOf } from "../../../src/ifs/geometry/shot.ts";
import { Steering } from "../../../src/ifs/navigation/steering.ts";
import { cameraAt, plainView, wholeView } from "../../../src/ifs/navigation/view.ts";
import { Random } from "../../../src/ifs/random.ts";
import { Attractor } from "../../../src/ifs/render/attractor.ts";
import { PACKAGE_ROOT } from "../../../src/package.ts";
import { rowsOf, systemOf } from "../../support/tables.ts";

/** Presses + twenty times, and gives the least ink seen on the way and the longest step aside. */
function pressed(system, shot, view = wholeView(shot), drawn = system) {
  const [steering, attractor] = [new Steering(system, shot), new Attractor(drawn)];
  const cameraFor = (view) => cameraAt(shot, view, 80, 80);
  let [ink, stride] = [1, 0];
  for (let presses = 1; presses <= 20; presses++) {
    const next = steering.zoomIn(view);
    expect(next.zoom).toBe(2 * view.zoom);
    const moved = apply(cameraFor(view).toPixels, next.centre);
    stride = Math.max(stride, ...moved.map((pixel) => Math.abs(pixel / 80 - 0.5)));
    view = next;
    if (presses % 5 === 0) ink = Math.min(ink, inkedShare(attractor, cameraFor(view)));
  }
  return { ink, stride };
}

test.each(loadGallery(PACKAGE_ROOT).ferns)(
  "+ stays gently in the foliage of $id",
  ({ rows, shot }) => {
    const { ink, stride } = pressed(rows, shot);
    expect(ink).toBeGreaterThan(0.15);
    // The old centre may leave the picture, but the new one was well inside the old.
    expect(stride).toBeLessThan(0.38);
  },
);

test("+ finds ink in tables drawn at random, however they are turned", () => {
  const random = new Random(8);
  const any = () => random.next() - 0.5;
  for (let tables = 0; tables < 8; tables++) {
    const maps = Array.from({ length: 2 + random.below(4) }, () => {
      const map = { a: any(), b: any(), c: any(), d: any(), e: any(), f: any() };
      return { ...map, p: 0.01 + Math.abs(determinant(map)) };
    });
    const system = normalise(maps);
    const shot = shotOf(system, { rotate: 360 * any(), flip: any() > 0 });
    expect(pressed(system, shot).ink).toBeGreaterThan(0.002);
  }
});

test.each(
  Object.entries({
    dust: [
      [0.2, 0, 0, 0.2, 0, 0, 1],
      [0.2, 0, 0, 0.2, 1, 0, 1],
      [0.2, 0, 0, 0.2, 0.4, 1, 1],
    ],
    "nothing but stems": [
      [0.5, 0, 0, 0, 0, 0, 1],
      [0, 0, 0.5, 0, 0.3, 0, 1],
      [0.5, 0, 0, 0, 1, 1, 1],
    ],
    "one curling stem": [
      [0, 0, 0, 0.2, 0, 0, 1],
      [0.85, 0.1, -0.1, 0.85, 0, 1, 9],
    ],
    "a single point": [[0.5, 0, 0, 0.5, 1, 1, 1]],
  }),
)("+ does not lose %s", (_, table) => {
  const system = normalise(rowsOf(table));
  expect(pressed(system, shotOf(system, {})).ink).toBeGreaterThan(0);
});

test("+ is not led in circles by a map that only mirrors", () => {
  const [mirror, ...others] = rowsOf([
    [0, 1, 1, 0, 0, 0, 1],
    [0, 0.45, -0.45, 0, 1, 1, 1],
    [0.55, 0.1, -0.1, 0.55, 0.2, 0, 1],
  ]);
  const system = normalise([mirror, ...others]);
  // The other maps and their mirror images have the same attractor, and all of them shrink.
  const same = normalise(others.flatMap((map) => [map, { ...compose(mirror, map), p: 1 }]));
  const shot = shotOf(system, {});
  expect(pressed(system, shot, wholeView(shot), same).ink).toBeGreaterThan(0.1);
});

describe.each([
  ["bare paper", plainView([-2, 9], 40)],
  ["the bare stalk", plainView([0, 0.2], 1e5)],
  ["far away", plainView([1e6, 0], 3)],
])("from %s", (_, lost) => {
  const system = systemOf("barnsley");
  const shot = shotOf(system, {});

  test("the way back keeps the magnification", () => {
    const view = new Steering(system, shot).nearestFoliage(lost);
    expect(view.zoom).toBe(lost.zoom);
    expect(inkedShare(new Attractor(system), cameraAt(shot, view, 80, 80))).toBeGreaterThan(0.3);
  });

  test("+ returns to the fern", () => {
    expect(pressed(system, shot, lost).ink).toBeGreaterThan(0.3);
  });
});
