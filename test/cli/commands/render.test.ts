import { lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { expect, test } from "vitest";
import { outputKindOf } from "../../../src/cli/render/flags.ts";
import { writerFor } from "../../../src/cli/render/output-file.ts";
import { createProject, fern } from "../../support/project.ts";
import { misplaced, referenceDensity } from "../../support/reference.ts";
import { BARNSLEY_TEXT, entry, KOCH_TEXT, systemOf } from "../../support/tables.ts";

const root = createProject({
  "fern.txt": BARNSLEY_TEXT,
  "koch.mdx": entry({ title: "Koch", maps: KOCH_TEXT }),
  "content/site.yaml": "author: The owner",
  "kept.svg": "as it was",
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

test("--clear leaves the paper out of a PNG", async () => {
  const { channels } = await sharp(await render("clear.png", "--height", "100", "--clear")).stats();
  expect(channels[3]).toMatchObject({ min: 0, max: 255 });
});

test("a print takes its paper in any case, and the site's author where it has none", async () => {
  const { stdout } = await fern(root, "render", "koch.mdx", "-o", "k.pdf", "--paper", "letter");
  expect(stdout).toBe("k.pdf (Letter, 300 dpi)\n");
  expect(readFileSync(join(root, "k.pdf"), "latin1")).toMatch(/^%PDF[^]*\(The owner\)/);
});

test("a film tells its progress", async () => {
  const flags = ["--film", "dive", "--width", "40", "--frames", "20"];
  expect(await fern(root, "render", "fern.txt", "-o", "dive.webp", ...flags)).toMatchObject({
    stdout: "dive.webp (40×40, 20 frames)\n",
    stderr: expect.stringContaining("10 of 20"),
  });
  expect((await sharp(join(root, "dive.webp")).metadata()).pages).toBe(20);
});

test("a render that fails leaves the old file as it was", async () => {
  const result = await fern(root, "render", "koch.mdx", "-o", "kept.svg", "--view=5,5,9,6");
  expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining("nothing in view") });
  expect(readFileSync(join(root, "kept.svg"), "utf8")).toBe("as it was");
});

test("a file is replaced whole, through a link, and a wrong place is refused first", async () => {
  const folder = createProject({ "real.png": "old", "folder.png/inside": "" });
  symlinkSync("real.png", join(folder, "link.png"));
  const write = await writerFor(folder, "link.png");
  await write("new");
  expect(readFileSync(join(folder, "real.png"), "utf8")).toBe("new");
  expect(lstatSync(join(folder, "link.png")).isSymbolicLink()).toBe(true);
  expect(readdirSync(folder).sort()).toEqual(["folder.png", "link.png", "real.png"]);
  await expect(writerFor(folder, "folder.png")).rejects.toThrow("is a folder");
  await expect(writerFor(folder, "real.png/a.png")).rejects.toThrow("where its folder should be");
});

test.each([
  [{ output: "a.tiff" }, ".png"],
  [{ output: "a.gif" }, "--film"],
  [{ output: "a.png", film: "dive" }, ".webp or .gif"],
  [{ output: "a.webp", film: "zoom" }, "dive or grow"],
  [{ output: "a.webp", frames: 9 }, "--film"],
  [{ output: "a.webp", film: "dive", points: 9 }, "--points"],
  [{ output: "a.webp", film: "dive", view: [0, 0, 1, 1] }, "--view"],
  [{ output: "a.webp", film: "grow", points: 1e9 }, "100,000,000"],
  [{ output: "a.webp", film: "grow", clear: true }, "--clear"],
  [{ output: "a.jpg", clear: true }, "--clear"],
  [{ output: "a.svg", points: 9 }, "--points"],
  [{ output: "a.png", size: { value: 3, unit: "cm" } }, ".svg"],
  [{ output: "a.svg", size: { value: 3, unit: "cm" }, width: 9 }, "Keep one"],
  [{ output: "a.png", paper: "A2" }, ".pdf"],
  [{ output: "a.pdf", paper: "A0" }, "A4, A3, A2, A1 or Letter"],
  [{ output: "a.pdf", width: 9 }, "--paper"],
])("%j is refused", (flags, words) => {
  expect(() => outputKindOf(flags)).toThrow(words);
});

test.each([
  [["-o", "a.gif", "--film", "grow", "--height", "2000", "--frames", "600"], "200 megapixels"],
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
