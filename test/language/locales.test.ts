import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { describeMap } from "../../src/components/entry/describe-map.ts";
import { describeFrond } from "../../src/formats/trait-words.ts";
import { settingLabel } from "../../src/gallery/figures/labels.ts";
import { TRAIT_NAMES } from "../../src/gallery/figures/recipe.ts";
import { directionOfLanguage, directionOfText } from "../../src/language/direction.ts";
import { localeFor, SHIPPED } from "../../src/language/shipped.ts";
import { INKS } from "../../src/plates/colour/ink.ts";
import { CHECKOUT } from "../support/project.ts";
import { BARNSLEY, rowsOf } from "../support/tables.ts";

const { en, ...others } = SHIPPED;
const formsOf = (string) => (typeof string === "string" ? { other: string } : string);
const placeholdersOf = (text) => [...new Set(text.match(/\{\w+\}/g))].sort();

test("every file of words is shipped", () => {
  const files = Object.keys(SHIPPED).map((lang) => `${lang}.json`);
  expect(readdirSync(join(CHECKOUT, "src/locales"))).toEqual(files.sort());
});

describe.each(Object.entries(others))("%s", (lang, strings) => {
  test("has every string that English has, and no other", () => {
    expect(Object.keys(strings)).toEqual(Object.keys(en));
  });

  test("keeps each placeholder, and has only plural forms that the language knows", () => {
    const { pluralCategories } = new Intl.PluralRules(lang).resolvedOptions();
    for (const [key, string] of Object.entries(strings)) {
      expect(typeof string, key).toBe(typeof en[key]);
      for (const [category, text] of Object.entries(formsOf(string))) {
        // "One" and "two" may be spelt out.
        const mayLackCount = /^(zero|one|two)$/.test(category);
        const found = placeholdersOf(mayLackCount ? `${text}{count}` : text);
        expect(found, key).toEqual(placeholdersOf(formsOf(en[key]).other));
        expect(pluralCategories, key).toContain(category);
      }
    }
  });

  test("leaves no sentence in English", () => {
    const isSentence = (key) => /[a-z]{2} \w+ [a-z]{2}/.test(formsOf(en[key]).other);
    const same = (key) => formsOf(strings[key]).other === formsOf(en[key]).other;
    expect(Object.keys(en).filter(isSentence).filter(same)).toEqual([]);
  });
});

test("every trait and every ink has a name", () => {
  const labels = TRAIT_NAMES.map((name) => settingLabel(name, localeFor("en")));
  expect(labels).toEqual(TRAIT_NAMES.map((name) => name.replace(".", " ")));
  expect(Object.keys(INKS).map((name) => en[`ink.${name}`])).toEqual(Object.keys(INKS));
});

test.each([
  ["en", 1, "1 point"],
  ["de-AT", 1e6, "1\u00a0000\u00a0000 Punkte"],
  ["de", 1000, "1.000 Punkte"],
  ["fr", 0, "0 point"],
  ["es", 1e6, "1.000.000 de puntos"],
  ["ar", 2, "نقطتان"],
  ["ar-EG", 3, "3 نقاط"],
  ["ar", 11, "11 نقطة"],
  ["it", 2, "2 points"],
])("in %s, %d points are %s", (lang, count, words) => {
  expect(localeFor(lang).t("drawing.points", { count })).toBe(words);
});

test("a value is text, even if it looks like a placeholder or a pattern", () => {
  const words = localeFor("en").t("alt.chaos", { title: "{count} $& $1", count: 2 });
  expect(words).toBe("{count} $& $1, as 2 scattered points");
});

test("maps and fronds are described in the language's own way", () => {
  const rows = rowsOf(BARNSLEY);
  expect(describeMap(rows[1], localeFor("de"))).toBe(
    "Verkleinert auf 85\u00a0%, dreht um 2,7° im Uhrzeigersinn und verschiebt um 1,6 nach oben.",
  );
  expect(describeMap(rows[1], localeFor("ja"))).toBe(
    "85%に縮小、時計回りに2.7°回転、上へ1.6移動。",
  );
  expect(describeFrond(rows, localeFor("ja"))).toMatch(/^葉は右に傾いています。羽片は互生/);
});

test("direction follows the script", () => {
  const rtl = ["ar", "fa-IR", "he", "ur", "dv", "ckb", "pa-Arab"];
  const all = [...rtl, "en", "ja", "pa", "ku", "ar-Latn", "qaa"];
  expect(all.filter((lang) => directionOfLanguage(lang) === "rtl")).toEqual(rtl);
  const texts = ["IFS هذا سرخس", "The word שרך is Hebrew", "1 + 2"];
  expect(texts.map(directionOfText)).toEqual(["rtl", "ltr", undefined]);
});
