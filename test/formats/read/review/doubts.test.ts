import { describe, expect, test } from "vitest";
import { readTable } from "../../../../src/formats/read/text.ts";
import {
  BARNSLEY,
  BARNSLEY_TEXT,
  column,
  lines,
  numbersOf,
  withP,
} from "../../../support/tables.ts";

const messages = (text) =>
  readTable(text).problems.map(({ line, severity, message }) => `${line} ${severity}: ${message}`);

describe("p", () => {
  const probabilities = (text) => readTable(text).rows.map((row) => row.p);

  test("is derived from area, with a floor for the stem", () => {
    const text = lines((row) => row.slice(0, 6).join(" "));
    const [stem, main, left] = probabilities(text);
    expect(main / left).toBeCloseTo(0.7241 / 0.1038);
    expect(stem).toBeCloseTo(0.01, 3);
    expect(readTable(text)).toMatchObject({ weighting: "area", problems: [] });
  });

  test("is rescaled quietly within 2% of 1, and with a warning beyond", () => {
    expect(messages(withP([0.01, 0.83, 0.07, 0.07]))).toEqual([]);
    expect(messages(withP([1, 1, 1, 1]))).toEqual([
      "1 warning: p adds up to 4, so it was rescaled to add up to 1.",
    ]);
    expect(probabilities(withP([1, 1, 1, 1]))).toEqual([0.25, 0.25, 0.25, 0.25]);
  });

  test("is read as running totals of 100 too", () => {
    expect(probabilities(withP([1, 86, 93, 100]))).toEqual(column(6));
  });

  test("may be zero, with a warning, but not negative", () => {
    expect(messages(withP([0, 0.86, 0.07, 0.07]))).toEqual([
      "1 warning: Row 1 has a p of zero, so it is left out of the drawing.",
    ]);
    expect(messages(withP([0.1, 0.9, -0.07, 0.07]))).toEqual([
      "3 error: Row 3 has a negative p, -0.07.",
    ]);
    expect(messages(withP([0, 0, 0, 0]))).toEqual([
      "1 error: Every p is 0, so no map would ever be chosen.",
    ]);
  });
});

test.each([
  [
    "a short row",
    BARNSLEY_TEXT.replace("-0.26 ", ""),
    "3 error: Row 3 has 6 numbers, but needs 7: a b c d e f p.",
  ],
  [
    "a long row",
    BARNSLEY_TEXT.replace("0.23", "0. 23"),
    "3 error: Row 3 has 8 numbers, but needs 7: a b c d e f p.",
  ],
  [
    "a letter for a digit",
    BARNSLEY_TEXT.replace("0.04", "0.O4"),
    '2 error: Row 2, column b holds "0.O4", which is not a number.',
  ],
  [
    "a word for a number",
    BARNSLEY_TEXT.replace("0.23", "abc"),
    '3 error: Row 3, column c holds "abc", which is not a number.',
  ],
  [
    "a word for the first number",
    BARNSLEY_TEXT.replace("0.2 ", "abc "),
    '3 error: Row 3 has 6 numbers beside "abc", but needs 7: a b c d e f p.',
  ],
  [
    "an accountant's minus",
    BARNSLEY_TEXT.replace("-0.04", "(0.04)"),
    '2 error: Row 2, column c holds "(0.04)", which is not a number.',
  ],
  [
    "a minus set apart",
    BARNSLEY_TEXT.replace("-0.15", "- 0.15"),
    '4 error: Row 4, column a holds "- 0.15", which is not a number.',
  ],
  [
    "an empty cell",
    lines((row) => row.join(",")).replace("0.23", ""),
    "3 error: Row 3, column c is empty.",
  ],
  [
    "an empty column between tabs",
    lines((row) => row.with(4, "").join("\t")),
    "1 error: Row 1, column e is empty.",
  ],
  [
    "a spreadsheet's error",
    `a,b,c,d,e,f,p\n${lines((row) => row.join(",")).replace("0.23", "#REF!")}`,
    '4 error: Row 3, column c holds "#REF!", which is not a number.',
  ],
  [
    "a bad first cell",
    `a,b,c,d,e,f,p\n${lines((row) => row.join(",")).replace("0", "NaN")}`,
    '2 error: Row 1, column a holds "NaN", which is not a number.',
  ],
  [
    "one missing p",
    `a,b,c,d,e,f,p\n${lines((row) => row.join(",")).replace(/0.85$/m, "")}`,
    "3 error: Row 2 has no p, but other rows have.",
  ],
  [
    "a doubtful comma",
    lines((row) => row.join(";")).replace("1.6", "1,600"),
    '2 error: Row 2, column f: the comma in "1,600" may mark decimals or thousands.',
  ],
  [
    "a header that lacks a column",
    `a b c d e p\n${BARNSLEY_TEXT}`,
    "1 error: There is no column f.",
  ],
  [
    "an unknown header",
    `k1 k2 k3 k4 k5 k6 p\n${BARNSLEY_TEXT}`,
    '2 warning: The header "k1 k2 k3 k4 k5 k6 p" is unknown, so the columns were read as a b c d e f p.',
  ],
  [
    "an unknown column that does not add up",
    `a,b,c,d,e,f,pp\n${lines((row) => row.with(6, 0.5).join(","))}`,
    '1 warning: Column "pp" is not one of a to f or p, and was ignored.',
  ],
  [
    "a short array",
    "a = [1, 2]\nb = [1]\nc = [1, 2]\nd = [1, 2]\ne = [1, 2]\nf = [1, 2]",
    "2 error: b has 1 value, but a has 2.",
  ],
  [
    "words amid the rows",
    BARNSLEY_TEXT.replace("\n0.2 ", "\nleaflets\n0.2 "),
    "4 error: Something that is not a row divides the table in two, just above this line.",
  ],
  [
    "too many rows",
    "0.5 0 0 0.5 0 0\n".repeat(257),
    "257 error: The table goes on past the limit of 256 maps.",
  ],
  [
    "a vast number",
    BARNSLEY_TEXT.replace("1.6", "1e200"),
    "2 error: f is 1e+200, too large to draw.",
  ],
  ["no rows", "a b c d e f p", "1 error: There is no table here."],
])("%s gets a message", (_, text, message) => {
  expect(messages(text)[0]).toBe(message);
});

test("seven numbers that start by counting are a doubt, which a header settles", () => {
  const text = lines((row, i) => [i + 1, ...row.slice(0, 6)].join(" "));
  expect(readTable(text).problems).toMatchObject([
    {
      severity: "error",
      message: expect.stringContaining("may be a row label"),
      fix: expect.stringContaining('"w a b c d e f"'),
    },
  ]);
  expect(numbersOf(readTable(`w a b c d e f\n${text}`).rows).map((row) => row.slice(0, 6))).toEqual(
    BARNSLEY.map((row) => row.slice(0, 6)),
  );
});

test("six lines lettered a to f are a doubt too", () => {
  const text = [..."abcdef"].map((letter, i) => `${letter} 0.3 0 0 0.3 ${i} 0`).join("\n");
  expect(messages(text)).toEqual([
    expect.stringMatching(/^1 error: .*lettered rows, or the columns/),
  ]);
  expect(readTable(`w a b c d e f\n${text}`).rows.map(({ e }) => e)).toEqual([0, 1, 2, 3, 4, 5]);
});
