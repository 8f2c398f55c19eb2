import { expect, test } from "vitest";
import { cameraFor } from "../../../src/ifs/geometry/camera.ts";
import { Attractor } from "../../../src/ifs/render/attractor.ts";
import { growVVariable, VVariableFern } from "../../../src/ifs/render/v-variable.ts";
import { misplaced } from "../../support/reference.ts";
import { systemOf } from "../../support/tables.ts";

const family = [systemOf("barnsley"), systemOf("culcita")];
const camera = cameraFor([-3, -0.5, 3, 10.5], 80, 150);

test("a family of one gives the ordinary attractor", () => {
  const fern = new VVariableFern([family[0]], 3, 7);
  expect(
    misplaced(fern.render(camera).values, new Attractor(family[0]).render(camera).values),
  ).toBeLessThan(0.02);
  expect(fern.bounds()).toEqual([-2.18, 0, 2.66, 10].map((edge) => expect.closeTo(edge, 1)));
});

test.each([1, 2, 5])(
  "with V = %i, the pieces of a level take at most V shapes, and some level has V",
  (v) => {
    // A shape is told by the choices below it, not by which buffer held it.
    const choices = ({ system, sources }, depth) =>
      depth === 0 ? "" : `${system[1].d}(${sources.map((source) => choices(source, depth - 1))})`;
    let level = [growVVariable(family, v, 11)];
    const counts = [];
    for (let depth = 0; depth < 5; depth++) {
      level = level.flatMap((shape) => shape.sources);
      counts.push(new Set(level.map((shape) => choices(shape, 4))).size);
    }
    expect(Math.max(...counts)).toBe(v);
  },
);

test("a seed repeats, and another grows another fern", () => {
  const [first, again, other] = [7, 7, 8].map(
    (seed) => new VVariableFern(family, 2, seed).render(camera).values,
  );
  expect(misplaced(first, again)).toBe(0);
  expect(misplaced(first, other)).toBeGreaterThan(0.2);
});
