import { expect, test } from "vitest";
import { principalFrameOf } from "../../../src/fit/image/principal-frame.ts";
import { packMaps } from "../../../src/fit/models/packed-maps.ts";
import { EXACT_LOSS, LENIENT_LOSS, Loss } from "../../../src/fit/optimise/loss.ts";
import { conjugate, invert } from "../../../src/ifs/affine.ts";
import { Random } from "../../../src/ifs/random.ts";
import { coverIn, FERN, laid } from "../photos.ts";

const fern = laid(FERN, 30);
const frame = principalFrameOf(coverIn(fern));
const truth = packMaps(conjugate(fern, invert(frame.toPicture)));
const blankGradient = () => ({ maps: new Float64Array(truth.length), logInk: 0 });
const valueOf = (loss, maps, ink) => loss.evaluate(maps, ink, blankGradient());

test.each([
  ["cover", EXACT_LOSS],
  ["edges", { ...EXACT_LOSS, edgeWeight: 30 }],
  ["everything", LENIENT_LOSS],
])("the gradient of the loss in %s is that of finite differences", (_, options) => {
  const random = new Random(5);
  const maps = truth.map((cell) => cell + 0.05 * (random.next() - 0.5));
  const ink = 1.5;
  const loss = new Loss(frame, { ...options, gridSide: 112 });
  const gradient = blankGradient();
  loss.evaluate(maps, ink, gradient);

  const derivative = (valueAt, h) => (valueAt(h) - valueAt(-h)) / (2 * h);
  const errors = maps.map((cell, at) => {
    const expected = derivative((h) => valueOf(loss, maps.with(at, cell + h), ink), 2e-5);
    return gradient.maps[at] - expected;
  });
  expect(Math.hypot(...errors) / Math.hypot(...gradient.maps)).toBeLessThan(0.03);
  const byLogInk = ink * derivative((h) => valueOf(loss, maps, ink + h), 3e-3);
  expect(byLogInk / gradient.logInk).toBeCloseTo(1, 1);
});

test("a system's own picture has almost no loss, whatever other loss came between", () => {
  const [loss, other] = [64, 112].map((gridSide) => new Loss(frame, { ...EXACT_LOSS, gridSide }));
  const value = valueOf(loss, truth, 1.3);
  expect(value).toBeLessThan(0.02);
  expect(valueOf(other, truth.with(10, truth[10] + 0.03), 1.3)).toBeGreaterThan(0.2);
  expect(valueOf(loss, truth, 1.3)).toBe(value);
});
