import { expect, test } from "vitest";
import { Searcher } from "../../../src/browser/search/searcher.ts";

/** Each entry is "title: prose", and is found by its title. */
function search(lang, entries, words) {
  const records = entries.map((entry) => {
    const [title, prose = ""] = entry.split(": ");
    return { id: title, title, summary: "", prose };
  });
  return new Searcher(records, lang).search(words);
}

const ENGLISH = [
  "Grass: Three daisies stand under a tree, in the grass.",
  "Oak tree: Each leaf has a midrib. After Jürgens.",
  "Poplar: Its leaves and branches reach up, as Mueller drew them.",
];

test.each([
  ["tree", ["Oak tree", "Grass"]],
  ["TREES midrib", ["Oak tree"]],
  ["leaves", ["Poplar", "Oak tree"]],
  ["leaf branch", ["Poplar"]],
  ["daisy grasses", ["Grass"]],
  ["jurgens", ["Oak tree"]],
  ["Juergens", ["Oak tree"]],
  ["Müller", ["Poplar"]],
  ["pop", ["Poplar"]],
  // A letter changed, dropped, added and swapped.
  ["midrob", ["Oak tree"]],
  ["mdrib", ["Oak tree"]],
  ["midrrib", ["Oak tree"]],
  ["mirdib", ["Oak tree"]],
  ["three", ["Grass"]],
  ["cactus", []],
  ["(*", []],
])("%j finds %j", (words, titles) => {
  expect(search("en", ENGLISH, words)).toEqual(titles);
});

test.each([
  ["de", "Wurmfarn: Ein großes Blatt.", ["Farn", "Blätter", "Blaetter", "grosses", "Wurmfarne"]],
  ["fr", "Fougère: L’éventail a un cœur végétal.", ["fougeres", "eventail", "coeur", "végétaux"]],
  ["es", "Helecho: Una raíz pequeña.", ["helechos", "raices", "pequena"]],
  ["ja", "若いシダ: 羽片は互生です。", ["シダ", "しだ", "ｼﾀﾞ", "互生", "羽片 若い", "片"]],
  ["ar", "سَرْخَس: الوريقة الأولى.", ["سرخس", "السراخس", "وريقات", "الاولي"]],
  ["ru", "Папоротник: Зелёный лист.", ["папоротники", "зеленый"]],
])("in %s, %j is found by each of %j", (lang, entry, queries) => {
  const entries = [entry, "Other: 別のもの آخر"];
  const found = queries.map((words) => search(lang, entries, words));
  expect(found).toEqual(queries.map(() => [entry.split(": ")[0]]));
});
