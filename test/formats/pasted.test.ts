import { readdirSync, readFileSync } from "node:fs";
import { extname } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decode } from "../../src/formats/decode.ts";
import { readTableFile } from "../../src/formats/file.ts";
import { parseNumber } from "../../src/formats/numbers.ts";
import { readTable } from "../../src/formats/read.ts";
import { BARNSLEY, BARNSLEY_TEXT, numbersOf } from "../support/tables.ts";

const TYPED = new URL("../fixtures/typed/", import.meta.url);
const lines = (spell) => BARNSLEY.map(spell).join("\n");
const commas = (row) => row.map((value) => String(value).replace(".", ","));
const column = (at) => BARNSLEY.map((row) => row[at]);
const keyed = (row) => Object.fromEntries(row.map((value, at) => ["abcdefp"[at], value]));
const withP = (ps) => lines((row, i) => [...row.slice(0, 6), ps[i]].join(" "));
const messages = (text) =>
  readTable(text).remarks.map(({ line, severity, message }) => `${line} ${severity}: ${message}`);

test.each(readdirSync(TYPED))("%s is the Barnsley fern", (name) => {
  const tables = readTableFile(decode(readFileSync(new URL(name, TYPED))).text, extname(name));
  expect(tables.map(({ rows }) => numbersOf(rows))).toEqual([BARNSLEY]);
  expect(tables[0].remarks.map(({ severity }) => severity)).toEqual(
    name === "cumulative.txt" ? ["warning"] : [],
  );
});

test.each(
  Object.entries({
    "tabs and spaces mixed": lines(
      (row) => `${row.slice(0, 3).join("\t")}  ${row.slice(3).join(" \t\t")}`,
    ),
    "commas and spaces": lines((row) => row.join(", ")),
    "uneven commas": lines((row) => `${row.slice(0, 4).join(", ")}, ${row.slice(4).join(",")},`),
    "decimal commas between spaces": lines((row) => commas(row).join(" ")),
    "decimal commas between commas and spaces": lines((row) => commas(row).join(", ")),
    "quoted decimal commas": lines((row) =>
      commas(row)
        .map((cell) => `"${cell}"`)
        .join(","),
    ),
    "decimal commas in brackets": lines((row) => `[${commas(row).join("; ")}]`),
    "non-breaking spaces": lines((row) => row.join("\u00a0")),
    "en dashes": BARNSLEY_TEXT.replaceAll("-", "–"),
    exponents: lines((row) => row.map((value) => value.toExponential().toUpperCase()).join(" ")),
    Markdown: `| Map | **a** | *b* | c | d | e | f | $p$ |\n|:--|--:|---|---|---|---|---|---|\n${lines((row, i) => `| f<sub>${i + 1}</sub> | ${row.join(" | ")} |`)}`,
    "labels and no header": lines((row, i) => `w${i + 1}: ${row.join(" ")}`),
    "subscript labels": lines((row, i) => `ƒ${"₁₂₃₄"[i]} ${row.join(" ")}`),
    "worded labels": lines((row, i) => `Map ${i + 1} ${row.join(" ")}`),
    "numbered rows": lines((row, i) => `${i + 1} ${row.join(" ")}`),
    "numbered rows that the header leaves out": `a b c d e f p\n${lines((row, i) => `${i + 1}. ${row.join(" ")}`)}`,
    "an index from 0": `,a,b,c,d,e,f,p\n${lines((row, i) => `${i},${row}`)}`,
    "empty margins": `,,A,B,C,D,E,F,Probability,,\n${lines((row) => `,,${row},,`)}\n,,,,,,,,,,`,
    "a title and a total": `Table 3, from 1988\n\n${BARNSLEY_TEXT}\nTotal 1.00`,
    "a row of totals": `w,a,b,c,d,e,f,p\n${lines((row, i) => `f${i + 1},${row}`)}\nTotal,0.9,0.06,0.45,1.47,0,3.64,1`,
    "comments of every kind": `# one\n// two\n; three\n/* four\n5 6 7 8 9 10 */\n${lines((row, i) => `${row.join(" ")} ${["# 1 2", "// 3", "; stem 4", ""][i]}`)}`,
    "a header in a comment": `# p a b c d e f\n${lines((row) => [row[6], ...row.slice(0, 6)].join(" "))}`,
    Python: `maps = np.array([\n${lines((row) => `    (${row.join(", ")}),  # row`)}\n])`,
    C: `float maps[4][7] = {\n${lines((row) => `{${row.map((value) => `${value.toFixed(2)}f`).join(", ")}},`)}\n};`,
    MATLAB: `M = [${BARNSLEY.map((row) => row.join(" ")).join(";\n")}];`,
    "MATLAB on one line": `M = [${BARNSLEY.map((row) => row.join(" ")).join("; ")}];`,
    "one line of JavaScript": `const maps = ${JSON.stringify(BARNSLEY)};`,
    "objects in source code": `const maps = [\n${lines(
      (row) =>
        `  { ${row
          .map((value, at) => `${"abcdefp"[at]}: ${value}`)
          .reverse()
          .join(", ")} },`,
    )}\n];`,
    "nested brackets": lines(
      ([a, b, c, d, e, f, p]) => `[[${a}, ${b}], [${c}, ${d}], [${e}, ${f}], ${p}],`,
    ),
    "C arrays": [..."abcdefp"]
      .map((name, at) => `double ${name}[4] = {${column(at).join(", ")}};`)
      .join("\n"),
    "arrays over several lines": [..."abcdefp"]
      .map((name, at) => `const ${name} = [\n  ${column(at).join(",\n  ")},\n];`)
      .join("\n"),
    "a table on its side": [..."abcdefp"]
      .map((name, at) => [name, ...column(at)].join("\t"))
      .join("\n"),
    "JSON rows": JSON.stringify(BARNSLEY, null, 2),
    "JSON objects": JSON.stringify({ name: "Fern", transforms: BARNSLEY.map(keyed) }, null, "\t"),
    "JSON columns": JSON.stringify(
      Object.fromEntries([..."abcdefp"].map((name, at) => [name, column(at)])),
    ),
    "a YAML list": lines((row) => `  - [${row.join(", ")}]`),
    "a YAML list of text": lines((row) => `- ${row.join(" ")}`),
    "YAML blocks": lines(
      (row) => `- ${row.map((value, at) => `${"abcdefp"[at]}: ${value}`).join("\n  ")}`,
    ),
    "Fractint's braces": `fern { ; by Barnsley\n${BARNSLEY_TEXT} }`,
    "percentages without signs": withP([1, 85, 7, 7]),
  }),
)("a table with %s is read without a word", (_, text) => {
  const { rows, remarks } = readTable(text);
  expect(remarks).toEqual([]);
  expect(numbersOf(rows)).toEqual(BARNSLEY);
  expect(rows.map((row) => row.part)).toEqual(Array(4).fill(undefined));
});

describe("part names", () => {
  const PARTS = ["Stem", "Small leaflet (85%)", "Leaflet #2", "2nd leaflet, right"];
  test.each([
    ["after the numbers", lines((row, i) => `${row.join(" ")} ${PARTS[i]}`)],
    [
      "under a header of two words",
      `a b c d e f p Part generated\n${lines((row, i) => `${row.join(" ")} ${PARTS[i]}`)}`,
    ],
    ["in a first column", `part,a,b,c,d,e,f,p\n${lines((row, i) => `"${PARTS[i]}",${row}`)}`],
    ["with a line break in a cell", lines((row, i) => `${row},"${PARTS[i].replace(" ", "\n")}"`)],
    ["between tabs", lines((row, i) => [...row, PARTS[i]].join("\t"))],
    ["in objects", JSON.stringify(BARNSLEY.map((row, i) => ({ ...keyed(row), part: PARTS[i] })))],
  ])("are kept %s", (_, text) => {
    const { rows } = readTable(text);
    expect(numbersOf(rows)).toEqual(BARNSLEY);
    expect(rows.map((row) => row.part)).toEqual(PARTS);
  });
});

test.each([
  [".85", 0.85],
  ["−0.04", -0.04],
  ["+1", 1],
  ["1/3", 1 / 3],
  ["-1 / 4", -0.25],
  ["½", 0.5],
  ["1e-2", 0.01],
  ["7%", 0.07],
  ["0,85", 0.85],
  ["０.５", 0.5],
  ["-0", 0],
  ["", null],
  ["1/0", null],
  ["0x10", null],
  ["1.2.3", null],
  ["0.O4", null],
  ["Infinity", null],
  ["1e999", null],
  ["1,", null],
  ["10²", null],
])("%j is the number %j", (text, value) => {
  expect(parseNumber(text)).toBe(value);
});

describe("p", () => {
  const probabilities = (text) => readTable(text).rows.map((row) => row.p);

  test("is derived from area, with a floor for the stem", () => {
    const text = lines((row) => row.slice(0, 6).join(" "));
    const [stem, main, left] = probabilities(text);
    expect(main / left).toBeCloseTo(0.7241 / 0.1038);
    expect(stem).toBeCloseTo(0.01, 3);
    expect(readTable(text)).toMatchObject({ weighting: "area", remarks: [] });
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
    `a11 a12 b1 a21 a22 b2 p\n${BARNSLEY_TEXT}`,
    '2 warning: The header "a11 a12 b1 a21 a22 b2 p" is unknown, so the columns were read as a b c d e f p.',
  ],
  [
    "a misspelt p",
    `a,b,c,d,e,f,pp\n${lines((row) => row.join(","))}`,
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
  expect(readTable(text).remarks).toMatchObject([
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
  );
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.array(fragments, { maxLength: 80, size: "max" }).map((parts) => parts.join("")),
  );

  test("gives sound rows or an error with a line, and never throws", () => {
    const isSound = ({ rows, remarks }) =>
      rows.length > 0
        ? numbersOf(rows).flat().every(Number.isFinite) &&
          Math.abs(rows.reduce((sum, row) => sum + row.p, 0) - 1) < 1e-9
        : remarks.some(({ severity, line }) => severity === "error" && line >= 1);
    fc.assert(
      fc.property(text, fc.constantFrom(...EXTENSIONS), (input, extension) =>
        readTableFile(input, extension).every(isSound),
      ),
      { numRuns: 3000 },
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
  ])("a flood of %j is refused", (unit) => {
    for (const extension of EXTENSIONS) {
      for (const length of [19_000, 200_000]) {
        const [table] = readTableFile(`${unit.repeat(length / unit.length)}7`, extension);
        expect(table.rows).toEqual([]);
      }
    }
  });
});
