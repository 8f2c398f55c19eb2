import { expect, test } from "vitest";
import { drawnFrondModel } from "../../../src/fit/models/frond-model.ts";
import {
  frondMaps,
  LOG_GAP,
  MAIN_MAP,
  plainFrond,
} from "../../../src/fit/models/frond-parameters.ts";
import { unpackSystem } from "../../../src/fit/models/weights.ts";
import { frondOf } from "../../../src/ifs/frond/frond.ts";

const ends = { base: [0.1, -0.5], tip: [-0.05, 0.6] };
const parameters = plainFrond(ends, { step: 0.85, angle: 1, length: 0.3 });

test("a frond's parameters make a frond between its ends", () => {
  const { base, tip } = frondOf(unpackSystem(frondMaps(parameters)));
  expect([...base, ...tip]).toEqual(
    [...ends.base, ...ends.tip].map((value) => expect.closeTo(value, 9)),
  );
});

test("the gradient in a frond's maps is taken back to its parameters", () => {
  // With this gradient the loss is the main map's trace, whose derivative in log(1 − step) is known.
  const mapGradient = new Float64Array(24).with(MAIN_MAP, 1).with(MAIN_MAP + 3, 1);
  const gradient = new Float64Array(parameters.length);
  drawnFrondModel().backpropagate(parameters, frondMaps(parameters), mapGradient, gradient);
  expect(gradient[LOG_GAP]).toBeCloseTo(-0.15 * (1 + 0.9 * 0.85 ** -0.1), 5);
});
