import { describe, expect, test } from "vitest";
import { readTableFile } from "../../../../src/formats/read/file.ts";
import { BARNSLEY, numbersOf } from "../../../support/tables.ts";
import { readSummary } from "../samples.ts";

describe("flames", () => {
  const flame = (name, inner) => `<flame name="${name}">\n${inner}\n</flame>\n`;

  test("list their matrix by columns, and their weights need not add up to 1", () => {
    const xforms = BARNSLEY.map(
      ([a, b, c, d, e, f, p]) =>
        `<xform weight="${Math.round(100 * p)}" color="0" linear="1" swirl="0" coefs="${[a, c, b, d, e, f].join(" ")}"/>`,
    );
    const [{ name, rows, rowLines }] = readTableFile(
      `<?xml version="1.0"?>\n<flames>${flame("A &amp; B", xforms.join("\n"))}</flames>`,
      ".flame",
    );
    expect([name, numbersOf(rows), rowLines]).toEqual(["A & B", BARNSLEY, [3, 4, 5, 6]]);
  });

  test("fold the linear weight and a post transform into the map", () => {
    const [{ rows }] = readTableFile(
      flame("x", '<xform linear="0.5" coefs="1 0 0 1 2 4" post="0 1 -1 0 0 1"/>'),
      ".flame",
    );
    expect(numbersOf(rows)).toEqual([[0, -0.5, 0.5, 0, -2, 2, 1]]);
  });

  test("are skipped with a reason when a table cannot hold them", () => {
    const coefs = 'coefs=".5 0 0 .5 0 0"';
    const text =
      flame("curved", `<xform linear="1" spherical="0.1" ${coefs}/>`) +
      flame("final", `<xform ${coefs}/><finalxform ${coefs}/>`) +
      flame("xaos", `<xform linear="1" ${coefs} chaos="1 0"/>`) +
      flame("none", `<xform ${coefs}/>`) +
      flame("zero", `<xform linear="0" ${coefs}/>`) +
      flame("listed", `<xform var="0.5 0 0.5" ${coefs}/>`) +
      `<flame name="mirrored" post_symmetry_type="X_AXIS"><xform linear="1" ${coefs}/></flame>` +
      `<flame name="fine" post_symmetry_type="NONE"><xform linear="1" ${coefs}/></flame>`;
    expect(readSummary(text, ".flam3")).toEqual([
      ["curved", "This flame uses spherical, so it is not affine."],
      ["final", "A <finalxform> has no place in a table."],
      ["xaos", "This flame's weights depend on the previous map (xaos)."],
      ["none", "This xform has no variation, so it sends every point to the origin."],
      ["zero", "This xform has no variation, so it sends every point to the origin."],
      ["listed", "This flame uses variation 2, so it is not affine."],
      ["mirrored", "This flame's post_symmetry has no place in a table."],
      ["fine", 1],
    ]);
  });
});

test("broken XML is refused with its line", () => {
  const [{ problems }] = readTableFile('<flame>\n<xform coefs="1">\n</flame>', ".flame");
  expect(problems).toMatchObject([{ line: 3, fix: "Repair the XML, or export the flame again." }]);
});
