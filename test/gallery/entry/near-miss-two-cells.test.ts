import { expect, test } from "vitest";
import { readTable } from "../../../src/formats/read/text.ts";
import { nearMiss } from "../../../src/gallery/entry/near-miss.ts";
import { BARNSLEY_TEXT, systemOf } from "../../support/tables.ts";

const known = [{ title: "Barnsley fern", file: "b.mdx", rows: systemOf("barnsley") }];
const slips = (text) =>
  nearMiss(readTable(text), known).map(({ message }) => message.split("except that ")[1]);
const TWO_ROWS = BARNSLEY_TEXT.replace("0.04", "0.4").replace("0.44", "0.4");

test("two wrong cells are pointed at, in one row or two, whatever the rows' order", () => {
  expect(slips(BARNSLEY_TEXT.replace("0.23 0.22", "0.32 0.2"))).toEqual([
    "row 3, column c is 0.32 where that has 0.23, and row 3, column d is 0.2 where that has 0.22.",
  ]);
  expect(slips(TWO_ROWS.split("\n").reverse().join("\n"))).toEqual([
    "row 1, column f is 0.4 where that has 0.44, and row 3, column b is 0.4 where that has 0.04.",
  ]);
});

test("three make another fern", () => {
  expect(slips(TWO_ROWS.replace("0.16", "0.2"))).toEqual([]);
});
