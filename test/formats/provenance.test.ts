import { expect, test } from "vitest";
import { describeProvenance } from "../../src/formats/provenance.ts";
import { readTable } from "../../src/formats/read/text.ts";
import { fixture, readFixture } from "../support/programs.ts";

test.each(
  Object.entries({
    "forms/p-first.csv":
      "lines 2–5; order p a b c d e f from the header on line 1; p from the rows",
    "forms/unpacked-order.py":
      "lines 3–6; order a b e c d f from the formula on line 12; p from the list on line 8",
    "forms/sketch.js":
      "lines 7–17; order from each map's own formulas; p from the ladder of tests on line 6",
    "forms/formulas-pairs.txt":
      "lines 1–4; order from each map's own formulas; p from the numbers that start on line 1",
    "forms/matrix-vector.py":
      "lines 3–8; order from the layout of the matrices; p from the list on line 9",
    "forms/tx-ty.js": "lines 2–5; order from the names; p from the rows",
    "forms/weights-apart.json":
      "line 1; order a b c d e f assumed, since nothing shows it; p from the list on line 1",
    "forms/comment-entry.ifs":
      "lines 7–10; order a b c d e f p from the file's format; p from the rows",
    "forms/no-space.flame": "lines 2–5; order from the file's format; p from the rows",
    "programs/other-letters.js": "lines 2–5; order from the formula on line 7; p from the rows",
    "programs/read-order.bas":
      "lines 4–7; order p a b e c d f from the names on line 2; p from the rows",
  }),
)("%s shows its work", (path, words) => {
  expect(readFixture(path).map(describeProvenance)).toEqual([`4 rows from ${words}.`]);
});

test("--order and area are named too", () => {
  const [table] = readFixture("forms/weights-apart.py", {
    change: (text) => text.replace(/WEIGHTS = .*/, ""),
    order: [..."abcdef"],
  });
  expect(describeProvenance(table)).toBe(
    "4 rows from lines 3–6; order a b c d e f from --order; p from area, since none was found.",
  );
});

test("an entry's lines are the file's", () => {
  expect(readTable(fixture("forms/p-first.csv"), 10).provenance).toMatchObject({
    lines: [11, 14],
    order: { line: 10 },
  });
});
