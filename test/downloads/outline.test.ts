import { XMLParser } from "fast-xml-parser";
import sharp from "sharp";
import { expect, test } from "vitest";
import { parseLength } from "../../src/downloads/outline/length.ts";
import { outlineSvg } from "../../src/downloads/outline/outline.ts";
import { apply, normalise } from "../../src/ifs/affine.ts";
import { chaosGame } from "../../src/ifs/chaos.ts";
import { cameraOf, shotOf, sizeFor } from "../../src/ifs/geometry/shot.ts";
import { PALETTES } from "../../src/plates/colour/ink.ts";
import { BARNSLEY, KOCH, rowsOf, systemOf } from "../support/tables.ts";

function outline(system, look = {}, title = "A fern", maxBytes = undefined) {
  const shot = shotOf(system, look);
  const camera = cameraOf(shot, ...sizeFor(shot, 1600));
  const drawing = { subject: { kind: "exact", system }, shot, ink: PALETTES.green };
  return { svg: outlineSvg(drawing, camera, { title, maxBytes, length: look.length }), camera };
}

/** Which pixels an SVG renderer covers. */
async function inked(svg) {
  const opacity = await sharp(Buffer.from(svg)).extractChannel("alpha").raw().toBuffer();
  return Uint8Array.from(opacity, (value) => value > 127);
}

/** Counts by flooding, and takes no corner for a join. */
function piecesIn(mask, width) {
  let count = 0;
  for (let start = mask.indexOf(1); start >= 0; start = mask.indexOf(1, start), count++) {
    for (const stack = [start]; stack.length > 0;) {
      const cell = stack.pop();
      if (!mask[cell]) continue;
      mask[cell] = 0;
      stack.push(cell - 1, cell + 1, cell - width, cell + width);
    }
  }
  return count;
}

/** The cells of an n × n grid that `keep` accepts, each shrunk to `scale`. */
function tiles(n, scale, keep = () => true) {
  const cells = Array.from({ length: n * n }, (_, i) => [i % n, Math.floor(i / n)]);
  const rows = cells.filter(keep).map(([x, y]) => [scale, 0, 0, scale, x / n, y / n, 1]);
  return normalise(rowsOf(rows));
}

const BROKEN_FERN = rowsOf([
  [0, 0, 0, 0.07, 0, 0, 0.01],
  BARNSLEY[1],
  [0.12, -0.16, 0.14, 0.13, -0.4, 1.6, 0.07],
  [-0.1, 0.17, 0.16, 0.14, 0.5, 0.44, 0.07],
]);

test.each([
  ["Barnsley's fern", systemOf("barnsley"), {}],
  ["a turned fern with a broken stem and loose leaflets", BROKEN_FERN, { rotate: 170 }],
])("%s is one piece of closed paths, which holds the attractor", async (_, system, look) => {
  const { svg, camera } = outline(system, look);
  expect(/ d="([^"]*)"/.exec(svg)[1]).toMatch(/^(M[\d ]+l[\d -]+Z\s?)+$/);
  const mask = await inked(svg);
  const game = chaosGame(system, 7);
  const missed = Array.from({ length: 5000 }, () => game.next().value.point).filter((point) => {
    const [x, y] = apply(camera.toPixels, point).map(Math.floor);
    return !mask[y * camera.width + x];
  });
  expect(missed.length).toBeLessThan(5);
  expect(mask.reduce((sum, cell) => sum + cell) / mask.length).toBeLessThan(0.45);
  expect(piecesIn(mask, camera.width)).toBe(1);
});

test("a figure with no stem keeps its gaps", async () => {
  // Of this dust's gaps, only the first three orders are wider than the thinnest line.
  const { svg, camera } = outline(tiles(2, 0.07));
  expect(piecesIn(await inked(svg), camera.width)).toBe(64);
});

test("a carpet keeps its holes", async () => {
  const { svg, camera } = outline(
    tiles(3, 1 / 3, ([x, y]) => x !== 1 || y !== 1),
    { stretch: 0.2 },
  );
  const mask = await inked(svg);
  const at = (point) => {
    const [x, y] = apply(camera.toPixels, point).map(Math.floor);
    return mask[y * camera.width + x];
  };
  expect([1 / 2, 1 / 6, 1 / 18, 1 / 3, 1 / 9].map((x) => at([x, x]))).toEqual([0, 0, 0, 1, 1]);
});

test("an outline that would be too long is traced more coarsely, and stays in one piece", async () => {
  const { svg, camera } = outline(systemOf("fishbone"), {}, "A fern", 42_000);
  expect(svg.length).toBeLessThanOrEqual(42_000);
  expect(piecesIn(await inked(svg), camera.width)).toBe(1);
});

test("a title stays text", () => {
  const { svg } = outline(KOCH, { stretch: 5 }, "</title><script>φ & \u0000\ud800");
  expect(new XMLParser().parse(svg).svg).toEqual({
    title: "</title><script>φ &  \ufffd",
    path: "",
  });
});

test("an empty view has no outline", () => {
  expect(outline(KOCH, { view: [5, 5, 9, 6] }).svg).toBeNull();
});

test("with a length, the shape itself is that long, and is a hairline to cut", () => {
  const { svg } = outline(KOCH, { length: parseLength("12 IN") });
  const { svg: root } = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: "" }).parse(
    svg,
  );
  const xs = root.path.d.split("\n").flatMap((subpath) => {
    let x = 0;
    return subpath.match(/-?\d+/g).flatMap((number, i) => (i % 2 ? [] : (x += Number(number))));
  });
  const [left, , width, height] = root.viewBox.split(" ").map(Number);
  expect([root.width, Math.min(...xs), Math.max(...xs)]).toEqual(["12in", left, left + width]);
  expect(parseFloat(root.height) / 12).toBeCloseTo(height / width, 5);
  // The Koch curve is √3/6 as tall as it is long.
  expect(height / width).toBeCloseTo(Math.sqrt(3) / 6, 2);
  expect([root.path.fill, root.path.stroke]).toEqual(["none", "#ff0000"]);
  expect((12 * root.path["stroke-width"]) / width).toBeLessThanOrEqual(0.001);
});

test("a length needs a unit, one meaning and a size that can be cut", () => {
  expect(["300mm", " 30,5 cm"].map(parseLength)).toEqual([
    { value: 300, unit: "mm" },
    { value: 30.5, unit: "cm" },
  ]);
  const refused = ["300", "mm", "300px", "1,000mm", "0mm", "-3in", "400in"];
  expect(refused.filter(parseLength)).toEqual([]);
});
