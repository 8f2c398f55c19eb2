import { describe, expect, test } from "vitest";
import { readTable } from "../../../src/formats/read/text.ts";
import { nearMiss } from "../../../src/gallery/entry/near-miss.ts";
import { BARNSLEY, BARNSLEY_TEXT, PUBLISHED, systemOf } from "../../support/tables.ts";

describe("a near miss", () => {
  const known = [{ title: "Barnsley fern", file: "b.mdx", rows: systemOf("barnsley") }];
  const notes = (text) =>
    nearMiss(readTable(text), known).map(
      ({ severity, line, message }) => `${line} ${severity}: ${message.split("except that ")[1]}`,
    );

  test.each([
    [BARNSLEY_TEXT.replace("0.04", "0.4"), "2 note: row 2, column b is 0.4 where that has 0.04."],
    [BARNSLEY_TEXT.replace("0.16", "0.6"), "1 note: row 1, column d is 0.6 where that has 0.16."],
    [
      BARNSLEY_TEXT.replace("-0.15", "0.15").split("\n").reverse().join("\n"),
      "1 note: row 1, column a is 0.15 where that has -0.15.",
    ],
    [BARNSLEY_TEXT.replace("-0.26 0.23", "0.23 -0.26"), "3 note: b and c are swapped in row 3."],
    [
      BARNSLEY.map(([a, b, c, ...rest]) => [a, c, b, ...rest].join(" ")).join("\n"),
      "2 note: b and c are swapped in every row.",
    ],
  ])("is pointed at: %#", (text, note) => {
    expect(notes(text)).toEqual([note]);
  });

  const TWO_ROWS = BARNSLEY_TEXT.replace("0.04", "0.4").replace("0.44", "0.4");

  test("may have two wrong cells, in one row or two, whatever the rows' order", () => {
    expect(notes(BARNSLEY_TEXT.replace("0.23 0.22", "0.32 0.2"))).toEqual([
      "3 note: row 3, column c is 0.32 where that has 0.23, and row 3, column d is 0.2 where that has 0.22.",
    ]);
    expect(notes(TWO_ROWS.split("\n").reverse().join("\n"))).toEqual([
      "1 note: row 1, column f is 0.4 where that has 0.44, and row 3, column b is 0.4 where that has 0.04.",
    ]);
  });

  test("cannot have three", () => {
    expect(notes(TWO_ROWS.replace("0.16", "0.2"))).toEqual([]);
  });

  test("is neither a copy nor another fern", () => {
    expect(PUBLISHED.flatMap(({ maps }) => notes(maps.join("\n")))).toEqual([]);
  });
});
