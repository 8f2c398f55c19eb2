import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  apply,
  compose,
  conjugate,
  fixedPoint,
  IDENTITY,
  invert,
  normalise,
  rotation,
  shapeOf,
} from "../../src/ifs/affine.ts";
import { chaosGame } from "../../src/ifs/chaos.ts";
import { affinityDimension } from "../../src/ifs/dimension.ts";
import { attractorBounds } from "../../src/ifs/geometry/attractor-bounds.ts";
import { framingOf } from "../../src/ifs/geometry/framing.ts";
import { hasAttractor } from "../../src/ifs/stability.ts";
import { KOCH, PUBLISHED, rowsOf, SIERPINSKI, systemOf } from "../support/tables.ts";

const within = (values, tolerance) =>
  values.map((value) => expect.toSatisfy((found) => Math.abs(found - value) <= tolerance));

describe.each(PUBLISHED)("$id", ({ system, bounds, dimension }) => {
  test.each([1, 1e9, 1e-9])("has its published bounds when scaled by %d", (scale) => {
    const found = attractorBounds(conjugate(system, { ...IDENTITY, a: scale, d: scale }));
    expect(found.map((edge) => edge / scale)).toEqual(within(bounds, 0.0002));
  });

  test("has its published dimension", () => {
    expect(Math.abs(affinityDimension(system) - dimension)).toBeLessThan(0.002);
  });
});

test("Sierpinski's triangle and Koch's curve have their closed forms", () => {
  expect(affinityDimension(SIERPINSKI)).toBeCloseTo(Math.log(3) / Math.log(2), 3);
  expect(affinityDimension(KOCH)).toBeCloseTo(Math.log(4) / Math.log(3), 3);
  expect(attractorBounds(SIERPINSKI)).toEqual(within([0, 0, 1, Math.sqrt(3) / 2], 1e-9));
  expect(attractorBounds(KOCH)).toEqual(within([0, 0, 1, Math.sqrt(3) / 6], 1e-9));
});

test("Cantor's set and a diagonal carpet have their closed-form dimensions", () => {
  const maps = (count, a, d) =>
    rowsOf(Array.from({ length: count }, (_, i) => [a, 0, 0, d, i, i % 2, 1 / count]));
  expect(affinityDimension(maps(2, 1 / 3, 1 / 3))).toBeCloseTo(Math.log(2) / Math.log(3), 3);
  expect(affinityDimension(maps(3, 1 / 2, 1 / 3))).toBeCloseTo(
    1 + Math.log(3 / 2) / Math.log(3),
    3,
  );
});

test("the chaos game stays within the bounds of any shrinking system", () => {
  const number = (most) => fc.integer({ min: -100, max: 100 }).map((value) => (value / 100) * most);
  const row = fc.tuple(
    number(0.49),
    number(0.49),
    number(0.49),
    number(0.49),
    number(5),
    number(5),
    fc.constant(1),
  );
  fc.assert(
    fc.property(fc.array(row, { minLength: 1, maxLength: 6 }), (table) => {
      const system = normalise(rowsOf(table));
      const [xmin, ymin, xmax, ymax] = attractorBounds(system);
      const slack = 1e-3 * Math.max(xmax - xmin, ymax - ymin) + 1e-6;
      const isInside = ({ point: [x, y] }) =>
        x > xmin - slack && x < xmax + slack && y > ymin - slack && y < ymax + slack;
      return chaosGame(system, 1).drop(1000).take(2000).every(isInside);
    }),
  );
});

test("a slow map's far tip is in the bounds", () => {
  const system = rowsOf([
    [0.999, 0, 0, 0.999, 0, 1, 0.5],
    [0.1, 0, 0, 0.1, 9, 0, 0.5],
  ]);
  expect(attractorBounds(system)).toEqual(within([0, 0, 10, 1000], 1e-6));
  // Nothing that could be seen gets that far, so the frame does not go there.
  expect(framingOf(system).view[3]).toBeLessThan(50);
});

describe("maps that do not shrink", () => {
  const half = [0.5, 0, 0, 0.5, 1, 0, 0.5];

  test("a mirror leaves the attractor bounded, and its dimension undefined", () => {
    const system = rowsOf([half, [-1, 0, 0, 1, 0, 0, 0.5]]);
    expect(attractorBounds(system)).toEqual(within([-2, 0, 2, 0], 1e-8));
    expect(affinityDimension(system)).toBeNull();
  });

  test("an expansion that is outweighed has an unbounded attractor with a bulk", () => {
    const system = rowsOf([half, [1.1, 0, 0, 0.5, 0, 1, 0.5]]);
    expect(hasAttractor(system)).toBe(true);
    const { bounds, subject } = framingOf(system);
    expect(bounds).toBeNull();
    expect(subject[2]).toSatisfy((xmax) => xmax > 2 && xmax < 20);
  });

  test.each([
    [
      "a random walk",
      [
        [1, 0, 0, 1, 1, 0, 0.5],
        [0, 1, 1, 0, 0, 0, 0.5],
      ],
    ],
    ["an expansion that wins", [half, [2.5, 0, 0, 2.5, 0, 0, 0.5]]],
    ["a rotation", [[0.6, -0.8, 0.8, 0.6, 1, 0, 1]]],
  ])("%s has no attractor", (_, table) => {
    expect(hasAttractor(rowsOf(table))).toBe(false);
  });

  test("a map that is never chosen does not count", () => {
    expect(attractorBounds([...SIERPINSKI, { ...IDENTITY, a: 9, p: 0 }])).toEqual(
      attractorBounds(SIERPINSKI),
    );
  });
});

test("a point and a line get views with room in them", () => {
  expect(framingOf(rowsOf([[0.5, 0, 0, 0.5, 1, 2, 1]]))).toMatchObject({
    shape: "point",
    view: [-2, 0, 6, 8],
  });
  const { shape, view } = framingOf(
    rowsOf([
      [0.5, 0, 0, 0.5, 0, 0, 0.5],
      [0.5, 0, 0, 0.5, 1, 0, 0.5],
    ]),
  );
  expect(shape).toBe("line");
  expect((view[2] - view[0]) / (view[3] - view[1])).toBeCloseTo(5);
});

describe("one map", () => {
  test("Barnsley's main map shrinks to 85% and turns 2.7° clockwise about the tip", () => {
    const main = systemOf("barnsley")[1];
    const { scale, rotation, mirrored } = shapeOf(main);
    expect([...scale, rotation]).toEqual(within([0.851, 0.851, -2.694], 0.001));
    expect(mirrored).toBe(false);
    expect(fixedPoint(main)).toEqual(within([0.064 / 0.0241, 0.24 / 0.0241], 1e-9));
  });

  test("the shape is that of the mirror, squeeze and turn that made it", () => {
    const map = compose(rotation(30), { ...IDENTITY, a: -0.2, d: 0.7 });
    expect(shapeOf(map)).toEqual({
      scale: within([0.7, 0.2], 1e-12),
      rotation: expect.closeTo(30),
      mirrored: true,
    });
  });

  test("the inverse undoes it, and a shift has no fixed point", () => {
    const [, , map] = systemOf("barnsley");
    expect(apply(invert(map), apply(map, [3, -4]))).toEqual(within([3, -4], 1e-12));
    expect(fixedPoint({ ...IDENTITY, e: 1 })).toBeNull();
  });
});
