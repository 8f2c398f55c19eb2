import { describe, expect, test } from "vitest";
import { decode } from "../../src/formats/read/decode.ts";
import { readTableFile } from "../../src/formats/read/file.ts";
import { readEntry } from "../../src/gallery/entry/entry.ts";
import { BARNSLEY, BARNSLEY_TEXT, entry, numbersOf } from "../support/tables.ts";

const summary = (text, extension) =>
  readTableFile(text, extension).map(({ name, rows, problems }) => [
    name,
    rows.length || problems[0].message,
  ]);

describe("however it was saved", () => {
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const SAVINGS = {
    "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
    CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
    CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
    "UTF-16": (text) => utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`),
    "UTF-16, big-endian": (text) => utf16(`\ufeff${text}`).swap16(),
    "UTF-16 with no mark": utf16,
    "Windows-1252": (text) => Buffer.from(text.replace("’", "\x92"), "latin1"),
    "blank lines first": (text) => Buffer.from(`\n \n${text}`),
    "trailing spaces and no last newline": (text) =>
      Buffer.from(text.replaceAll("\n", "  \n").trimEnd()),
    "Ctrl-Z and rubbish": (text) => Buffer.from(`${text}\x1a1 2 3`),
  };
  const NAME = "Fougère d’été";
  const read = {
    csv: [
      `${NAME},,,,,,\na,b,c,d,e,f,p\n${BARNSLEY.join("\n")}\n`,
      (text) => readTableFile(text, ".csv")[0],
    ],
    ifs: [`${NAME} {\n${BARNSLEY_TEXT}\n}\n`, (text) => readTableFile(text, ".ifs")[0]],
    entry: [
      entry({ title: NAME }),
      (text) => {
        const { fields, specimen, problems } = readEntry({ file: "a.mdx", text }, "fern", "a");
        return { name: fields.values.title, rows: specimen.table.rows, problems };
      },
    ],
  };

  describe.each(Object.entries(read))("%s", (_, [clean, parse]) => {
    test.each(Object.entries(SAVINGS))("%s", (saving, save) => {
      const decoded = decode(save(clean));
      const { name, rows, problems } = parse(decoded.text);
      expect([name, numbersOf(rows), problems]).toEqual([NAME, BARNSLEY, []]);
      const warnings =
        saving === "Windows-1252" ? ["The file is not UTF-8, so it was read as Windows-1252."] : [];
      expect(decoded.problems.map(({ message }) => message)).toEqual(warnings);
    });
  });

  test("a binary file is refused", () => {
    expect(decode(Buffer.from("PK\x03\x04\0\0\x08\0\xff\xfe!", "latin1")).problems).toMatchObject([
      { message: "This is not a text file." },
    ]);
  });
});

describe("Fractint files", () => {
  const HALF = ".5 0 0 .5";
  const probabilities = (...ps) =>
    readTableFile(`x {\n${ps.map((p, i) => `${HALF} ${i} 0 ${p}`).join("\n")}\n}`, ".ifs")[0];

  test("hold many entries, with prose between, and a bad one does not spoil the rest", () => {
    const text = `From: a friend
[Settings]
wrapped{ ; a comment with a } in it
  ${HALF},0,0
  .5 ${HALF}
  +1 1e-3 .5 }
solid (3d) { 1 2 3 }
tight(3D){
}
Two Words
{
  ${HALF} 0 0
  ${HALF} 1 0
}
short {
  ${HALF} 0 0 .5
  ${HALF} 1 .5
}
typo { ${HALF} 0 O 1 }
empty { }
open {
last { ${HALF} 0 0 1 }`;
    expect(summary(text, ".ifs")).toEqual([
      ["wrapped", 2],
      ["solid", "This is a 3D system."],
      ["tight", "This is a 3D system."],
      ["Two Words", 2],
      ["short", "This row has 6 numbers, but needs 7."],
      ["typo", '"O" is not a number.'],
      ["empty", "There are no rows between the braces."],
      ["open", "This { is never closed."],
      ["last", 1],
    ]);
    expect(readTableFile(text, ".ifs")[0].comments).toEqual(["a comment with a } in it"]);
  });

  test("may be bare rows", () => {
    expect(numbersOf(readTableFile(BARNSLEY_TEXT, ".IFS")[0].rows)).toEqual(BARNSLEY);
  });

  test("of seven rows with six numbers are not six rows with seven", () => {
    expect(probabilities(...Array(7).fill(""))).toMatchObject({
      weighting: "area",
      rows: { length: 7 },
    });
  });

  test.each([
    [
      [0.2, 0.3, 0.2],
      [0.2, 0.3, 0.5],
    ],
    [
      [0.7, 0.7, 0.7],
      [0.7, 0.3, 0],
    ],
    [
      [-0.1, 0.5, 0.5],
      [0, 0.4, 0.6],
    ],
    [
      [0.5, -0.2, 0.3, 0.1],
      [0.5, 0, 0.1, 0.4],
    ],
  ])("give p of %j the shares %j, with a warning", (typed, shares) => {
    const { rows, problems } = probabilities(...typed);
    expect(rows.map((row) => row.p)).toEqual(shares);
    expect(problems[0]).toMatchObject({
      severity: "warning",
      message: expect.stringContaining("Fractint's rule"),
    });
  });
});

describe("flames", () => {
  const flame = (name, inner) => `<flame name="${name}">\n${inner}\n</flame>\n`;

  test("list their matrix by columns, and their weights need not add up to 1", () => {
    const xforms = BARNSLEY.map(
      ([a, b, c, d, e, f, p]) =>
        `<xform weight="${Math.round(100 * p)}" color="0" linear="1" swirl="0" coefs="${[a, c, b, d, e, f].join(" ")}"/>`,
    );
    const [{ name, rows, rowLines }] = readTableFile(
      `<?xml version="1.0"?>\n<flames>${flame("A &amp; B", xforms.join("\n"))}</flames>`,
      ".flame",
    );
    expect([name, numbersOf(rows), rowLines]).toEqual(["A & B", BARNSLEY, [3, 4, 5, 6]]);
  });

  test("fold the linear weight and a post transform into the map", () => {
    const [{ rows }] = readTableFile(
      flame("x", '<xform linear="0.5" coefs="1 0 0 1 2 4" post="0 1 -1 0 0 1"/>'),
      ".flame",
    );
    expect(numbersOf(rows)).toEqual([[0, -0.5, 0.5, 0, -2, 2, 1]]);
  });

  test("are skipped with a reason when a table cannot hold them", () => {
    const coefs = 'coefs=".5 0 0 .5 0 0"';
    const text =
      flame("curved", `<xform linear="1" spherical="0.1" ${coefs}/>`) +
      flame("final", `<xform ${coefs}/><finalxform ${coefs}/>`) +
      flame("xaos", `<xform linear="1" ${coefs} chaos="1 0"/>`) +
      flame("none", `<xform ${coefs}/>`) +
      flame("zero", `<xform linear="0" ${coefs}/>`) +
      flame("listed", `<xform var="0.5 0 0.5" ${coefs}/>`) +
      `<flame name="mirrored" post_symmetry_type="X_AXIS"><xform linear="1" ${coefs}/></flame>` +
      `<flame name="fine" post_symmetry_type="NONE"><xform linear="1" ${coefs}/></flame>`;
    expect(summary(text, ".flam3")).toEqual([
      ["curved", "This flame uses spherical, so it is not affine."],
      ["final", "A <finalxform> has no place in a table."],
      ["xaos", "This flame's weights depend on the previous map (xaos)."],
      ["none", "This xform has no variation, so it sends every point to the origin."],
      ["zero", "This xform has no variation, so it sends every point to the origin."],
      ["listed", "This flame uses variation 2, so it is not affine."],
      ["mirrored", "This flame's post_symmetry has no place in a table."],
      ["fine", 1],
    ]);
  });
});

test("Markdown tables are named by their headings", () => {
  const table = `| a | b | c | d | e | f | p |\n|-|-|-|-|-|-|-|\n${BARNSLEY.map((row) => `| ${row.join(" | ")} |`).join("\n")}`;
  expect(
    summary(
      `# Notes\n\n## First\n\nFrom 1988, page 87.\n\n${table}\n\n## Second\n\n${table.replace("0.16", "0.2")}`,
      ".md",
    ),
  ).toEqual([
    ["First", 4],
    ["Second", 4],
  ]);
});

test("a header goes on holding for the tables below it", () => {
  const rows = BARNSLEY.map((row) => row.toReversed()).join("\n");
  const tables = readTableFile(`p,f,e,d,c,b,a\n${rows}\nAgain\n${rows}`, ".csv");
  expect(tables.map((table) => numbersOf(table.rows))).toEqual([BARNSLEY, BARNSLEY]);
});

test.each([
  [".ifs", `x {\n${"0.5 0 0 0.5 1 0 1\n".repeat(5000)}}`],
  [".json", JSON.stringify(Array(5000).fill(BARNSLEY[1]))],
  [".flame", `<flame>${'<xform linear="1" coefs="0.5 0 0 0.5 1 0"/>'.repeat(300)}</flame>`],
])("a %s file is held to the limit on maps", (extension, text) => {
  expect(summary(text, extension)[0][1]).toBe("The table goes on past the limit of 256 maps.");
});

test("broken XML is refused with its line", () => {
  const [{ problems }] = readTableFile('<flame>\n<xform coefs="1">\n</flame>', ".flame");
  expect(problems).toMatchObject([{ line: 3, fix: "Repair the XML, or export the flame again." }]);
});

test("JSON may hold many systems, and is refused whole if it is cut short", () => {
  const json = JSON.stringify(
    {
      tables: [
        { title: "One", maps: BARNSLEY, bounds: [0, 1, 2, 3] },
        { name: "Two", maps: BARNSLEY },
      ],
    },
    null,
    1,
  );
  expect(summary(json, ".json")).toEqual([
    ["One", 4],
    ["Two", 4],
  ]);
  expect(summary(json.slice(0, 300), ".json")).toEqual([
    [undefined, "This is not valid JSON: a value is missing."],
  ]);
});

test.each([
  ["[\n  [0, 1]\n  [2, 3]\n]", 2, "a comma is missing"],
  ['{\n  "a": [0,\n .85]\n}', 3, "it cannot have .85 here"],
  ['{\n  "a: 1\n}', 2, "a quote is never closed"],
])("broken JSON is refused with its line and cause: %j", (text, line, cause) => {
  const message = `This is not valid JSON: ${cause}.`;
  expect(readTableFile(text, ".json")[0].problems).toMatchObject([{ line, message }]);
});

test("one stray byte does not garble the rest of a UTF-8 file", () => {
  const { text, problems } = decode(
    Buffer.concat([Buffer.from("Fougère\n−0.04\n"), Buffer.of(0xe9)]),
  );
  expect([text, problems]).toMatchObject([
    "Fougère\n−0.04\n\ufffd",
    [{ line: 3, severity: "warning" }],
  ]);
});

test("an IFStile file is refused by name", () => {
  expect(summary("@G\n$dim=2\nA=(h0|h1)*A", ".aifs")).toEqual([
    [undefined, expect.stringContaining("IFStile")],
  ]);
});
