import { readdirSync, readFileSync } from "node:fs";
import { extname } from "node:path";
import { describe, expect, test } from "vitest";
import { parseNumber } from "../../../src/formats/numbers.ts";
import { decode } from "../../../src/formats/read/decode.ts";
import { readTableFile } from "../../../src/formats/read/file.ts";
import { readTable } from "../../../src/formats/read/text.ts";
import { BARNSLEY, BARNSLEY_TEXT, column, lines, numbersOf, withP } from "../../support/tables.ts";

const TYPED = new URL("../../fixtures/typed/", import.meta.url);
const commas = (row) => row.map((value) => String(value).replace(".", ","));
const keyed = (row) => Object.fromEntries(row.map((value, at) => ["abcdefp"[at], value]));

test.each(readdirSync(TYPED))("%s is the Barnsley fern", (name) => {
  const tables = readTableFile(decode(readFileSync(new URL(name, TYPED))).text, extname(name));
  expect(tables.map(({ rows }) => numbersOf(rows))).toEqual([BARNSLEY]);
  expect(tables[0].problems.map(({ severity }) => severity)).toEqual(
    name === "cumulative.txt" ? ["warning"] : [],
  );
});

test.each([
  ["semicolons", (row, i) => `[${i + 1}; ${row.join("; ")}; the stem, if any], ; a note`],
  ["decimal commas", (row) => `(${commas(row).join("  ")}  the stem, if any)`],
  ["commas", (row) => `{${row.join(", ")}, the stem, if any},`],
])("typed rows in brackets, with %s, keep their numbers and their names", (_, spell) => {
  const { rows } = readTable(`fern = [\n${lines(spell)}\n]`);
  expect([numbersOf(rows), rows[3].part]).toEqual([BARNSLEY, "the stem, if any"]);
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
    "labels inside brackets": lines((row, i) => `[w${i + 1}: ${row.join(" ")}],`),
    "an index inside brackets": lines((row, i) => `[${i + 1}, ${row.join(", ")}],`),
    "percentages without signs": withP([1, 85, 7, 7]),
  }),
)("a table with %s is read without a word", (_, text) => {
  const { rows, problems } = readTable(text);
  expect(problems).toEqual([]);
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
