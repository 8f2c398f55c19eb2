import fc from "fast-check";
import { expect, test } from "vitest";
import { roundedRows } from "../../../src/browser/playground/state/rounding.ts";
import { shapedRows, shapingOf, withMove } from "../../../src/browser/playground/tools/shaping.ts";
import { SLIDERS } from "../../../src/browser/playground/tools/slider-definitions.ts";
import { conjugate, IDENTITY } from "../../../src/ifs/affine.ts";
import { traitsOf } from "../../../src/ifs/frond/traits.ts";
import { sizeOf } from "../../../src/ifs/geometry/bounds.ts";
import { areaOf, FRONDS, stemCover } from "../../ifs/frond/fronds.ts";
import { systemOf } from "../../support/tables.ts";

const BOTH = ["left", "right"];
const moveOf = (kind, share, sides = BOTH) => ({
  kind,
  sides,
  value: SLIDERS[kind].valueAt(share),
});
const move = fc
  .tuple(
    fc.constantFrom(...Object.keys(SLIDERS)),
    fc.constantFrom(0, 0, 0.3, 0.5, 0.8, 1, 1),
    fc.constantFrom(BOTH, BOTH, ["left"], ["right"]),
  )
  .map((setting) => moveOf(...setting));

test("no run of slider moves breaks the stem or makes fog, and the last is obeyed", () => {
  const property = fc.property(
    fc.constantFrom(...FRONDS),
    fc.array(move, { minLength: 1, maxLength: 8 }),
    ({ rows, shot }, moves) => {
      const exact = shapedRows(moves.reduce(withMove, shapingOf(rows)));
      const { kind, sides, value } = moves.at(-1);
      expect(SLIDERS[kind].read(traitsOf(exact), sides)).toBeCloseTo(value, 6);
      const table = roundedRows(exact, rows, sizeOf(shot.view));
      expect(areaOf(table)).toBeLessThan(Math.max(1, areaOf(rows)) + 0.003);
      expect(stemCover(table)).toBeGreaterThan(0.97);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("leaflets that shrank to make room grow back", () => {
  const start = shapingOf(systemOf("barnsley"));
  const close = withMove(start, moveOf("closeness", 1));
  const apart = withMove(close, moveOf("closeness", 0.2));
  expect(close.granted.left.width).toBeLessThan(0.7 * start.granted.left.width);
  expect(apart.granted.left).toEqual(start.granted.left);
});

test("rounding leaves a frond whole when it lies far from the origin", () => {
  const far = conjugate(systemOf("barnsley"), { ...IDENTITY, e: 4000, f: -900 });
  const table = roundedRows(shapedRows(withMove(shapingOf(far), moveOf("angle", 0.8))), far, 10);
  expect(traitsOf(table).left.at).toBeCloseTo(1, 2);
});
