// The search box and the order of a collection's cards, which stand on a shelf for each section.
import { pageLocale, t } from "../locale.ts";
import type { Searcher } from "./searcher.ts";

async function loadSearcher(indexUrl: string): Promise<Searcher> {
  const [{ Searcher }, response] = await Promise.all([import("./searcher.ts"), fetch(indexUrl)]);
  return new Searcher(await response.json(), pageLocale().lang);
}

const cardsIn = (parent: ParentNode): HTMLElement[] => [...parent.querySelectorAll("li")];

export function enableSearch(collection: HTMLElement): void {
  const form = collection.querySelector("form")!;
  const query = form.querySelector("input")!;
  const sortBy = form.querySelector("select")!;
  const heading = collection.querySelector("h2")!;
  const results = collection.querySelector(".results")!;
  const fullCount = heading.textContent;
  const plates = cardsIn(collection);
  const articles = cardsIn(collection.querySelector("template")!.content);
  const cardsById = new Map([...plates, ...articles].map((card) => [card.dataset.id, card]));
  let loading: Promise<Searcher> | undefined;

  /** Copies of the cards take the shelves' place. With none given, the shelves come back. */
  function show(words: string, cards?: HTMLElement[]): void {
    // Each option names a data attribute. One that names none leaves the order as it is.
    const rank = (card: HTMLElement): number => Number(card.dataset[sortBy.value] ?? 0);
    const sorted = cards?.toSorted((x, y) => rank(y) - rank(x)) ?? [];
    results.replaceChildren(...sorted.map((card) => document.importNode(card, true)));
    collection.classList.toggle("has-results", cards !== undefined);
    heading.textContent = words;
  }

  async function update(): Promise<void> {
    const text = query.value;
    if (text.trim() === "") return show(fullCount, sortBy.value ? plates : undefined);
    loading ??= loadSearcher(collection.dataset.index!);
    const searcher = await loading.catch(() => null);
    // The next keystroke tries again.
    if (!searcher) loading = undefined;
    if (query.value !== text) return;
    if (!searcher) return show(t("search.did-not-load"));
    const found = searcher.search(text).flatMap((id) => cardsById.get(id) ?? []);
    const { length: count } = found;
    show(t(count > 0 ? "search.matches" : "search.no-match", { count }), found);
  }

  query.addEventListener("input", update);
  sortBy.addEventListener("change", update);
  form.addEventListener("submit", (event) => event.preventDefault());
  // Going back restores the fields, and the cards must agree with them.
  addEventListener("pageshow", update);
}
