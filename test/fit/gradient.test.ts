import { expect, test } from "vitest";
import { frameOf } from "../../src/fit/image/frame.ts";
import { drawnFrond } from "../../src/fit/models/frond-model.ts";
import { frondTable, plainFrond } from "../../src/fit/models/frond-values.ts";
import { systemOf } from "../../src/fit/optimise/adam.ts";
import { EXACTING, LENIENT, Target } from "../../src/fit/optimise/target.ts";
import { conjugate, invert } from "../../src/ifs/affine.ts";
import { frondOf } from "../../src/ifs/frond/frond.ts";
import { Random } from "../../src/ifs/random.ts";
import { coverIn, FERN, laid } from "./photos.ts";

const fern = laid(FERN, 30);
const frame = frameOf(coverIn(fern));
const slopeFor = (table) => ({ table: new Float64Array(table.length), ink: 0 });
const lossOf = (target, table, ink) => target.loss(table, ink, slopeFor(table));
const tableOf = (system) =>
  Float64Array.from(system.flatMap(({ a, b, c, d, e, f }) => [a, b, c, d, e, f]));
const truth = tableOf(conjugate(fern, invert(frame.toPicture)));

test.each([
  ["cover", EXACTING],
  ["edges", { ...EXACTING, edges: 30 }],
  ["everything", LENIENT],
])("the slope of the loss in %s is that of finite differences", (_, scrutiny) => {
  const random = new Random(5);
  const table = truth.map((cell) => cell + 0.05 * (random.next() - 0.5));
  const target = new Target(frame, { ...scrutiny, side: 112 });
  const slope = slopeFor(table);
  target.loss(table, 1.5, slope);

  const h = 2e-5;
  const across = (above, below) => (lossOf(target, ...above) - lossOf(target, ...below)) / (2 * h);
  const errors = table.map(
    (cell, at) =>
      slope.table[at] - across([table.with(at, cell + h), 1.5], [table.with(at, cell - h), 1.5]),
  );
  expect(Math.hypot(...errors) / Math.hypot(...slope.table)).toBeLessThan(0.03);
  expect(across([table, 1.5 + 150 * h], [table, 1.5 - 150 * h]) / 100 / slope.ink).toBeCloseTo(
    1,
    1,
  );
});

test("a table's own picture has almost no loss, whatever other target came between", () => {
  const [target, other] = [64, 112].map((side) => new Target(frame, { ...EXACTING, side }));
  const loss = lossOf(target, truth, 1.3);
  expect(loss).toBeLessThan(0.02);
  expect(lossOf(other, truth.with(10, truth[10] + 0.03), 1.3)).toBeGreaterThan(0.2);
  expect(lossOf(target, truth, 1.3)).toBe(loss);
});

test("a frond's values make a frond between its ends, and take the slope through the table", () => {
  const values = plainFrond({ base: [0.1, -0.5], tip: [-0.05, 0.6] }, 0.85, 1, 0.3);
  const { base, tip } = frondOf(systemOf(frondTable(values)));
  expect([...base, ...tip]).toEqual(
    [0.1, -0.5, -0.05, 0.6].map((value) => expect.closeTo(value, 9)),
  );

  // With these slopes the loss is the main map's trace, whose slope in log(1 − step) is known.
  const [byTable, byValue] = [new Float64Array(24).with(6, 1).with(9, 1), new Float64Array(20)];
  drawnFrond().pullBack(values, frondTable(values), byTable, byValue);
  expect(byValue[4]).toBeCloseTo(-0.15 * (1 + 0.9 * 0.85 ** -0.1), 5);
});
