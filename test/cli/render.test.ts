import { readFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { expect, test } from "vitest";
import { createProject, fern } from "../support/project.ts";
import { misplaced, referenceDensity } from "../support/reference.ts";
import { BARNSLEY_TEXT, entry, systemOf } from "../support/tables.ts";

const root = createProject({
  "fern.txt": BARNSLEY_TEXT,
  "turned.mdx": entry({ fields: "rotate: 90\nstretch: 2" }),
});
async function render(output, ...flags) {
  expect(await fern(root, "render", "fern.txt", "-o", output, ...flags)).toMatchObject({
    code: 0,
    stderr: "",
  });
  return readFileSync(join(root, output));
}

test("a PFM holds the density, bottom row first, with the view filling it exactly", async () => {
  const file = await render("out/fern.pfm", "--view=-3,1,3,9", "--width", "50", "--height", "30");
  const header = "Pf\n50 30\n-1.0\n";
  expect(file.toString("latin1", 0, header.length)).toBe(header);
  const values = Float32Array.from({ length: 1500 }, (_, i) =>
    file.readFloatLE(header.length + 4 * (50 * (29 - Math.floor(i / 50)) + (i % 50))),
  );
  expect(
    misplaced(values, referenceDensity(systemOf("barnsley"), [-3, 1, 3, 9], 50, 30, 4e6).values),
  ).toBeLessThan(0.01);
});

test("every format shows the same picture, in the colour asked for", async () => {
  const flags = ["--height", "200", "--color", "#c00"];
  const pixels = (file) => sharp(file).flatten({ background: "#f8f4ea" }).raw().toBuffer();
  const ppm = await render("a.ppm", ...flags);
  expect(ppm.toString("latin1", 0, 15)).toBe("P6\n103 200\n255\n");
  const rgb = ppm.subarray(15);
  expect(await pixels(await render("a.png", ...flags))).toEqual(rgb);
  for (const name of ["a.jpg", "a.webp"]) {
    expect(
      (2 * misplaced([...(await pixels(await render(name, ...flags)))], rgb)) / rgb.length,
    ).toBeLessThan(5);
  }
  const total = (channel) =>
    rgb.reduce((sum, value, i) => sum + (i % 3 === channel ? value : 0), 0);
  expect(total(0)).toBeGreaterThan(1.15 * total(1));
});

test("with both sizes and no view, the fern keeps its proportions", async () => {
  const { info } = await sharp(await render("wide.png", "--width", "600", "--height", "300"))
    .trim()
    .toBuffer({ resolveWithObject: true });
  expect(info.width / info.height).toBeCloseTo(4.838 / 9.998, 1);
});

test("an entry's rotate and stretch shape the picture", async () => {
  expect((await fern(root, "render", "turned.mdx", "-o", "t.png", "--height", "100")).stdout).toBe(
    "t.png (390×100)\n",
  );
});

test("a seed repeats, and another differs", async () => {
  const withSeed = (seed) =>
    render("dots.ppm", "--height", "100", "--points", "500", "--seed", seed);
  const first = await withSeed("1");
  expect([first.equals(await withSeed("1")), first.equals(await withSeed("2"))]).toEqual([
    true,
    false,
  ]);
});

test.each([
  [["-o", "a.gif"], ".png"],
  [["-o", "a.png", "--width", "9000", "--height", "9000"], "64 megapixels"],
  [["-o", "a.png", "--points", "2e9"], "1,000,000,000"],
  [["-o", "a.png", "--view=1,1,0,0"], "xmin, ymin"],
  [["-o", "a.png", "--color", "nope"], "CSS colour"],
])("%j is a wrong call", async (flags, words) => {
  expect(await fern(root, "render", "fern.txt", ...flags)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(words),
  });
});
