import { expect, test } from "vitest";
import { HARD_TABLES } from "../../../bench/hard-tables.ts";
import { conjugate } from "../../../src/ifs/affine.ts";
import { chaosGame } from "../../../src/ifs/chaos.ts";
import { cameraFor } from "../../../src/ifs/geometry/camera.ts";
import { Attractor, renderChaos } from "../../../src/ifs/render/attractor.ts";
import { withTints } from "../../../src/ifs/render/tint.ts";
import { VVariableFern } from "../../../src/ifs/render/v-variable.ts";
import { PUBLISHED, SIERPINSKI, systemOf } from "../../support/tables.ts";

const barnsley = systemOf("barnsley");
const tintAt = ({ values, tints }, i) => tints.origin + tints.moments[i] / values[i];

/** The mean tint in each of 12×12 pixels, from a plain chaos game and the rule written out by hand. */
function barnsleyTints([xmin, ymin, xmax, ymax]) {
  const scale = Math.hypot(0.85, 0.04);
  const rules = [() => 0, (t) => scale * t + 1 - scale, (t) => 0.7 * t, (t) => 0.7 * t];
  const cells = Array.from({ length: 144 }, () => ({ weight: 0, moment: 0 }));
  let tint = 0;
  for (const { row, point } of chaosGame(barnsley, 9).take(400_000)) {
    tint = rules[row](tint);
    const u = (12 * (point[0] - xmin)) / (xmax - xmin) - 0.5;
    const v = (12 * (ymax - point[1])) / (ymax - ymin) - 0.5;
    for (let y = Math.max(0, Math.floor(v)); y < Math.min(12, v + 1); y++) {
      for (let x = Math.max(0, Math.floor(u)); x < Math.min(12, u + 1); x++) {
        const weight = (1 - Math.abs(x - u)) * (1 - Math.abs(y - v));
        cells[12 * y + x].weight += weight;
        cells[12 * y + x].moment += weight * tint;
      }
    }
  }
  return cells;
}

test.each([
  ["the whole fern", [-3, 0, 3, 10]],
  ["a close-up", [0, 6, 2, 8]],
])("clouds, chance and a family of one all find the tints of %s", (_, view) => {
  const camera = cameraFor(view, 12, 12);
  const cells = [...barnsleyTints(view).entries()].filter(([, { weight }]) => weight > 400);
  expect(cells.length).toBeGreaterThan(30);
  for (const density of [
    new Attractor(barnsley).render(camera, { tinted: true }),
    renderChaos(barnsley, camera, 1e6, 3, { tinted: true }),
    new VVariableFern([barnsley], 2, 1).render(camera, { tinted: true }),
  ]) {
    const errors = cells.map(([i, { weight, moment }]) => tintAt(density, i) - moment / weight);
    expect(Math.hypot(...errors) / Math.sqrt(errors.length)).toBeLessThan(0.008);
  }
});

test("finding tints leaves the density as it was", () => {
  const attractor = new Attractor(barnsley);
  const camera = cameraFor(attractor.framing.view, 40, 80);
  expect(attractor.render(camera, { tinted: true }).values).toEqual(
    attractor.render(camera).values,
  );
});

test.each([
  ["a leaf", systemOf("leaf"), 0.01],
  ["a tree", systemOf("six-map-tree"), 0.01],
  ["Sierpinski's triangle", SIERPINSKI, 0.01],
  ["the maple leaf, which is only nearly symmetrical,", systemOf("maple-leaf"), 0.05],
])("%s has no main map, and is tinted evenly from the foot up", (_, system, lean) => {
  const attractor = new Attractor(system);
  const quarters = attractor.render(cameraFor(attractor.framing.view, 2, 2), { tinted: true });
  const [topLeft, topRight, left, right] = [0, 1, 2, 3].map((i) => tintAt(quarters, i));
  expect(Math.max(Math.abs(topLeft - topRight), Math.abs(left - right))).toBeLessThan(lean);
  expect(topLeft - left).toBeGreaterThan(0.05);
});

test.each(PUBLISHED)("$id keeps its tints in other units and another order", ({ system }) => {
  const moved = conjugate(system, { a: 70, b: 0, c: 0, d: 70, e: 300, f: -20 }).toReversed();
  const numbers = (maps) => maps.flatMap(({ tintScale, tintOffset }) => [tintScale, tintOffset]);
  expect(numbers(withTints(moved).toReversed())).toEqual(
    numbers(withTints(system)).map((value) => expect.closeTo(value, 6)),
  );
});

test.each(Object.entries(HARD_TABLES))("tints stay from 0 to 1 with %s", (_, system) => {
  for (const { tintScale, tintOffset } of withTints(system))
    expect([
      tintScale >= 0 && tintScale < 1,
      tintOffset >= 0,
      tintScale + tintOffset < 1 + 1e-9,
    ]).toEqual([true, true, true]);
});
