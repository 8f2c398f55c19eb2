import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readTableFile } from "../../../src/formats/read/file.ts";
import { numbersOf } from "../../support/tables.ts";

describe("arbitrary text", () => {
  const EXTENSIONS = [".txt", ".ifs", ".json", ".flame", ".md"];
  const fragments = fc.constantFrom(
    ..."[](){}\n\n\t ,;|:=\"'#-.%/*&<>",
    "0.5 ",
    "1 ",
    "-2,",
    "a",
    "b ",
    "a b c d e f",
    "p",
    "- ",
    "<flame>",
    '<xform coefs="',
    "0 0 0 1 0 0\n",
    ..."xy+^?@√\\",
    ...[
      "if r < ",
      "else ",
      "case ",
      "..",
      "=>",
      "0.8*x",
      "+0.1*y",
      "sqrt(",
      ".dot(",
      ".T",
      "matrix(",
      "m[0]",
    ],
    ...[
      "[[0.5,0],[0,0.5]]",
      "(0.2*x+0.1*y, 0.3*y+1)",
      "[0.5,0,0,0.5,1,0]",
      "[0.5,0.5]",
      "p = ",
      "x = ",
      "y = ",
    ],
    ...["\\begin{bmatrix}", "\\end{bmatrix}", "<tr><td>", "</tr>", "{|", "|}", "random()", "Total"],
  );
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.array(fragments, { maxLength: 80, size: "max" }).map((parts) => parts.join("")),
  );

  test("gives sound rows or an error with a line, and never throws", () => {
    const isSound = ({ rows, problems }) =>
      rows.length > 0
        ? numbersOf(rows).flat().every(Number.isFinite) &&
          Math.abs(rows.reduce((sum, row) => sum + row.p, 0) - 1) < 1e-9
        : problems.some(({ severity, line }) => severity === "error" && line >= 1);
    fc.assert(
      fc.property(text, fc.constantFrom(...EXTENSIONS), (input, extension) =>
        readTableFile(input, extension).every(isSound),
      ),
      { numRuns: 2000 },
    );
  });

  test.each([
    " ",
    "\t",
    "1",
    "1 ",
    "[",
    "{",
    '"',
    ",",
    ";",
    "/*",
    "a:",
    "- ",
    "\n",
    "x\n",
    "#\n",
    "a=[\n",
    "<a>",
    "-(",
    "2^",
    "- -",
    "a=",
  ])("a flood of %j is refused", (unit) => {
    for (const extension of EXTENSIONS) {
      const [table] = readTableFile(`${unit.repeat(15_000 / unit.length)}7`, extension);
      expect(table.rows).toEqual([]);
    }
  });
});
