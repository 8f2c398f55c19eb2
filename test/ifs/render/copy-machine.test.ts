import { expect, test } from "vitest";
import { normalise } from "../../../src/ifs/affine.ts";
import { cameraFor } from "../../../src/ifs/geometry/camera.ts";
import { hasArea } from "../../../src/ifs/geometry/polygon.ts";
import { Attractor } from "../../../src/ifs/render/attractor.ts";
import { CopyMachine } from "../../../src/ifs/render/copy-machine.ts";
import { systemOf } from "../../support/tables.ts";

const half = (e, f, p = 1) => ({ a: 0.5, b: 0, c: 0, d: 0.5, e, f, p });
const GASKET = normalise([half(0, 0), half(0.5, 0), half(0, 0.5)]);
const polygon = (...xys) => xys.flatMap((x, i) => (i % 2 ? [] : [[x, xys[i + 1]]]));
const SQUARE = polygon(0, 0, 1, 0, 1, 1, 0, 1);
const distance = (x, y) => x.values.reduce((sum, v, i) => sum + Math.abs(v - y.values[i]), 0);

test.each([0, 1, 3, 5])("round %i of the gasket inks the odd entries of Pascal's triangle", (n) => {
  const { values } = new CopyMachine(GASKET, SQUARE, n).render(cameraFor([0, 0, 1, 1], 256, 256));
  const side = 256 / 2 ** n;
  for (let i = 0; i < 2 ** n; i++) {
    for (let j = 0; j < 2 ** n; j++) {
      const atCentre = values[256 * (255 - (j + 0.5) * side) + (i + 0.5) * side];
      expect(atCentre * side ** 2 * 3 ** n).toBeCloseTo(i & j ? 0 : 1, 1);
    }
  }
});

test("a row's copy has that row's share of the ink, and a row that is never picked has none", () => {
  const system = [half(0, 0, 0.7), half(0.5, 0, 0.3), half(0, 0.5, 0)];
  const machine = new CopyMachine(system, SQUARE, 4);
  const camera = cameraFor([-0.1, -0.1, 1.1, 1.1], 120, 120);
  const masses = [0, 1, 2].map((row) => machine.render(camera, { rows: [row] }).mass);
  expect(masses).toEqual([0.7, 0.3, 0].map((mass) => expect.closeTo(mass, 3)));
});

test("any shape becomes the fern", () => {
  const system = systemOf("barnsley");
  const camera = cameraFor([-3, -0.5, 3, 10.5], 120, 220);
  const fern = new Attractor(system).render(camera);
  for (const shape of [polygon(-5, 0, 5, 0, 5, 10, -5, 10), polygon(2, 2, 3, 3, 3, 2, 2, 3)]) {
    const after = (rounds) => distance(new CopyMachine(system, shape, rounds).render(camera), fern);
    expect(after(2)).toBeGreaterThan(0.5);
    expect(after(60)).toBeLessThan(0.03);
  }
});

test("the bounds hold every round, and not only the last", () => {
  const bounds = new CopyMachine(GASKET, polygon(3, 3, 4, 3, 4, 4, 3, 4), 20).bounds();
  expect(bounds).toEqual([0, 0, 4, 4].map((edge) => expect.closeTo(edge, 1)));
});

test("a bow tie has area, and a line has none", () => {
  expect(hasArea(polygon(0, 0, 1, 1, 1, 0, 0, 1))).toBe(true);
  for (const line of [polygon(0, 0, 1, 1, 3, 3), polygon(0, 0, 0, 1, 0, 2), polygon(0, 0, 1, 0)])
    expect(hasArea(line)).toBe(false);
});
