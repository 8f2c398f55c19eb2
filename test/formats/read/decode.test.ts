import { describe, expect, test } from "vitest";
import { decode } from "../../../src/formats/read/decode.ts";
import { readTableFile } from "../../../src/formats/read/file.ts";
import { readEntry } from "../../../src/gallery/entry/entry.ts";
import { readHead } from "../../../src/gallery/entry/head.ts";
import { ENGLISH } from "../../../src/language/shipped.ts";
import { BARNSLEY, BARNSLEY_TEXT, entry, numbersOf } from "../../support/tables.ts";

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
        const { fields, measured, problems } = readEntry(
          readHead({ file: "a.mdx", text }, { kind: "fern", id: "a", locale: ENGLISH }),
        );
        return { name: fields.values.title, rows: measured.table.rows, problems };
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

test("one stray byte does not garble the rest of a UTF-8 file", () => {
  const { text, problems } = decode(
    Buffer.concat([Buffer.from("Fougère\n−0.04\n"), Buffer.of(0xe9)]),
  );
  expect([text, problems]).toMatchObject([
    "Fougère\n−0.04\n\ufffd",
    [{ line: 3, severity: "warning" }],
  ]);
});
