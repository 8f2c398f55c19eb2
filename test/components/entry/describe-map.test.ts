import { expect, test } from "vitest";
import { describeMap } from "../../../src/components/entry/describe-map.ts";
import { ENGLISH } from "../../../src/language/shipped.ts";
import { rowsOf } from "../../support/tables.ts";

test.each([
  [[0.85, 0.04, -0.04, 0.85, 0, 1.6], "Shrinks to 85%, turns 2.7° clockwise and moves 1.6 up."],
  [
    [0, -0.5, 0.5, 0, -1, -2],
    "Shrinks to 50%, turns 90° anticlockwise and moves 1 left and 2 down.",
  ],
  [[0, 0, 0, 0.16, 0, 0], "Flattens onto a line at 16% of the length."],
  [[-0.3, 0, 0, 1.2, 0, 0], "Mirrors left to right and scales to 120% one way and 30% the other."],
  [[0.999, 0, 0, 0.999, 0, 0], "Shrinks to 99.9%."],
  [[-1, 0, 0, -1, 0, 0], "Turns 180°."],
  [[0, 0, 0, 0, 3, 0], "Collapses to a point and moves 3 right."],
  [[1, 0, 0, 1, 0, 0], "Changes nothing."],
])("%j: %s", (row, words) => {
  expect(describeMap(rowsOf([row])[0], ENGLISH)).toBe(words);
});
