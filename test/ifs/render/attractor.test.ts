import { describe, expect, test } from "vitest";
import { HARD_TABLES } from "../../../bench/hard-tables.ts";
import { toneError } from "../../../bench/tone-error.ts";
import { compose, conjugate, fixedPoint, IDENTITY, invert } from "../../../src/ifs/affine.ts";
import { chaosGame } from "../../../src/ifs/chaos.ts";
import { boundsAround } from "../../../src/ifs/geometry/bounds.ts";
import { cameraFor } from "../../../src/ifs/geometry/camera.ts";
import { Attractor, renderChaos } from "../../../src/ifs/render/attractor.ts";
import { misplaced, referenceDensity } from "../../support/reference.ts";
import { PUBLISHED, rowsOf, systemOf } from "../../support/tables.ts";

const barnsley = systemOf("barnsley");

describe("against an independent chaos game", () => {
  test.each(PUBLISHED)("$id is drawn exactly, at any scale", ({ system }) => {
    const { view } = new Attractor(system).framing;
    const reference = referenceDensity(system, view, 60, 90, 6e6);
    for (const scale of [1, 1e9, 1e-9]) {
      const scaled = new Attractor(conjugate(system, { ...IDENTITY, a: scale, d: scale }));
      const { values, mass, exact } = scaled.render(
        cameraFor(
          view.map((edge) => edge * scale),
          60,
          90,
        ),
      );
      expect(exact).toBe(true);
      expect(mass).toBeCloseTo(1, 4);
      expect(misplaced(values, reference.values)).toBeLessThan(0.008);
      expect(toneError(values, reference.values)).toBeLessThan(1.5);
    }
  });

  test.each([
    ["the tip", [2.2, 9.4, 2.8, 10.05]],
    ["a piece of stem and leaflet", [-0.5, 1.4, 0.7, 2.9]],
  ])("so is a view of %s", (_, view) => {
    const reference = referenceDensity(barnsley, view, 50, 50, 2e7);
    const { values, mass } = new Attractor(barnsley).render(cameraFor(view, 50, 50));
    expect(misplaced(values, reference.values)).toBeLessThan(0.02);
    expect(mass / reference.mass).toBeCloseTo(1, 1);
  });

  test.each(Object.entries(HARD_TABLES))(
    "a table with %s is right, and within the budget",
    (_, system) => {
      const attractor = new Attractor(system);
      const { view } = attractor.framing;
      const { values, points, mass } = attractor.render(cameraFor(view, 200, 200));
      expect(points).toBeLessThanOrEqual(36 * 200 * 200);
      expect(mass).toBeGreaterThan(0.97);
      // Coarse blocks, since a picture that is left to chance has noise of its own.
      const blocks = (pixels) => {
        const sums = new Float64Array(16);
        pixels.forEach(
          (value, i) => (sums[4 * Math.floor(i / 10_000) + Math.floor((i % 200) / 50)] += value),
        );
        return sums;
      };
      expect(
        misplaced(blocks(values), blocks(referenceDensity(system, view, 200, 200, 2e6).values)),
      ).toBeLessThan(0.06);
    },
  );

  test("the product's own chaos game agrees too", () => {
    const view = [-3, -1, 3, 11];
    const { values } = renderChaos(barnsley, cameraFor(view, 30, 60), 2e6, 1);
    expect(misplaced(values, referenceDensity(barnsley, view, 30, 60, 2e6).values)).toBeLessThan(
      0.015,
    );
  });
});

test("a uniform square, the worst case for moiré, ripples by under 3.5% either way", () => {
  const square = rowsOf([0, 1, 2, 3].map((i) => [0.5, 0, 0, 0.5, (i % 2) / 2, (i >> 1) / 2, 0.25]));
  const { values } = new Attractor(square).render(
    cameraFor([-0.031, -0.02, 1.017, 1.04], 301, 297),
  );
  const inside = values
    .filter((_, i) => Math.abs((i % 301) - 150) < 120 && Math.abs(i / 301 - 148) < 120)
    .sort();
  expect(inside.at(-1) / inside[0]).toBeLessThan(1.07);
});

test("the rows' pictures add up to the whole", () => {
  const attractor = new Attractor(barnsley);
  const camera = cameraFor(attractor.framing.view, 60, 120);
  const parts = barnsley.map((_, row) => attractor.render(camera, { rows: [row] }));
  parts.forEach(({ mass }, row) => expect(mass).toBeCloseTo(barnsley[row].p, 4));
  const total = parts[0].values.map((_, i) =>
    parts.reduce((sum, part) => sum + part.mass * part.values[i], 0),
  );
  expect(misplaced(total, attractor.render(camera).values)).toBeLessThan(0.002);
});

describe("deep zoom", () => {
  test("the view through the main map, applied 150 times, matches the first", () => {
    const attractor = new Attractor(barnsley);
    const first = cameraFor(boundsAround([2, 9], 2.5, 2.5), 200, 200);
    // Undoing the map about its fixed point, so that the test's own arithmetic stays exact.
    const [x, y] = fixedPoint(barnsley[1]);
    let toPixels = compose(first.toPixels, { ...IDENTITY, e: x, f: y });
    for (let step = 0; step < 150; step++)
      toPixels = compose(toPixels, invert({ ...barnsley[1], e: 0, f: 0 }));
    const deep = attractor.render({
      ...first,
      toPixels: compose(toPixels, { ...IDENTITY, e: -x, f: -y }),
    });
    const shallow = attractor.render(first);
    expect(misplaced(deep.values, shallow.values)).toBeLessThan(0.01);
    expect(deep.mass / shallow.mass / 0.85 ** 150).toBeCloseTo(1, 2);
  });

  test.each(["barnsley", "fractal-tree", "maple-leaf"])(
    "%s at 10¹²× takes bounded work, even on a stem",
    (id) => {
      const system = systemOf(id);
      const attractor = new Attractor(system);
      const whole = attractor.render(cameraFor(attractor.framing.view, 200, 200));
      const visits = chaosGame(system, 1).drop(500).take(2000).toArray();
      for (const row of [0, 1]) {
        const { point } = visits.find((step) => step.row === row);
        const { points, mass } = attractor.render(
          cameraFor(boundsAround(point, 1e-11, 1e-11), 200, 200),
        );
        expect(mass).toBeGreaterThan(0);
        expect(points).toBeLessThan(3 * (whole.points + 2 * 200 * 200));
      }
    },
  );

  test("a view of nothing is blank", () => {
    const { values, mass } = new Attractor(barnsley).render(cameraFor([50, 50, 51, 51], 9, 9));
    expect([mass, ...new Set(values)]).toEqual([0, 0]);
  });
});

test("a system with no attractor is refused", () => {
  expect(() => new Attractor([{ ...IDENTITY, p: 1 }])).toThrow("no attractor");
});
