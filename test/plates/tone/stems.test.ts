import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { encodeImage } from "../../../src/plates/files/encode.ts";
import { drawPlate } from "../../../src/plates/renderer.ts";
import { drawingOf } from "../../support/drawings.ts";
import { rowsOf } from "../../support/tables.ts";

/** The width and centre of the ink in each row of a picture on paper, by its darkness. */
function strokesIn(bytes, width, rows, [left, right]) {
  const darkness = (row, column) => 244 - bytes[4 * (row * width + column) + 1];
  const columns = Array.from({ length: right - left }, (_, i) => left + i);
  const sum = (each) => columns.reduce((total, column) => total + each(column), 0);
  return rows.map((row) => {
    const ink = sum((column) => darkness(row, column));
    return {
      row,
      width: ink / (244 - 58),
      centre: sum((column) => (column + 0.5) * darkness(row, column)) / ink,
    };
  });
}

describe("a stem", () => {
  // An even segment from (0, 0) to (0, 1), many times as dense as the square to its left.
  const system = rowsOf([
    ...[0, 1, 2, 3].map((corner) => [
      0.5,
      0,
      0,
      0.5,
      -1 + (corner % 2) / 2,
      corner > 1 ? 0.5 : 0,
      0.24,
    ]),
    [0, 0, 0, 1, 0, 0, 0.04],
  ]);
  const range = (from, count) => Array.from({ length: count }, (_, i) => from + i);

  test.each([0.04, 0.3])("that leans by %f is straight and even in a WebP", async (lean) => {
    const camera = {
      width: 260,
      height: 100,
      toPixels: { a: 100, b: 100 * lean, c: 0, d: -100, e: 210, f: 100 },
    };
    const file = await encodeImage(drawPlate(drawingOf(system), camera), "webp");
    const bytes = await sharp(file)
      .flatten({ background: "#f8f4ea" })
      .ensureAlpha()
      .raw()
      .toBuffer();
    const strokes = range(10, 80).map((row) => {
      const centre = 210 + lean * (100 - row - 0.5);
      const [stroke] = strokesIn(
        bytes,
        260,
        [row],
        [Math.floor(centre) - 3, Math.floor(centre) + 4],
      );
      return { width: stroke.width, stray: stroke.centre - centre };
    });
    const widths = strokes.map(({ width }) => width);
    expect(Math.max(...widths) / Math.min(...widths)).toBeLessThan(1.35);
    expect(Math.max(...strokes.map(({ stray }) => Math.abs(stray)))).toBeLessThan(0.15);
  });

  test("is 1/1600 of a large picture wide", () => {
    const camera = {
      width: 6400,
      height: 20,
      toPixels: { a: 1000, b: 3, c: 0, d: -20, e: 2010, f: 20 },
    };
    const { bytes } = drawPlate(drawingOf(system), camera, { onPaper: true });
    for (const { width } of strokesIn(bytes, 6400, range(5, 10), [2005, 2020]))
      expect(width).toBeCloseTo(4, 0);
  });
});
