import { deflateSync } from "node:zlib";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { cleanCopy, webpCopy } from "../../src/pictures/convert.ts";
import { formatOfBytes } from "../../src/pictures/format.ts";
import { hasGpsPosition } from "../../src/pictures/gps.ts";
import { findPictureFault, webWidths } from "../../src/pictures/inspect.ts";
import { animation, corners, halves, located, withChunk } from "../support/photos.ts";

const XMP = '<x:xmpmeta xmlns:x="adobe:ns:meta/"><a exif:GPSLatitude="51,28N"/></x:xmpmeta>';

async function metadataIn(bytes) {
  const metadata = await sharp(bytes).metadata();
  return ["exif", "xmp", "iptc", "comments"].filter((kind) => metadata[kind]);
}

describe.each(["jpeg", "png", "webp", "avif", "tiff"])("a %s picture", (format) => {
  test("is known by its bytes, and comes out upright with no metadata", async () => {
    const original = await located(halves(), format, 6);
    expect(formatOfBytes(original)).toBe(format);
    for (const published of [await cleanCopy(original), await webpCopy(original, 40)]) {
      expect(await sharp(published).metadata()).toMatchObject({ width: 40, height: 60 });
      expect([await corners(published), await metadataIn(published)]).toEqual([
        ["red", "blue"],
        [],
      ]);
    }
    expect(formatOfBytes(await cleanCopy(original))).toBe(format.replace("tiff", "png"));
  });

  test("is found to be cut short", async () => {
    const whole = await halves(600, 400).toFormat(format).toBuffer();
    expect(await findPictureFault(whole)).toBeNull();
    expect((await findPictureFault(whole.subarray(0, 0.7 * whole.length)))[0]).toContain(
      "cut short",
    );
  });
});

test.each(["png", "webp", "gif", "avif"])("transparency survives in %s", async (format) => {
  const original = await halves(60, 40, 0).toFormat(format).toBuffer();
  for (const published of [await cleanCopy(original), await webpCopy(original, 30)])
    expect(await corners(published)).toEqual(["clear", "red"]);
});

test.each([
  ["gif", 1, [60, 40]],
  ["webp", 1, [60, 40]],
  ["webp", 6, [40, 60]],
])(
  "an animated %s in orientation %i keeps its frames and their times",
  async (format, orientation, [width, height]) => {
    const original = await located(await animation(), format, orientation);
    for (const published of [await cleanCopy(original), await webpCopy(original, width)])
      expect(await sharp(published).metadata()).toMatchObject({
        width,
        height,
        pages: 2,
        delay: [100, 300],
      });
  },
);

test("an animated PNG loses its position, and no other byte", async () => {
  const twoFrames = Buffer.from([0, 0, 0, 2, 0, 0, 0, 0]);
  const moving = withChunk(await cleanCopy(await halves().png().toBuffer()), "acTL", twoFrames);
  const { exif } = await sharp(await located(halves(), "png")).metadata();
  const original = withChunk(moving, "eXIf", exif);
  expect([formatOfBytes(original), hasGpsPosition(original)]).toEqual(["apng", true]);
  expect(await cleanCopy(original)).toEqual(moving);
});

describe("a position", () => {
  test.each(["jpeg", "png", "webp", "avif"])(
    "is found in the Exif of a %s, and only if it is there",
    async (format) => {
      const unlocated = await halves()
        .withExif({ IFD0: { Make: "A camera" }, IFD3: { GPSLatitudeRef: "N" } })
        .toFormat(format)
        .toBuffer();
      expect([hasGpsPosition(await located(halves(), format)), hasGpsPosition(unlocated)]).toEqual([
        true,
        false,
      ]);
    },
  );

  test("is found and removed in XMP, in compressed text, after the end of a JPEG and inside an SVG", async () => {
    const photo = await located(halves(), "jpeg");
    const { exif } = await sharp(photo).metadata();
    const profile = `\nexif\n     ${exif.length}\n${exif.toString("hex").replace(/.{72}/g, "$&\n")}\n`;
    const compressed = Buffer.concat([
      Buffer.from("Raw profile type exif\0\0"),
      deflateSync(profile),
    ]);
    const svg = (inside) =>
      Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">${inside}</svg>`);
    const originals = [
      await halves().withXmp(XMP).jpeg().toBuffer(),
      await halves().withXmp(XMP).png().toBuffer(),
      withChunk(await halves().png().toBuffer(), "zTXt", compressed),
      Buffer.concat([await halves().jpeg().toBuffer(), photo]),
      svg(`<image href="data:image/jpeg;base64,${photo.toString("base64")}"/>`),
      svg("<metadata><GPSLatitude>51</GPSLatitude></metadata>"),
    ];
    for (const original of originals)
      expect([hasGpsPosition(original), hasGpsPosition(await cleanCopy(original))]).toEqual([
        true,
        false,
      ]);
  });
});

test.each([
  [4032, 3024, [400, 800, 1200, 1600]],
  [850, 600, [400, 850]],
  [30, 20, [30]],
  // WebP has at most 16,383 rows.
  [1000, 20_000, [400, 819]],
])("a picture of %i × %i is offered at %j", (width, height, widths) => {
  expect(webWidths({ width, height })).toEqual(widths);
});
