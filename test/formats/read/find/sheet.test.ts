import { describe, expect, test } from "vitest";
import { readTableFile } from "../../../../src/formats/read/file.ts";
import { BARNSLEY, numbersOf } from "../../../support/tables.ts";

const CURLED = BARNSLEY.with(1, [0.85, -0.02, 0.02, 0.85, 0, 1.6, 0.85]);
const PARTS = ["Stem", "The rest", "Left leaf", "Right leaf"];
const SIX = ["a", "b", "c", "d", "e", "f"];
const SEVEN = [...SIX, "p"];

/** Pupils take turns at the two tables. `cells` makes a line of a name, a row and its index. */
function sheet(header, cells, { names = ["Ada Byron", "Ben"], separator = ";", gap = "" } = {}) {
  const groups = names.map((name, turn) =>
    (turn % 2 ? CURLED : BARNSLEY).map((row, i) => cells(name, row, i).join(separator)).join("\n"),
  );
  return `${header.join(separator)}\n${groups.join(`\n${gap}`)}\n`;
}

const nameFirst = (name, row) => [name, ...row];
const nameOnce = (name, row, i) => [i === 0 ? name : "", ...row];
const read = (text, extension = ".txt") => readTableFile(text, extension);
const summary = ({ name, rows, problems }) => [name, numbersOf(rows), problems];
const partsOf = ({ rows }) => rows.map(({ part }) => part);
const BOTH = [
  ["Ada Byron", BARNSLEY, []],
  ["Ben", CURLED, []],
];

describe.each([",", ";", "\t", "  ", " | "])("between %j", (separator) => {
  test.each([
    ["names come first", ["Name", ...SEVEN], nameFirst, ""],
    ["names come last", [...SEVEN, "Jméno"], (name, row) => [...row, name], ""],
    ["names are given once", ["Jméno", ...SIX, "Šance"], nameOnce, "\n"],
    ["there is no header", [], nameFirst, ""],
    [
      "the header comes again",
      ["Name", ...SEVEN],
      nameOnce,
      `${["Name", ...SEVEN].join(separator)}\n`,
    ],
    ["rows are numbered", ["Name", "Nr", ...SEVEN], (name, row, i) => [name, i + 1, ...row], ""],
  ])("each name has a system where %s", (_, header, cells, gap) => {
    expect(read(sheet(header, cells, { separator, gap })).map(summary)).toEqual(BOTH);
  });

  test("names are told from parts", () => {
    const cells = (name, row, i) => [name, ...row, PARTS[i]];
    const tables = read(sheet(["氏名", ...SIX, "確率", "部位"], cells, { separator }));
    expect([tables.map(summary), tables.map(partsOf)]).toEqual([BOTH, [PARTS, PARTS]]);
  });

  test("a column that adds up to 1 is p, and a last one of words is the part", () => {
    const header = [...SIX, "Вероятность выбора", "Часть"];
    const [table] = read(
      sheet(header, (_, row, i) => [...row, PARTS[i]], { separator, names: [""] }),
    );
    expect([numbersOf(table.rows), partsOf(table), table.problems]).toEqual([BARNSLEY, PARTS, []]);
  });

  test("parts that repeat are not names", () => {
    const parts = ["axis", "axis", "leaf", "leaf"];
    for (const width of [6, 7]) {
      const header = ["name", ...SEVEN.slice(0, width)];
      const cells = (_, row, i) => [parts[i], ...row.slice(0, width)];
      const tables = read(sheet(header, cells, { separator, names: [""] }));
      expect([tables.map(partsOf), tables[0].problems]).toEqual([[parts], []]);
    }
  });
});

test.each([
  [["Name"], (name) => [name], ["Ben", "Ben"]],
  [["Jméno"], (name) => [name], ["Ben", undefined]],
  [["Vorname", "Name", "Klasse"], (name) => ["Jo", name, "9b"], ["Jo Ben", "Jo Ben"]],
  [["Student", "Title"], (name) => [name, "Oak"], ["Oak", "Ben"]],
])("the headings %j give the title and the author", (headings, lead, expected) => {
  const [, ben] = read(sheet([...headings, ...SEVEN], (name, row) => [...lead(name), ...row]));
  expect([ben.name, ben.author]).toEqual(expected);
});

test("every pupil is found, whatever the name and however many there are", () => {
  const odd = ["Ada", "Ada", "Sum Yi", "Rem Smit", "Case Do", "=1+1", "O'Neil", "محمد علي"];
  const many = Array.from({ length: 100 }, (_, i) => `Group ${i + 1}`);
  for (const [names, cells] of [
    [odd, nameFirst],
    [many, nameOnce],
  ]) {
    const tables = read(sheet(["Name", ...SEVEN], cells, { names }));
    expect(tables.map(({ name, rows }) => [name, rows.length])).toEqual(
      names.map((name) => [name, 4]),
    );
  }
});

test("a sheet may be sorted by another column, or have totals between its groups", () => {
  const sorted = BARNSLEY.flatMap((row, i) => [`Ada Byron,${row}`, `Ben,${CURLED[i]}`]);
  expect(read(`name,${SEVEN}\n${sorted.join("\n")}`).map(summary)).toEqual(BOTH);
  const totalled = sheet(["Name", ...SEVEN], nameOnce, { gap: "Summe;;;;;;;1\n" });
  expect(read(totalled).map(summary)).toEqual(BOTH);
});

test("one pupil's slip is theirs alone", () => {
  const text = sheet(["Name", ...SEVEN], nameFirst, { separator: "," }).replace("-0.02", "-0,02");
  expect(read(text).map(summary)).toMatchObject([
    BOTH[0],
    ["Ben", [], [{ line: 7, message: "Row 2 has 8 numbers, but needs 7: a b c d e f p." }]],
  ]);
});

test("without p, names need a known heading or a map in common, or else they are a doubt", () => {
  const withoutP = (heading, shift) =>
    read(
      sheet([heading, ...SIX], (name, row) => [
        name,
        ...row.slice(0, 5),
        row[5] + shift * name.length,
      ]),
    );
  expect([withoutP("Name", 1).length, withoutP("Jméno", 0).length]).toEqual([2, 2]);
  expect(withoutP("Jméno", 1)).toMatchObject([
    { problems: [{ line: 6, message: expect.stringContaining('"Ben" may name two systems') }] },
  ]);
});

test.each([" ", ", ", "\t"])("one decimal comma is read among points and %j", (separator) => {
  const text = BARNSLEY.map((row) => row.join(separator)).join("\n");
  const [table] = read(text.replace("-0.04", "-0,04"));
  expect([numbersOf(table.rows), table.problems]).toEqual([BARNSLEY, []]);
});
