import { describe, expect, test } from "vitest";
import { readTableFile } from "../../../../src/formats/read/file.ts";
import { BARNSLEY, BARNSLEY_TEXT, numbersOf } from "../../../support/tables.ts";
import { readSummary } from "../samples.ts";

describe("Fractint files", () => {
  const HALF = ".5 0 0 .5";
  const probabilities = (...ps) =>
    readTableFile(`x {\n${ps.map((p, i) => `${HALF} ${i} 0 ${p}`).join("\n")}\n}`, ".ifs")[0];

  test("hold many entries, with prose between, and a bad one does not spoil the rest", () => {
    const text = `From: a friend
[Settings]
wrapped{ ; a comment with a } in it
  ${HALF},0,0
  .5 ${HALF}
  +1 1e-3 .5 }
solid (3d) { 1 2 3 }
tight(3D){
}
Two Words
{
  ${HALF} 0 0
  ${HALF} 1 0
}
short {
  ${HALF} 0 0 .5
  ${HALF} 1 .5
}
typo { ${HALF} 0 O 1 }
empty { }
open {
last { ${HALF} 0 0 1 }`;
    expect(readSummary(text, ".ifs")).toEqual([
      ["wrapped", 2],
      ["solid", "This is a 3D system."],
      ["tight", "This is a 3D system."],
      ["Two Words", 2],
      ["short", "This row has 6 numbers, but needs 7."],
      ["typo", '"O" is not a number.'],
      ["empty", "There are no rows between the braces."],
      ["open", "This { is never closed."],
      ["last", 1],
    ]);
    expect(readTableFile(text, ".ifs")[0].comments).toEqual(["a comment with a } in it"]);
  });

  test("may be bare rows", () => {
    expect(numbersOf(readTableFile(BARNSLEY_TEXT, ".IFS")[0].rows)).toEqual(BARNSLEY);
  });

  test("of seven rows with six numbers are not six rows with seven", () => {
    expect(probabilities(...Array(7).fill(""))).toMatchObject({
      weighting: "area",
      rows: { length: 7 },
    });
  });

  test.each([
    [
      [0.2, 0.3, 0.2],
      [0.2, 0.3, 0.5],
    ],
    [
      [0.7, 0.7, 0.7],
      [0.7, 0.3, 0],
    ],
    [
      [-0.1, 0.5, 0.5],
      [0, 0.4, 0.6],
    ],
    [
      [0.5, -0.2, 0.3, 0.1],
      [0.5, 0, 0.1, 0.4],
    ],
  ])("give p of %j the shares %j, with a warning", (typed, shares) => {
    const { rows, problems } = probabilities(...typed);
    expect(rows.map((row) => row.p)).toEqual(shares);
    expect(problems[0]).toMatchObject({
      severity: "warning",
      message: expect.stringContaining("Fractint's rule"),
    });
  });
});
