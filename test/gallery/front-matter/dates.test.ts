import { expect, test } from "vitest";
import { instantOn, possibleDays } from "../../../src/gallery/front-matter/dates.ts";

test.each([
  ["de", "3. März 2026"],
  ["de", "Dienstag, 3. Marz 2026 um 14:30 Uhr"],
  ["de", "3 March 2026"],
  ["fr", "mardi 3 mars 2026 à 14:30"],
  ["es", "martes, 3 de marzo de 2026"],
  ["es", "3 mar 2026"],
  ["pt-BR", "3 de março de 2026"],
  ["ru", "3 марта 2026 г."],
  ["ja", "2026年3月3日"],
  ["ja", "２０２６年３月３日 14:30"],
  ["ko", "2026년 3월 3일"],
  ["ar", "٣ مارس ٢٠٢٦"],
  ["ar-SY", "3 آذار 2026"],
  ["hi", "३ मार्च २०२६"],
  ["fa", "2026-03-03"],
])("in %s, %j is 3 March", (lang, typed) => {
  expect(possibleDays(typed, lang)).toEqual(["2026-03-03"]);
});

test.each([
  ["de", "03.04.2026", ["2026-04-03"]],
  ["fr", "03/04/2026", ["2026-04-03"]],
  ["fr", "1er août 2026", ["2026-08-01"]],
  ["de", "12.24.2026", ["2026-12-24"]],
  ["ar-SY", "3 كانون الأول 2026", ["2026-12-03"]],
  // Neither is the language's own way to write it.
  ["de", "03/04/2026", ["2026-04-03", "2026-03-04"]],
  ["en-GB", "03/04/2026", ["2026-04-03", "2026-03-04"]],
  ["fr", "3 jui 2026", []],
  ["en", "3. März 2026", []],
  ["de", "30. Februar 2026", []],
  ["fa", "۱۴۰۵/۱۰/۰۳", []],
])("in %s, %j could be %j", (lang, typed, days) => {
  expect(possibleDays(typed, lang)).toEqual(days);
});

test.each([
  ["2026-03-03", undefined],
  ["2026-03-03 08:15", "2026-03-03T08:15:00.000Z"],
  ["2026-03-03T00:30:10.5+01:00", "2026-03-02T23:30:10.000Z"],
  ["2026-03-03 22:00:00 -0530", "2026-03-04T03:30:00.000Z"],
  ["March 3, 2026, 12:05 a.m.", "2026-03-03T00:05:00.000Z"],
  ["3 March 2026 2:30 PM GMT+2", "2026-03-03T12:30:00.000Z"],
])("%j is the instant %j", (typed, instant) => {
  expect(instantOn("2026-03-03", typed)).toBe(instant);
});
