import { formatHex, interpolate, wcagContrast } from "culori";
import { describe, expect, test } from "vitest";
import { compose, fixedPoint, invert } from "../../../src/ifs/affine.ts";
import { parseInk } from "../../../src/plates/colour/ink-names.ts";
import { RAMPS, shadeAt } from "../../../src/plates/colour/ink.ts";
import { hex } from "../../../src/plates/colour/rgb.ts";
import { drawPlate, Renderer } from "../../../src/plates/renderer.ts";
import { cameraAt, difference, drawingOf } from "../../support/drawings.ts";
import { rowsOf, systemOf } from "../../support/tables.ts";

const barnsley = systemOf("barnsley");
const TIP = fixedPoint(barnsley[1]);

test("stops are mixed in OKLab", () => {
  const expected = interpolate(["navy", "gold", "crimson"], "oklab");
  for (const position of [0, 0.2, 0.5, 0.9, 1])
    expect(hex(shadeAt(parseInk("navy..gold..crimson").ramp, position).thin)).toBe(
      formatHex(expected(position)),
    );
});

test.each(Object.entries(RAMPS))(
  "all of %s stands out from the paper of both themes",
  (_, { ramp }) => {
    for (let position = 0; position <= 1; position += 0.125) {
      const { dense } = shadeAt(ramp, position);
      // What invert(1) hue-rotate(180deg) does.
      const shift = 255 - 2 * (0.213 * dense[0] + 0.715 * dense[1] + 0.072 * dense[2]);
      const flipped = dense.map((channel) => Math.min(255, Math.round(channel + shift)));
      expect(wcagContrast(hex(dense), "#f8f4ea")).toBeGreaterThan(4.5);
      expect(wcagContrast(hex(flipped), "#101613")).toBeGreaterThan(4.5);
    }
  },
);

describe("a fern in blue..red", () => {
  const drawing = drawingOf(barnsley, "blue..red");
  const whole = cameraAt([0, 5], 11, 220);

  /** From 0 for blue to 1 for red, in the five pixels square around a point. */
  function redness({ bytes, width }, { toPixels: { a, d, e, f } }, [x, y]) {
    let [red, blue] = [0, 0];
    for (let i = 0; i < 25; i++) {
      const at =
        4 * (width * Math.floor(d * y + f + i / 5 - 2) + Math.floor(a * x + e + (i % 5) - 2));
      red += bytes[at] * bytes[at + 3];
      blue += bytes[at + 2] * bytes[at + 3];
    }
    return red / (red + blue);
  }

  const PLACES = {
    foot: [0, 0.4],
    leafletBase: [-0.3, 2],
    leafletTip: [-2.1, 4.2],
    tip: [2.5, 9.9],
  };
  const rednesses = (drawing, camera = whole) => {
    const raster = drawPlate(drawing, camera, { pureInk: true });
    return Object.values(PLACES).map((place) => redness(raster, camera, place));
  };

  test("reddens from base to tip, and again in a leaflet", () => {
    const [foot, leafletBase, leafletTip, tip] = rednesses(drawing);
    expect([foot < 0.05, leafletTip - leafletBase > 0.3, tip > 0.95]).toEqual([true, true, true]);
  });

  test.each([
    { kind: "chaos", points: 500_000, seed: 4 },
    { kind: "family", family: [barnsley], v: 2, seed: 1 },
  ])("has the same colours when its kind is $kind", (subject) => {
    expect(rednesses(drawingOf(barnsley, "blue..red", subject))).toEqual(
      rednesses(drawing).map((value) => expect.closeTo(value, 1)),
    );
  });

  test("keeps the plate's colours at 2×, and changes them gently on the way in", () => {
    const place = [-1.15, 4.33];
    const values = Array.from({ length: 12 }, (_, step) => {
      const camera = cameraAt(
        place,
        11 / Math.SQRT2 ** step,
        Math.round(Math.min(240, 60 * Math.SQRT2 ** step)),
      );
      return redness(new Renderer().draw(drawing, camera, { pureInk: true }), camera, place);
    });
    expect(values[2]).toBeCloseTo(values[0], 1);
    expect(
      Math.max(...values.slice(1).map((value, i) => Math.abs(value - values[i]))),
    ).toBeLessThan(0.1);
  });

  test("shows its tip at 10¹⁰× as it does at 100×, with half the ramp and no grain", () => {
    const near = cameraAt([TIP[0] - 0.04, TIP[1] - 0.02], 0.1, 100);
    let toPixels = near.toPixels;
    // The map's linear part alone, about the tip, so that no rounding builds up in the offset.
    for (let step = 0; step < 114; step++)
      toPixels = compose(toPixels, invert({ ...barnsley[1], e: 0, f: 0 }));
    const [u, v] = [90, 30];
    const { a, b, c, d } = toPixels;
    const far = {
      ...near,
      toPixels: { a, b, c, d, e: u - a * TIP[0] - b * TIP[1], f: v - c * TIP[0] - d * TIP[1] },
    };
    const [first, second] = [near, far].map((camera) =>
      drawPlate(drawing, camera, { onPaper: true }),
    );
    expect(difference(first, second)).toBeLessThan(1);
    const raster = drawPlate(drawing, near, { pureInk: true });
    const behind = [TIP[0] - 0.075, TIP[1] - 0.01];
    expect(redness(raster, near, TIP) - redness(raster, near, behind)).toBeGreaterThan(0.2);
  });

  test("a steady picture keeps the look of the one before, whatever its size", () => {
    const [tip, leaflet] = [cameraAt(TIP, 0.1, 80), cameraAt([-0.4, 2.2], 0.3, 80)];
    const after = (first, steady) => {
      const renderer = new Renderer();
      renderer.draw(drawing, first);
      return renderer.draw(drawing, leaflet, { inertia: steady, onPaper: true });
    };
    const own = drawPlate(drawing, leaflet, { onPaper: true });
    const [free, eased, held] = [0, 0.5, 1].map((steady) => difference(after(tip, steady), own));
    expect([free < 1, eased > 3, held > 1.5 * eased]).toEqual([true, true, true]);
    expect(difference(after(cameraAt([-0.4, 2.2], 0.3, 120), 1), own)).toBeLessThan(4);
  });
});

test.each([
  ["a point", [[0.5, 0, 0, 0.5, 0, 0, 1]]],
  [
    "a line",
    [
      [0.5, 0, 0, 0, 0, 0, 0.5],
      [0.5, 0, 0, 0, 0.5, 0, 0.5],
    ],
  ],
])("%s takes a ramp too", (_, table) => {
  const { bytes } = drawPlate(drawingOf(rowsOf(table), "autumn"), cameraAt([0.5, 0], 2, 20));
  expect(Math.max(...bytes.filter((_, i) => i % 4 === 3))).toBe(255);
});
