import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { expect, test } from "vitest";
import { readPhoto } from "../../src/cli/photo.ts";
import { uprightTransform } from "../../src/fit/result/upright.ts";
import { loadGallery } from "../../src/gallery/gallery.ts";
import { conjugate, invert } from "../../src/ifs/affine.ts";
import { createProject, fern } from "../support/project.ts";
import { coverIn, FERN, laid, overlap, photograph, VIEW } from "./photos.ts";

const system = laid(FERN, -70);
const imageOf = ({ data, ...size }) => sharp(data, { raw: { ...size, channels: 4 } });
const photo = () => imageOf(photograph(system, { colour: [40, 80, 40], rough: true }));

test("--json lays the table on the picture as it is seen, and the same table makes the entry", async () => {
  const sideways = await photo()
    .rotate(270)
    .jpeg({ quality: 90 })
    .withMetadata({ orientation: 6 })
    .toBuffer();
  const root = createProject({ "wood_fern.jpg": sideways });
  const printed = await fern(root, "fit", "wood_fern.jpg", "--json");
  const { maps, view, likeness, ...rest } = JSON.parse(printed.stdout);
  expect([view, likeness.verdict, rest]).toEqual([VIEW, "close", {}]);
  expect(maps.map((map) => Object.keys(map).join(""))).toEqual(Array(4).fill("abcdefp"));
  expect(overlap(coverIn(maps), coverIn(system))).toBeGreaterThan(0.85);
  expect(readdirSync(root)).toEqual(["wood_fern.jpg"]);

  expect(await fern(root, "fit", "wood_fern.jpg")).toMatchObject({
    code: 0,
    stdout: "content/ferns/wood-fern.mdx\n",
    stderr: expect.stringContaining("A close likeness"),
  });
  expect(readdirSync(join(root, "content"), { recursive: true })).toHaveLength(2);
  const [{ title, rows }] = loadGallery(root).ferns;
  expect(title).toBe("Wood fern");
  expect(
    overlap(coverIn(conjugate(rows, invert(uprightTransform(maps)))), coverIn(maps)),
  ).toBeGreaterThan(0.98);

  const before = readFileSync(join(root, "content/ferns/wood-fern.mdx"), "utf8");
  expect(await fern(root, "fit", "wood_fern.jpg", "--title", "Wood fern")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("already exists"),
  });
  expect(readFileSync(join(root, "content/ferns/wood-fern.mdx"), "utf8")).toBe(before);
});

test("a blank picture gets advice and no entry", async () => {
  const root = createProject({ "blank.png": await imageOf(photograph(null, {})).png().toBuffer() });
  expect(await fern(root, "fit", "blank.png")).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(/^blank.png: No frond found.*\n$/),
  });
  expect(readdirSync(root)).toEqual(["blank.png"]);
});

test("grey, CMYK, 16-bit and WebP files read as the same picture", async () => {
  const grey = await photo().greyscale().removeAlpha().png().toBuffer();
  const files = {
    "a.png": grey,
    "b.jpg": await sharp(grey).toColourspace("cmyk").jpeg({ quality: 95 }).toBuffer(),
    "c.png": await sharp(grey).toColourspace("grey16").png().toBuffer(),
    "d.webp": await sharp(grey).webp({ quality: 95 }).toBuffer(),
  };
  const root = createProject(files);
  const [first, ...others] = await Promise.all(
    Object.keys(files).map((name) => readPhoto(join(root, name))),
  );
  for (const { data } of others) {
    const difference = first.data.reduce(
      (total, value, at) => total + Math.abs(value - data[at]),
      0,
    );
    expect(difference / data.length).toBeLessThan(8);
  }
});

test.each([
  'viewBox="0 0 3 4"',
  'viewBox="0 0 0.3 0.4"',
  'width="24" height="32"',
  'width="300000" height="400000"',
])("an SVG with %s is drawn sharply at the size for fitting", async (size) => {
  // The stripe is far thinner than a pixel of the small ones.
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size}><rect x="50%" width="1%" height="100%"/></svg>`;
  const { width, height, data } = await readPhoto(join(createProject({ "a.svg": svg }), "a.svg"));
  const alphaAt = (x) => data[4 * (384 * width + x) + 3];
  expect([width, height]).toEqual([576, 768]);
  expect([284, 291, 298].map(alphaAt)).toEqual([0, 255, 0]);
});

/** A JPEG whose start-of-frame header gives another size. */
function claimingSide(jpeg, side) {
  const copy = Buffer.from(jpeg);
  const frame = copy.indexOf("ffc0", 0, "hex");
  copy.writeUInt16BE(side, frame + 5);
  copy.writeUInt16BE(side, frame + 7);
  return copy;
}

test("a file that cannot be used is refused with its cause", async () => {
  const jpeg = await photo().jpeg().toBuffer();
  const root = createProject({
    "empty.jpg": "",
    "notes.jpg": "a fern",
    "phone.jpg": "\0\0\0\x18ftypheic\0\0\0\0mif1heic",
    "half.jpg": jpeg.subarray(0, jpeg.length / 2),
    "vast.jpg": claimingSide(jpeg, 20000),
  });
  const causes = {
    "empty.jpg": "empty",
    "notes.jpg": "not a picture",
    "phone.jpg": "HEIC",
    "half.jpg": "cut short",
    "vast.jpg": "120 megapixels",
    "lost.jpg": "no such file",
    ".": "not a file",
  };
  for (const [name, cause] of Object.entries(causes))
    await expect(readPhoto(join(root, name), name)).rejects.toThrow(cause);
});
