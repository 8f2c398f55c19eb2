import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { readTableFile } from "../../../src/formats/read/file.ts";
import { readTable } from "../../../src/formats/read/text.ts";
import { fixture, FIXTURES, readFixture, roughly, SAMPLE, told } from "../../support/programs.ts";
import { numbersOf } from "../../support/tables.ts";

const byD = (table) => table.toSorted((x, y) => x[3] - y[3]);

test.each(
  ["forms", "programs"].flatMap((folder) =>
    readdirSync(new URL(folder, FIXTURES)).map((name) => `${folder}/${name}`),
  ),
)("%s reads as the one table, from a file or pasted", (path) => {
  for (const tables of [readFixture(path), [readTable(fixture(path))]]) {
    expect(tables.map(told)).toEqual([[]]);
    expect(byD(numbersOf(tables[0].rows))).toEqual(
      roughly(byD(SAMPLE), path.includes("angle") ? 3 : 9),
    );
  }
});

test.each([
  ["by-rows-unnamed.txt", /^1 warning: .* The order a b e c d f p looks likelier/, 4],
  ["p-first-unnamed.txt", /^1 warning: .* The order p a b c d e f looks likelier/, 4],
  ["stale-x.py", /^8 warning: y is computed from the new x.* with the old x in both/, 4],
  ["hidden-map.flame", /^4 warning: The flame hides the points of map 3/, 4],
  ["not-affine.py", /^4 error: The term "sin\(y\)" is not affine/, 0],
  ["three-weights.py", /^7 error: There are 4 maps, but 3 weights/, 0],
])("%s gets a message", (name, message, count) => {
  const [table, ...others] = readFixture(`doubtful/${name}`);
  expect([told(table)[0], table.rows.length, others]).toEqual([
    expect.stringMatching(message),
    count,
    [],
  ]);
});

test.each([
  ["by-rows-unnamed.txt", "abecdfp"],
  ["p-first-unnamed.txt", "pabcdef"],
])("%s reads in the order that is asked for", (name, order) => {
  const [table] = readTableFile(fixture(`doubtful/${name}`), ".txt", [...order]);
  expect([numbersOf(table.rows), table.problems]).toEqual([SAMPLE, []]);
});
