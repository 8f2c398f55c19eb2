import { describe, expect, test } from "vitest";
import { inkedShare } from "../../../bench/foliage.ts";
import { compose, invert, largestScale, shapeOf } from "../../../src/ifs/affine.ts";
import { shotOf } from "../../../src/ifs/geometry/shot.ts";
import { Flight } from "../../../src/ifs/navigation/flight.ts";
import {
  cameraAt,
  depthOf,
  mapBetweenViews,
  plainView,
  wholeView,
} from "../../../src/ifs/navigation/view.ts";
import { Attractor } from "../../../src/ifs/render/attractor.ts";
import { misplaced } from "../../support/reference.ts";
import { rowsOf, SIERPINSKI, systemOf } from "../../support/tables.ts";

const MIRRORED = rowsOf([
  [-0.7, 0.1, 0.1, 0.7, 0, 1, 0.7],
  [0.3, -0.2, 0.2, 0.3, 0, 0.2, 0.3],
]);

describe.each([
  { name: "Barnsley's fern", system: systemOf("barnsley"), look: {}, ink: 0.5 },
  {
    name: "a flipped fishbone",
    system: systemOf("fishbone"),
    look: { flip: true, rotate: 30 },
    ink: 0.25,
  },
  { name: "Sierpiński's triangle", system: SIERPINSKI, look: {}, ink: 0.2 },
  { name: "a mirrored spray", system: MIRRORED, look: {}, ink: 0.02 },
])("a flight through $name", ({ system, look, ink }) => {
  const shot = shotOf(system, look);
  const [flight, attractor] = [Flight.through(system, shot), new Attractor(system)];
  const course = flight.courseFrom(wholeView(shot));
  const cameraFor = (view) => cameraAt(shot, view, 100, 100);

  test("ends a lap on the picture that it began with", () => {
    const at = (phase) => attractor.render(flight.lapCamera(phase, 120, 90)).values;
    expect(misplaced(at(0), at(0.99999))).toBeLessThan(0.02);
    expect(misplaced(at(0), at(0.3))).toBeGreaterThan(0.2);
  });

  test("keeps the frame full, and counts its magnification, far past what a double holds", () => {
    for (const depth of [1, 1.7, 2.4, 3.1, 12.5, 400.3]) {
      expect(depthOf(system, course(depth))).toBeCloseTo(depth, 6);
      expect(inkedShare(attractor, cameraFor(course(depth)))).toBeGreaterThan(ink);
    }
  });

  test("starts where the reader is, and never jumps or spins", () => {
    const start = plainView(course(2).centre, 30);
    const onward = flight.courseFrom(start);
    let before = start;
    for (let depth = 0; depth < 14; depth += 0.01) {
      const view = onward(depth);
      const change = compose(
        mapBetweenViews(system, before, view),
        invert(cameraFor(before).toPixels),
      );
      const step = compose(cameraFor(view).toPixels, change);
      const drift = Math.hypot(
        50 * (step.a + step.b - 1) + step.e,
        50 * (step.c + step.d - 1) + step.f,
      );
      expect(drift).toBeLessThan(depth === 0 ? 1e-6 : 2.5);
      expect(largestScale(step)).toBeLessThan(1.05);
      expect(Math.abs(shapeOf(step).rotation)).toBeLessThan(1);
      before = view;
    }
  });
});

test("a flight from bare paper starts on the nearest foliage", () => {
  const system = systemOf("barnsley");
  const shot = shotOf(system, {});
  const start = Flight.through(system, shot).courseFrom(plainView([-2, 9], 500))(0);
  expect(start.zoom).toBeCloseTo(500);
  expect(inkedShare(new Attractor(system), cameraAt(shot, start, 100, 100))).toBeGreaterThan(0.3);
});

test("there is no flight where every map flattens", () => {
  const system = rowsOf([[0.5, 0, 0, 0, 1, 0, 1]]);
  expect(Flight.through(system, shotOf(system, {}))).toBeNull();
});
