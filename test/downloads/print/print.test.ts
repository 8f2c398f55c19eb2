import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { installedFonts } from "../../../src/downloads/print/installed-fonts.ts";
import { printPdf } from "../../../src/downloads/print/print.ts";
import { Sheet } from "../../../src/downloads/print/sheet.ts";
import { shotOf } from "../../../src/ifs/geometry/shot.ts";
import { ENGLISH } from "../../../src/language/shipped.ts";
import { PALETTES } from "../../../src/plates/colour/ink.ts";
import { CHECKOUT, createProject } from "../../support/project.ts";
import { BARNSLEY, rowsOf } from "../../support/tables.ts";

const rows = rowsOf(BARNSLEY);
// Narrowed, so that its picture is quick to draw.
const shot = shotOf(rows, { stretch: 0.1 });
const drawing = { subject: { kind: "exact", system: rows }, shot, ink: PALETTES.green };
const print = (legend) => printPdf(drawing, { rows, locale: ENGLISH, ...legend }, "A4", () => {});
const textOf = (input) =>
  execFileSync("pdftotext", ["-layout", "-", "-"], { input, encoding: "utf8" }).replace(/ +/g, " ");

test.each([
  ["A4", false, [595, 842]],
  ["A3", false, [842, 1191]],
  ["A2", true, [1684, 1191]],
  ["A1", false, [1684, 2384]],
  ["Letter", false, [612, 792]],
])("%s has its size in points", async (paper, isWide, points) => {
  const sheet = new Sheet(paper, isWide, PALETTES.green, {});
  sheet.addPage();
  const [, ...sides] = /MediaBox \[0 0 (\S+) (\S+)\]/.exec(String(await sheet.finish()));
  expect(sides.map(Math.round)).toEqual(points);
});

describe.skipIf(spawnSync("pdftotext", ["-v"]).error)("as Poppler reads it, a print", () => {
  test("has a picture at 300 dpi, and its title, table and credit as text", async () => {
    const title = "Папоротник φ (Łódź) \\ <b> √2";
    const source = { title: "Fractals Everywhere", url: "https://example.org/a?b=(c)" };
    const named = rows.with(0, { ...rows[0], part: "Stem" });
    const { file, leftOff } = await print({ title, source, author: "Zoë", rows: named });
    const text = textOf(file);
    for (const words of [title, source.title, source.url, "Entry by Zoë"])
      expect(text).toContain(words);
    expect(text).toContain("1 0 0 0 0.16 0 0 0.01 Stem");
    expect(text).toContain("4 −0.15 0.28 0.26 0.24 0 0.44 0.07");
    expect(leftOff).toEqual([]);
    expect(String(execFileSync("pdfimages", ["-list", "-"], { input: file }))).toMatch(
      / 300 +300 /,
    );
  });

  test("gives a long table pages of its own, and loses no row", async () => {
    const many = Array.from({ length: 120 }, (_, i) => ({ ...rows[1], e: 1000 + i }));
    const pages = textOf((await print({ title: "Many", rows: many })).file).split("\f");
    expect(pages[0].trim()).toBe("Many");
    expect(pages.join().match(/\b1\d{3}\b/g)).toEqual(many.map(({ e }) => String(e)));
  });

  test("leaves off a text that no font can set, and says so", async () => {
    const title = "Fern \u{50000}";
    const { file, leftOff } = await print({ title, author: "Zoë" });
    expect(leftOff).toEqual([title]);
    expect(textOf(file)).toMatch(/^\s*Row a b c[^]*Entry by Zoë/);
  });
});

test("an installed font is found by its letters, past a damaged one", async () => {
  const fonts = join(CHECKOUT, "node_modules/katex/dist/fonts");
  const folder = createProject({
    "a.ttf": "not a font",
    "b.ttf": readFileSync(join(fonts, "KaTeX_Script-Regular.ttf")),
    "more/c.ttf": readFileSync(join(fonts, "KaTeX_AMS-Regular.ttf")),
  });
  const found = await installedFonts(["∴", "葉"], [join(folder, "missing"), folder]);
  expect(found.map((font) => font.postscriptName)).toEqual(["KaTeX_AMS-Regular"]);
});
