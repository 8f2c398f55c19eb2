import { expect, test } from "vitest";
import { decode } from "../../../src/formats/read/decode.ts";

// The bytes come from Python's codecs.
const LONG = [
  ["Shift-JIS", "ja", "確率,部位,茎,左の葉", "8a6d97a62c959488ca2c8c732c8db682cc9774"],
  ["Shift-JIS", "ja", "わたしのシダ", "82ed82bd82b582cc8356835f"],
  ["Shift-JIS", "ja", "氏名,山田花子", "8e8196bc2c8e52936389d48e71"],
  ["GBK", "zh-CN", "我的蕨类植物", "ced2b5c4dea7c0e0d6b2ceef"],
  ["GBK", "zh-CN", "姓名,王小明,李华,张伟", "d0d5c3fb2ccdf5d0a1c3f72cc0eebbaa2cd5c5ceb0"],
  ["GBK", "zh-CN", "概率,部位,茎,左叶,右叶", "b8c5c2ca2cb2bfcebb2cbea52cd7f3d2b62cd3d2d2b6"],
  [
    "EUC-KR",
    "ko",
    "이름,김민준,이서연,박지호",
    "c0ccb8a72cb1e8b9cec1d82cc0ccbcadbfac2cb9dac1f6c8a3",
  ],
  [
    "EUC-KR",
    "ko",
    "우리 반 학생들이 만든 고사리",
    "bfecb8ae20b9dd20c7d0bbfdb5e9c0cc20b8b8b5e720b0edbbe7b8ae",
  ],
  ["Windows-1251", "ru", "Мой папоротник", "cceee920efe0efeef0eef2ede8ea"],
  ["Windows-1251", "ru", "ПАПОРОТНИК БАРНСЛИ", "cfc0cfced0ced2cdc8ca20c1c0d0cdd1cbc8"],
  ["Windows-1251", "ru", "Ліве листя, стебло", "cbb3e2e520ebe8f1f2ff2c20f1f2e5e1ebee"],
];
const SHORT = [
  ["Shift-JIS", "ja", "確率", "8a6d97a6"],
  ["GBK", "zh-CN", "概率", "b8c5c2ca"],
  ["EUC-KR", "ko", "나의 고사리", "b3aac0c720b0edbbe7b8ae"],
  ["Windows-1251", "ru", "Лист", "cbe8f1f2"],
];

const read = (hex, lang?) => decode(Buffer.from(hex, "hex"), lang);

test.each(LONG)("%s is known by its bytes, for %s: %s", (name, lang, text, hex) => {
  const problems = [{ message: `The file is not UTF-8, so it was read as ${name}.` }];
  for (const site of [undefined, "de", lang])
    expect(read(hex, site)).toMatchObject({ text, problems });
});

test.each(SHORT)("a little %s is named, and read on a site in %s", (name, lang, text, hex) => {
  expect(read(hex).problems[0].message).toMatch(RegExp(`may be in .*${name}`));
  expect(read(hex, lang).text).toBe(text);
});

test.each([
  "Blättchen, Größe, Schülerin Ä",
  "Fougère créée à Noël, «\u00a0élève\u00a0»",
  "¿Cuál? ¡Ñandú! pequeño",
  "Conceição",
  "Öl",
  "é",
  "30° ± ½",
])("Western text stays Western: %s", (text) => {
  const problems = [{ message: "The file is not UTF-8, so it was read as Windows-1252." }];
  expect(decode(Buffer.from(text, "latin1"))).toMatchObject({ text, problems });
});

test.each(["ja", "zh", "ko", "ru"])("so does a German word on a site in %s", (lang) => {
  for (const text of ["Blättchen", "Größe"]) {
    expect(decode(Buffer.from(text, "latin1"), lang).text).toBe(text);
  }
});

test("Greek does not pass for Cyrillic", () => {
  const [{ message }] = read("d0e9e8e1edfcf4e7f4e12c20c1f1e9f3f4e5f1fc20f6fdebebef").problems;
  expect(message).toContain("it may be in another code page");
});
