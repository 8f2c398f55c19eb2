import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { closeUpReference } from "../../bench/close-up-reference.ts";
import { toneError } from "../../bench/error.ts";
import { cameraFor } from "../../src/ifs/geometry/camera.ts";
import { Attractor } from "../../src/ifs/render/attractor.ts";
import { VVariableFern } from "../../src/ifs/render/v-variable.ts";
import { drawBands } from "../../src/plates/bands.ts";
import { compactPng } from "../../src/plates/files/compact-png.ts";
import { encodeImage } from "../../src/plates/files/encode.ts";
import { densityOf, drawPlate, Renderer } from "../../src/plates/renderer.ts";
import { cameraAt, difference, drawingOf } from "../support/drawings.ts";
import { rowsOf, systemOf } from "../support/tables.ts";

const barnsley = systemOf("barnsley");
const maple = systemOf("maple-leaf");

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

describe("a close-up", () => {
  const camera = cameraAt([0.1, -0.9], 0.07, 48);

  test("of the maple leaf's middle is published with an error under 1.5", () => {
    const reference = closeUpReference(maple, camera, 6e7, 1);
    expect(toneError(new Attractor(maple).render(camera).values, reference)).toBeGreaterThan(10);
    expect(
      toneError(densityOf({ kind: "exact", system: maple }, camera).values, reference),
    ).toBeLessThan(1.5);
  });

  test("is refined, pass by pass, into the published picture", () => {
    const [drawing, renderer] = [drawingOf(maple, "autumn"), new Renderer()];
    const published = drawPlate(drawing, camera);
    const differences = [];
    for (let pass = renderer.draw(drawing, camera); pass; pass = renderer.refine())
      differences.push(difference(pass, published));
    expect(differences).toEqual(differences.toSorted((x, y) => y - x));
    expect([differences[0] > 10, differences.at(-1)]).toEqual([true, 0]);
  });

  test("needs no refining if it is a draft, or has no grain to begin with", () => {
    const renderer = new Renderer();
    renderer.draw(drawingOf(maple), camera, { draft: true });
    expect(renderer.refine()).toBeNull();
    renderer.draw(drawingOf(barnsley), cameraAt([2.5, 9.8], 0.5, 60));
    expect(renderer.refine()).toBeNull();
  });

  test("of a family is as fine as any other", () => {
    const leaflet = cameraAt([-1.125, 4.325], 0.05, 60);
    const { values } = new VVariableFern([barnsley], 2, 1).render(leaflet);
    expect(toneError(values, new Attractor(barnsley).render(leaflet).values)).toBeLessThan(1.5);
  });

  test("is the same with a row split in two", () => {
    const [first, twin, ...others] = rowsOf([
      [-0.5, 0, -0.5, 0.5, 3, 2.5, 1 / 7],
      [0.5, 0.5, -0.5, 0.5, -2.501, 2.5, 2 / 7],
      [-0.5, 0, 0, -0.5, -3, 4.5, 1 / 7],
      [0.5, 0, 0, -0.5, 3, 4.5, 1 / 7],
    ]);
    const deep = cameraAt([0.34559, 4.618069], 4e-4, 40);
    const [split, joined] = [[twin, twin], [{ ...twin, p: 4 / 7 }]].map(
      (rows) => new Attractor([first, ...rows, ...others]).render(deep).mass,
    );
    expect(split / joined).toSatisfy((ratio) => ratio > 0.7 && ratio < 1.4);
  });
});

describe("files", () => {
  const camera = cameraFor([-2.5, -0.2, 3, 10.2], 110, 208);

  test.each(["green", "autumn"])("bands of a plate in %s stack into the plate", (color) => {
    const drawing = drawingOf(barnsley, color);
    const bands = [...drawBands(drawing, camera, { onPaper: true }, 50)];
    expect(bands.map(({ height }) => height)).toEqual([50, 50, 50, 50, 8]);
    const { bytes } = drawPlate(drawing, camera, { onPaper: true });
    const stacked = bands.flatMap((band) => [...band.bytes]);
    expect(
      stacked.reduce((most, byte, i) => Math.max(most, Math.abs(byte - bytes[i])), 0),
    ).toBeLessThan(6);
  });

  test.each([{}, { sheer: true }])("laid on paper, %o is the picture on paper", async (backing) => {
    const drawing = drawingOf(barnsley, "autumn");
    const raw = { width: 110, height: 208, channels: 4 };
    const laid = sharp(drawPlate(drawing, camera, backing).bytes, { raw }).flatten({
      background: "#f8f4ea",
    });
    const bytes = await laid.ensureAlpha().raw().toBuffer();
    expect(difference({ bytes }, drawPlate(drawing, camera, { onPaper: true }))).toBeLessThan(0.6);
  });

  test.each(["green", "autumn"])(
    "the published PNG in %s has a palette, and hardly shows it",
    async (color) => {
      const plate = drawPlate(drawingOf(barnsley, color), camera, { onPaper: true });
      const image = sharp(await compactPng(plate));
      expect((await image.metadata()).isPalette).toBe(true);
      const bytes = await image.ensureAlpha().raw().toBuffer();
      expect(difference({ bytes }, plate)).toBeLessThan(2);
    },
  );
});

test("an anatomy of one row draws that row alone, in its colour", () => {
  const camera = cameraAt([0, 5], 11, 44);
  const { bytes } = drawPlate(drawingOf(barnsley, "autumn", { kind: "anatomy", only: 2 }), camera, {
    sheer: true,
  });
  const inked = [...Array(44 * 44).keys()].filter((i) => bytes[4 * i + 3] > 0);
  expect(new Set(inked.map((i) => bytes.subarray(4 * i, 4 * i + 3).join()))).toEqual(
    new Set(["24,92,176"]),
  );
  // The largest left leaflet.
  expect(inked.every((i) => i % 44 < 24 && i > 44 * 20)).toBe(true);
});
