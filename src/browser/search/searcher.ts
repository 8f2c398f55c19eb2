// Ranks entries by their words. It is fetched, with the library, at a search's first keystroke.
import MiniSearch, { type Query } from "minisearch";
import type { SearchRecord } from "../../gallery/search-record.ts";
import { formsOf, isUnspaced, wordsOf } from "./terms.ts";

/** How much a word counts for in each field. An ending finds "Farn" in "Wurmfarn". */
const BOOST = { title: 6, summary: 2, prose: 1, endings: 0.3 };
/** Shorter endings would find a word inside many that have nothing to do with it. */
const MIN_ENDING_LENGTH = 4;
/** In a shorter word, a slip of one letter could make nearly any other. */
const MIN_LENGTH_FOR_SLIP = 4;

/** "wurmfarn" → "urmfarn", "rmfarn", "mfarn", "farn" */
function endingsOf(word: string): string[] {
  const count = Math.max(0, word.length - MIN_ENDING_LENGTH);
  return Array.from({ length: count }, (_, i) => word.slice(i + 1));
}

/** "fren" → "rfen", "fern", "frne". The library counts a swap as two slips. */
function swapsOf(word: string): string[] {
  const letters = [...word];
  return letters.slice(1).map((next, i) => letters.toSpliced(i, 2, next, letters[i]).join(""));
}

export class Searcher {
  readonly #index: MiniSearch;
  readonly #lang: string;

  constructor(records: readonly SearchRecord[], lang: string) {
    this.#lang = lang;
    this.#index = new MiniSearch({
      fields: Object.keys(BOOST),
      tokenize: wordsOf,
      processTerm: (word, field) => (field === "endings" ? endingsOf(word) : formsOf(word, lang)),
      // A query's terms come ready.
      searchOptions: { boost: BOOST, tokenize: (term) => [term], processTerm: (term) => term },
    });
    this.#index.addAll(
      records.map((record) => ({ ...record, endings: `${record.title} ${record.summary}` })),
    );
  }

  /** The ids of the entries that have every word, best first. */
  search(text: string): string[] {
    const queries = [...new Set(wordsOf(text))].map((word) => this.#queryFor(word));
    return this.#index.search({ combineWith: "AND", queries }).map(({ id }) => id);
  }

  /** A slip is allowed for only where the word itself finds nothing, or "tree" would find "three". */
  #queryFor(word: string): Query {
    const forms = formsOf(word, this.#lang);
    const asTyped: Query = {
      combineWith: "OR",
      queries: [{ queries: [word], prefix: true }, ...forms.slice(1)],
    };
    const maySlip = word.length >= MIN_LENGTH_FOR_SLIP && !isUnspaced(word);
    if (!maySlip || this.#index.search(asTyped).length > 0) return asTyped;
    const fields = ["title", "summary", "prose"];
    return { combineWith: "OR", fields, queries: [{ queries: forms, fuzzy: 1 }, ...swapsOf(word)] };
  }
}
