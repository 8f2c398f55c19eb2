import { expect, test } from "vitest";
import { readTable } from "../../../src/formats/read/text.ts";
import { fixture, SAMPLE, told } from "../../support/programs.ts";
import { BARNSLEY, numbersOf } from "../../support/tables.ts";
import { readSummary } from "./samples.ts";

test.each([
  [".ifs", `x {\n${"0.5 0 0 0.5 1 0 1\n".repeat(5000)}}`],
  [".json", JSON.stringify(Array(5000).fill(BARNSLEY[1]))],
  [".flame", `<flame>${'<xform linear="1" coefs="0.5 0 0 0.5 1 0"/>'.repeat(300)}</flame>`],
])("a %s file is held to the limit on maps", (extension, text) => {
  expect(readSummary(text, extension)[0][1]).toBe("The table goes on past the limit of 256 maps.");
});

test("a table is found at the end of a long text, on its line", () => {
  const { rows, rowLines } = readTable(
    `${"let total = 1;\n".repeat(200_000)}${fixture("forms/sketch.js")}`,
  );
  expect([numbersOf(rows), rowLines[0]]).toEqual([SAMPLE, 200_007]);
});

test("nesting has a limit, and names cannot multiply without end", () => {
  expect(told(readTable(`x\n${"(".repeat(101)}1${")".repeat(101)}`))).toEqual([
    "2 error: Brackets are nested more than 100 deep here.",
  ]);
  const doubling = Array.from({ length: 99 }, (_, i) => `v${i + 1} = [v${i}, v${i}]`);
  expect(
    numbersOf(readTable(["v0 = [1, 2]", ...doubling, fixture("forms/lambdas.py")].join("\n")).rows),
  ).toEqual(SAMPLE);
});
