import { describe, expect, test } from "vitest";
import { findFrond } from "../../src/fit/index.ts";
import { findLeafletPatterns } from "../../src/fit/stem/leaflets.ts";
import { distance } from "../../src/ifs/affine.ts";
import { frondOf } from "../../src/ifs/frond/frond.ts";
import { Random } from "../../src/ifs/random.ts";
import { FROND, laid, photograph, plain, wood } from "./photos.ts";

test.each([0, 100, 215])(
  "finds the base, the tip and the leaflets of a frond turned %i°",
  (degrees) => {
    const system = laid(FROND, degrees);
    const found = findFrond(photograph(system, { rough: true }));
    const { base, tip } = frondOf(system);
    expect(distance(found.tip, tip)).toBeLessThan(0.05 * distance(base, tip));
    expect(distance(found.base, base)).toBeLessThan(0.12 * distance(base, tip));

    const [{ step, sides }] = findLeafletPatterns(found.frame, found.stem);
    expect(Math.abs(step - 0.86)).toBeLessThan(0.02);
    for (const { angle } of sides) expect(Math.abs((angle * 180) / Math.PI - 65)).toBeLessThan(10);
  },
);

describe("finds no frond in", () => {
  const square = (pen) => {
    plain("white")(pen);
    pen.fillStyle = "black";
    pen.fillRect(100, 80, 150, 150);
  };
  test.each([
    ["blank paper", {}],
    ["paper in uneven light", { rough: true }],
    ["a clear picture", { ground: () => {} }],
    ["a bare table", { ground: wood, rough: true }],
    ["a plain square", { ground: square }],
  ])("%s", (_, look) => expect(findFrond(photograph(null, look))?.tip).toBeUndefined());

  test.each([
    [1, 1],
    [2, 700],
    [300, 200],
  ])("noise of %i × %i", (width, height) => {
    const random = new Random(1);
    const data = Uint8Array.from({ length: 4 * width * height }, (_, at) =>
      at % 4 === 3 ? 255 : random.below(256),
    );
    expect(findFrond({ width, height, data })?.tip).toBeUndefined();
  });
});
