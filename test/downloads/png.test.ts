import sharp from "sharp";
import { expect, test } from "vitest";
import { platePng } from "../../src/downloads/png.ts";
import { cameraOf, shotOf } from "../../src/ifs/geometry/shot.ts";
import { PALETTES } from "../../src/plates/colour/ink.ts";
import { drawPlate } from "../../src/plates/renderer.ts";
import { KOCH, systemOf } from "../support/tables.ts";

test.each([true, false])(
  "libpng reads back the plate's own pixels (clear: %s)",
  async (isClear) => {
    const system = systemOf("barnsley");
    const shot = shotOf(system, {});
    const drawing = { subject: { kind: "exact", system }, shot, ink: PALETTES.red };
    const camera = cameraOf(shot, 207, 400);
    const file = await platePng(drawing, camera, isClear, () => {});
    const image = sharp(await file.arrayBuffer());
    expect(await image.metadata()).toMatchObject({ width: 207, height: 400, hasAlpha: isClear });
    const { bytes } = drawPlate(drawing, camera, { onPaper: !isClear, pureInk: true });
    expect((await image.ensureAlpha().raw().toBuffer()).equals(Buffer.from(bytes))).toBe(true);
  },
);

test("a large plate is packed band by band, with progress", async () => {
  const shot = shotOf(KOCH, {});
  const drawing = { subject: { kind: "exact", system: KOCH }, shot, ink: PALETTES.red };
  const rows = [];
  const file = await platePng(drawing, cameraOf(shot, 4600, 1500), true, (done) => rows.push(done));
  expect([rows.length > 1, rows.at(-1)]).toEqual([true, 1500]);
  const { info } = await sharp(await file.arrayBuffer())
    .trim()
    .raw()
    .toBuffer({ resolveWithObject: true });
  expect(info.height / info.width).toBeCloseTo(Math.sqrt(3) / 6, 1);
});
