import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { closeUpReference } from "../../bench/close-up-reference.ts";
import { toneError } from "../../bench/tone-error.ts";
import { cameraFor } from "../../src/ifs/geometry/camera.ts";
import { Attractor } from "../../src/ifs/render/attractor.ts";
import { VVariableFern } from "../../src/ifs/render/v-variable.ts";
import { drawBands } from "../../src/plates/bands.ts";
import { compactPng } from "../../src/plates/files/compact-png.ts";
import { densityOf, drawPlate, Renderer } from "../../src/plates/renderer.ts";
import { cameraAt, difference, drawingOf } from "../support/drawings.ts";
import { rowsOf, systemOf } from "../support/tables.ts";

const barnsley = systemOf("barnsley");
const maple = systemOf("maple-leaf");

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

  test.each([false, true])(
    "laid on paper, a plate is as if drawn on it (pure ink: %s)",
    async (isPureInk) => {
      const drawing = drawingOf(barnsley, "autumn");
      const raw = { width: 110, height: 208, channels: 4 };
      const laid = sharp(drawPlate(drawing, camera, { pureInk: isPureInk }).bytes, { raw }).flatten(
        {
          background: "#f8f4ea",
        },
      );
      const bytes = await laid.ensureAlpha().raw().toBuffer();
      expect(difference({ bytes }, drawPlate(drawing, camera, { onPaper: true }))).toBeLessThan(
        0.6,
      );
    },
  );

  test.each(["green", "autumn"])(
    "the published PNG in %s has a palette, and hardly shows it",
    async (color) => {
      const plate = drawPlate(drawingOf(barnsley, color), camera, { onPaper: true });
      const image = sharp(compactPng(plate));
      expect((await image.metadata()).isPalette).toBe(true);
      const bytes = await image.ensureAlpha().raw().toBuffer();
      expect(difference({ bytes }, plate)).toBeLessThan(2);
    },
  );
});
