import fc from "fast-check";
import { expect, test } from "vitest";
import { overlayOf } from "../../../src/browser/viewer/overlay.ts";
import { descended, magnified } from "../../../src/browser/viewer/pan-zoom.ts";
import { viewFromHash, viewToHash } from "../../../src/browser/viewer/view-link.ts";
import { compose, IDENTITY, invert, rotation, shapeOf } from "../../../src/ifs/affine.ts";
import { shotOf } from "../../../src/ifs/geometry/shot.ts";
import { Flight } from "../../../src/ifs/navigation/flight.ts";
import { lensOf, partialLens } from "../../../src/ifs/navigation/lens.ts";
import { Steering } from "../../../src/ifs/navigation/steering.ts";
import {
  cameraAt,
  depthOf,
  outermostView,
  plainView,
  wholeView,
} from "../../../src/ifs/navigation/view.ts";
import { Attractor } from "../../../src/ifs/render/attractor.ts";
import { misplaced } from "../../support/reference.ts";
import { systemOf } from "../../support/tables.ts";

const system = systemOf("barnsley");
const shot = shotOf(system, {});
const attractor = new Attractor(system);
const course = Flight.through(system, shot).courseFrom(wholeView(shot));
const densityOf = (view) => attractor.render(cameraAt(shot, view, 100, 100)).values;
const near = (map, digits) =>
  Object.fromEntries(
    Object.entries(map).map(([key, value]) => [key, expect.closeTo(value, digits)]),
  );

test("none of a lens does nothing, and all of it is the lens", () => {
  const cell = fc.integer({ min: -20, max: 20 });
  fc.assert(
    fc.property(cell, cell, cell, cell, (a, b, c, d) => {
      fc.pre(a * d > b * c);
      const lens = lensOf({ a, b, c, d, e: 0, f: 0 });
      expect(partialLens(lens, 0)).toEqual(near(IDENTITY, 9));
      expect(compose(partialLens(lens, 1), invert(lens))).toEqual(near(IDENTITY, 9));
    }),
  );
});

test("a view too deep for a double becomes the same picture of a small copy, and back", () => {
  const steering = new Steering(system, shot);
  let view = wholeView(shot);
  while (view.zoom < 4e12) view = steering.zoomIn(view);
  const inner = descended(steering, view);
  expect(inner.zoom).toBeLessThan(1e7);
  expect(depthOf(system, inner)).toBeCloseTo(Math.log10(view.zoom), 9);
  expect(misplaced(densityOf(inner), densityOf(view))).toBeLessThan(0.05);

  const outer = outermostView(system, shot, magnified(inner, 1e-7));
  expect(outer.within).toEqual([]);
  expect(misplaced(densityOf(outer), densityOf(magnified(view, 1e-7)))).toBeLessThan(0.02);
  expect(descended(steering, plainView([-2, 9], 5e12))).toBeNull();
});

test("zooming out unwinds a dive's turn", () => {
  const turned = { ...plainView([0, 5], 1e4), lens: rotation(80) };
  expect(shapeOf(magnified(turned, 1e-3).lens).rotation).toBeCloseTo(20);
  expect(magnified(turned, 2).lens).toBe(turned.lens);
});

test("a picture lies exactly over its own view, however deep", () => {
  const view = plainView([2.1234567, 9.7654321], 4e12);
  const overlay = overlayOf(system, shot, { view, size: [300, 200] }, { view, size: [900, 600] });
  expect(overlay).toEqual(near({ ...IDENTITY, a: 3, d: 3 }, 9));
});

test.each([2, 40])("a link made %i powers of ten into a dive shows the same picture", (depth) => {
  const view = viewFromHash(viewToHash(course(depth)), system);
  expect(depthOf(system, view)).toBeCloseTo(depth, 5);
  expect(misplaced(densityOf(view), densityOf(course(depth)))).toBeLessThan(0.02);
});

test.each([
  "1,2",
  "1,2,0.5",
  "1,2,3,4",
  "1,2,3,1,0,0,0",
  "1,2,3,-1,0,0,1",
  "1,2,3,1,0,0,1,2.9",
  "1,2,3,1,0,0,1,2.1",
  "1,2,3,1,0,0,1,2.x",
])("#view=%s is refused", (fields) => {
  expect(viewFromHash(`#view=${fields}`, system)).toBeNull();
});
