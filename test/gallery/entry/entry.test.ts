import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readEntry } from "../../../src/gallery/entry/entry.ts";
import { readHead } from "../../../src/gallery/entry/head.ts";
import { possibleDays } from "../../../src/gallery/front-matter/dates.ts";
import { ENGLISH } from "../../../src/language/shipped.ts";
import { PALETTES } from "../../../src/plates/colour/ink.ts";
import { BARNSLEY, BARNSLEY_TEXT, entry, numbersOf } from "../../support/tables.ts";

const read = (text) =>
  readEntry(readHead({ file: "a.mdx", text }, { kind: "fern", id: "a", locale: ENGLISH }));
const said = (text) =>
  read(text).problems.map(({ line, message, fix }) => `${line}: ${message} ${fix}`);

test.each(
  Object.entries({
    "rows with no indentation": `maps: |\n${BARNSLEY_TEXT}\ntitle: A fern`,
    "no bar after maps": `title: A fern\nmaps:\n${BARNSLEY_TEXT}`,
    tabs: `title: A fern\nmaps: |\n${BARNSLEY_TEXT.replaceAll(" ", "\t").replace(/^/gm, "\t")}`,
    "a minus left of the first row": `title: A fern\nmaps: |\n${BARNSLEY_TEXT.replace(/^(?!-)/gm, "   ").replace(/^-/m, "  -")}`,
    "keys in another case": `Title: A fern\nMAPS: >-\n${BARNSLEY_TEXT}`,
    "a list of rows": `title: A fern\nmaps:\n${BARNSLEY.map((row) => `  - [${row.join(", ")}] # a row`).join("\n")}`,
    "a list on one line": `title: A fern\nmaps: ${JSON.stringify(BARNSLEY)}`,
    "columns with no indentation": `maps:\n${[..."abcdefp"].map((name, at) => `${name}: [${BARNSLEY.map((row) => row[at]).join(", ")}]`).join("\n")}\ntitle: A fern`,
    "labels with no indentation": `maps: |\n${BARNSLEY.map((row, i) => `f${i + 1}: ${row.join(" ")}`).join("\n")}\ntitle: A fern`,
    "one quoted string": `title: A fern\nmaps: ${JSON.stringify(BARNSLEY_TEXT)}`,
    "a rule under the header": `title: A fern\nmaps: |\na b c d e f p\n-------------\n${BARNSLEY_TEXT}`,
    "everything indented": `  title: A fern\n  maps: |\n${BARNSLEY_TEXT.replace(/^/gm, "    ")}\n  draft: no`,
    "empty keys": `title: A fern\ndescription:\ntags:\ndate: ""\nfigures:\nmaps: |\n${BARNSLEY_TEXT}`,
  }),
)("front matter with %s reads like any other", (_, frontMatter) => {
  const { fields, measured, problems } = read(`---\n${frontMatter}\n---\n`);
  expect(problems).toEqual([]);
  expect([fields.values.title, numbersOf(measured.table.rows)]).toEqual(["A fern", BARNSLEY]);
});

test.each([
  ["tags: fern, Classic, classic", { tags: ["fern", "Classic"] }],
  ["tags:\n\t- 1988\n\t- no", { tags: ["1988", "no"] }],
  ["tags: #fern #tree, c#", { tags: ["fern", "tree", "c#"] }],
  ["description: Fern #2: a study", { description: "Fern #2: a study" }],
  ["description: A study # to do", { description: "A study" }],
  ["author: @someone", { author: "@someone" }],
  ["author: 007", { author: "007" }],
  ["Colour: #336699 # blue", { color: { thin: [51, 102, 153] } }],
  ["color: Orange", { color: PALETTES.orange }],
  ["color: hsl(0 100% 50%)", { color: { thin: [255, 0, 0] } }],
  ["color: rebeccapurple", { color: { thin: [102, 51, 153] } }],
  [
    "figures:\n  Tip: { Color: rgb(1, 2, 3), points: 1e4 }",
    { figures: { Tip: { color: { thin: [1, 2, 3] }, points: [10_000] } } },
  ],
  ["figures:\n  x:\n    points: 100,000", { figures: { x: { points: [100_000] } } }],
  ["draft: Yes", { draft: true }],
  ["date:2026-12-20T23:30:00-08:00", { date: "2026-12-20" }],
  ["view: −1, 0, 1/2, 2", { view: [-1, 0, 0.5, 2] }],
  ["source: https://example.org/a#b", { source: { url: "https://example.org/a#b" } }],
])("%j means what it says", (fields, values) => {
  const { fields: found, problems } = read(entry({ fields }));
  expect(problems).toEqual([]);
  expect(found.values).toMatchObject(values);
});

test.each([
  ["2026/3/4", ["2026-03-04"]],
  ["20.12.2026", ["2026-12-20"]],
  ["12/20/2026", ["2026-12-20"]],
  ["4th March 2026", ["2026-03-04"]],
  ["Mar 4, 2026", ["2026-03-04"]],
  ["04/04/2026", ["2026-04-04"]],
  ["03/04/2026", ["2026-04-03", "2026-03-04"]],
  ["2026-02-30", []],
  ["3/4/26", []],
])("the date %s can mean %j", (text, days) => {
  expect(possibleDays(text, "en")).toEqual(days);
});

describe("a fault is reported with its line and a fix", () => {
  const bomb = Array.from(
    { length: 9 },
    (_, i) => `k${i + 1}x: &a${i + 1} [${Array(9).fill(`*a${i}`).join(", ")}]`,
  );
  test.each([
    [{ fields: "colr: red" }, '8: Unknown key "colr". Did you mean "color"?'],
    [
      { fields: "figures:\n  tip: { pionts: 5 }" },
      '9: Unknown key "pionts" in figures.tip. Did you mean "points"?',
    ],
    [{ fields: "Title: Again" }, '8: The key "title" appears twice. Keep one of them.'],
    [
      { fields: "date: 03/04/2026" },
      '8: date "03/04/2026" is ambiguous: it could be 3 April 2026 or 4 March 2026. Write it as 2026-04-03 or 2026-03-04.',
    ],
    [
      { fields: "color: greeen" },
      /^8: color should be a colour, but is "greeen". Use a palette \(green, orange/,
    ],
    [
      { fields: "view: [1, 0, 0, 1]" },
      /^8: view should be four numbers.* but is \[1, 0, 0, 1\]. Make each maximum larger/,
    ],
    [
      { fields: 'source: { url: "javascript:alert(1)" }' },
      /^8: source.url should be a web address/,
    ],
    [
      { fields: "figures:\n  x: { points: 2e9 }" },
      /^9: figures.x.points should be a whole number from 1 to 1,000,000,000/,
    ],
    [{ fields: "figures:\n  x: { points: 10,000 }" }, /^9: .* write numbers without commas/],
    [{ fields: "figures: tip" }, /^8: figures should be a set of keys and values/],
    [{ fields: "tags: [a, b\ndraft: no" }, /^8: This is not valid YAML/],
    [{ fields: `zero: &a0 x\n${bomb.join("\n")}` }, /^9: YAML aliases .* limit of 100/],
    [{ fields: "tags: &a [*a]" }, /^8: tags should be a list/],
    [{ title: "" }, "1: title is missing. Add it, as text."],
    [{ maps: BARNSLEY_TEXT.replace("-0.26 ", "") }, /^6: Row 3 has 6 numbers, but needs 7/],
    [
      { maps: BARNSLEY_TEXT.replace("0.85", "85").replace("0.85", "8.5") },
      /^5: The system has no attractor: row 2 does not shrink/,
    ],
    [{ maps: "0.5 0 0 0.5 1 1" }, /^4: The attractor is a single point/],
    [{ maps: "0.5 0 0 0.5 0 0\n0.5 0 0 0.5 1 1" }, /^4: The attractor lies on one straight line/],
    [{ maps: "", body: BARNSLEY_TEXT }, /^7: The table is in the body.* under a line "maps: \|"/],
    [{ maps: "" }, /^1: maps is missing/],
    [{ body: "It has p<0.01." }, /^10: In MDX, < starts a tag.* Write \\< or &lt;/],
    [
      { body: "Rows {f1, f2} draw it." },
      /^10: In MDX, "{f1, f2}" is run as JavaScript. To show braces/,
    ],
    [{ body: "The set {1, 2}." }, /^10: In MDX, "{1, 2}" is run as JavaScript/],
    [{ body: "Rows {f1 and f2}." }, /^10: In MDX, { starts JavaScript/],
    [
      { body: "<!-- to do -->" },
      "10: MDX has no <!-- --> comments. Write {/* a comment */} instead, or name the file .md.",
    ],
    [{ body: "One<br>two" }, /^10: The tag <br> is not opened and closed.* write <br \/>/],
    [{ body: "import this fern" }, /^10: A paragraph that starts with "import"/],
    [{ body: "Fine.\n\n$\\frac{1}$" }, /^12: The maths "\\frac\{1\}" cannot be typeset/],
    [{ body: '<Figrue name="x" />' }, '10: There is no component <Figrue>. Did you mean "Figure"?'],
    [{ body: "{".repeat(100_000) }, /^10: Brackets are nested more than 200 deep/],
  ])("%#: %j", (parts, message) => {
    expect(said(entry(parts))).toEqual([
      typeof message === "string" ? message : expect.stringMatching(message),
    ]);
  });
});

test("faults in the keys, the table and the prose are all reported at once", () => {
  const text = entry({
    maps: BARNSLEY_TEXT.replace("0.04", "x").replace("0.23", "y"),
    fields: "tgas: a\ndate: soon",
    body: "p<1\n\n<!-- x -->\n\n{a}",
  });
  expect(
    read(text)
      .problems.map(({ line }) => line)
      .sort((x, y) => x - y),
  ).toEqual([5, 6, 8, 9, 12, 14, 16]);
});

test.each(["", "\n\n", "Only prose.", "---\ntitle: A"])("%j lacks front matter", (text) => {
  expect(said(text)).toEqual([expect.stringMatching(/^1: The front matter is missing/)]);
});

test("real code in prose is left alone", () => {
  const body =
    "export const n = 4;\n\n{/* note */} {n} maps, {Math.PI.toFixed(2)}, {2 * 3}, `{a}` and $\\{a\\}$, p < 1.";
  expect(said(entry({ body }))).toEqual([]);
});

test("no damage to an entry makes the reader throw", () => {
  const clean = entry({
    fields:
      "tags: [a]\nsource: { title: B }\nfigures:\n  tip: { view: [0, 0, 1, 1], set: { b2: [1] } }",
    body: '<Figure name="tip">$x$ [a](/b)</Figure>',
  });
  const edit = fc.tuple(
    fc.nat(clean.length),
    fc.nat(6),
    fc.constantFrom(..."\n\t :-[]{}<>\"'&*!|#$?", "", "---", "__proto__"),
  );
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 4 }), (edits) => {
      const text = edits.reduce(
        (so, [at, cut, put]) => so.slice(0, at) + put + so.slice(at + cut),
        clean,
      );
      const { measured, problems } = read(text);
      return (
        (measured !== undefined || problems.length > 0) &&
        problems.every(({ line, fix }) => line >= 1 && fix.length > 0)
      );
    }),
    { numRuns: 200 },
  );
});
