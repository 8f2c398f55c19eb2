import fc from "fast-check";
import { mdxToMdast } from "satteri";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { decode } from "../../../src/formats/read/decode.ts";
import { readTableFile } from "../../../src/formats/read/file.ts";
import { plainProse, writeEntry } from "../../../src/formats/write/entry.ts";
import { writeFractint } from "../../../src/formats/write/fractint.ts";
import { writeCsv } from "../../../src/formats/write/rows.ts";
import { readEntry } from "../../../src/gallery/entry/entry.ts";
import { readHead } from "../../../src/gallery/entry/head.ts";
import { normalise } from "../../../src/ifs/affine.ts";
import { ENGLISH } from "../../../src/language/shipped.ts";
import { SIERPINSKI } from "../../support/tables.ts";

const awkward = fc.constantFrom(
  ..."{}<>[]()*_`$#&|~\\\"';:,=-+!@%/ 1",
  "import ",
  "export ",
  "<script>",
  "---",
  "a b c d e f",
  "é",
  "シ",
  "0.5 ",
  "/*",
  "*/",
  "//",
  "maps:",
);
const words = fc
  .array(fc.oneof(awkward, fc.string({ maxLength: 3 })), { minLength: 1, maxLength: 12 })
  .map((parts) => parts.join("").replace(/\s+/g, " ").trim())
  .filter(Boolean);
const small = fc.double({ min: -0.45, max: 0.45, noNaN: true }).map((value) => value + 0);
const shift = fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((value) => value + 0);
const tables = fc
  .array(
    fc.record(
      {
        a: small,
        b: small,
        c: small,
        d: small,
        e: shift,
        f: shift,
        p: fc.integer({ min: 1, max: 99 }),
        part: words,
      },
      { requiredKeys: [..."abcdefp"], noNullPrototype: true },
    ),
    { minLength: 1, maxLength: 8 },
  )
  .map(normalise);
const asRead = (rows) => rows.map((row) => ({ ...row, p: expect.closeTo(row.p, 10) }));
const fromFile = (text, extension) =>
  readTableFile(decode(Buffer.from(text)).text, extension).map(({ rows }) => rows);

test("CSV reads back as the table that was written", () => {
  fc.assert(
    fc.property(
      tables,
      (rows) => void expect(fromFile(writeCsv(rows), ".csv")).toEqual([asRead(rows)]),
    ),
    { numRuns: 350 },
  );
});

test("so does a Fractint file, but for the names of its parts", () => {
  fc.assert(
    fc.property(words, tables, (title, rows) => {
      expect(fromFile(writeFractint(title, rows), ".ifs")).toEqual([
        asRead(rows.map((row) => ({ ...row, part: undefined }))),
      ]);
    }),
  );
});

test("so does an entry, whose front matter is valid YAML", () => {
  fc.assert(
    fc.property(words, tables, words, (title, rows, paragraph) => {
      const text = writeEntry({ fields: { title }, rows, paragraphs: [paragraph] });
      const { fields, measured, problems } = readEntry(
        readHead({ file: "a.mdx", text }, { kind: "fern", id: "a", locale: ENGLISH }),
      );
      expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
      expect([fields.values.title, measured.table.rows]).toEqual([title, asRead(rows)]);
      expect(parse(text.split(/^---$/m)[1]).title).toBe(title);
    }),
    { numRuns: 150 },
  );
});

test("any words become one paragraph of plain text in MDX", () => {
  fc.assert(
    fc.property(words, (text) => {
      const { children } = mdxToMdast(plainProse(text), { features: { math: true, gfm: true } });
      const textOf = (node) =>
        node.type === "text"
          ? node.value
          : node.type === "link"
            ? node.children.map(textOf).join("")
            : `<${node.type}>`;
      expect(children.map((node) => [node.type, node.children.map(textOf).join("")])).toEqual([
        ["paragraph", text],
      ]);
    }),
    { numRuns: 1000 },
  );
});

test("a name that looks like a formula is text to a spreadsheet", () => {
  expect(writeCsv([{ ...SIERPINSKI[0], part: "=1+1" }])).toContain(`,"'=1+1"`);
});

test("a Fractint file keeps to Fractint's limits, or says that it cannot", () => {
  const rows = normalise(Array(64).fill({ ...SIERPINSKI[0], part: "é".repeat(300) }));
  const text = writeFractint("シ".repeat(300), rows);
  expect(Math.max(...text.split("\n").map((line) => Buffer.byteLength(line)))).toBeLessThan(200);
  expect(text).toMatch(/^; Fractint reads at most 63 maps, and this table has 64/);
  expect(fromFile(text, ".ifs")[0]).toHaveLength(64);
});
