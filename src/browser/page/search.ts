import { t } from "../locale.ts";

/** Drops case and accents: "Jürgens" becomes "jurgens". */
function folded(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase();
}

/** Filters and sorts a collection's cards, which stand on a shelf for each section. */
export function enableSearch(collection: Element): void {
  const form = collection.querySelector("form")!;
  const query = form.querySelector("input")!;
  const sortBy = form.querySelector("select")!;
  const heading = collection.querySelector("h2")!;
  const shelves = [...collection.querySelectorAll<HTMLElement>(".shelf")];
  const lists = shelves.map((shelf) => shelf.querySelector("ul")!);
  const cardsByShelf = lists.map((list) => [...list.querySelectorAll("li")]);
  const cards = cardsByShelf.flat();
  const words = cards.map((card) => folded(card.dataset.words ?? ""));
  const fullCount = heading.textContent;

  /** "20 plates", "3 of 20 plates" or "No plate matches". */
  const headingFor = (shown: number): string => {
    if (shown === cards.length) return fullCount;
    return t(shown > 0 ? "search.matches" : "search.no-match", { shown, count: cards.length });
  };
  const hideEmptyShelves = (): void => {
    for (const shelf of shelves) shelf.hidden = !shelf.querySelector("li:not([hidden])");
  };
  const filterCards = (): void => {
    const terms = folded(query.value).split(/\s+/);
    cards.forEach((card, i) => {
      card.hidden = !terms.every((term) => words[i].includes(term));
    });
    heading.textContent = headingFor(cards.filter((card) => !card.hidden).length);
    hideEmptyShelves();
  };
  const sortCards = (): void => {
    // Each option names a data attribute. One that names none is the page's own order.
    const rank = (card: HTMLElement): number => Number(card.dataset[sortBy.value]);
    if (sortBy.value) lists[0].append(...cards.toSorted((x, y) => rank(y) - rank(x)));
    else lists.forEach((list, i) => list.append(...cardsByShelf[i]));
    collection.classList.toggle("sorted", sortBy.value !== "");
    hideEmptyShelves();
  };

  query.addEventListener("input", filterCards);
  sortBy.addEventListener("change", sortCards);
  form.addEventListener("submit", (event) => event.preventDefault());
  // Going back restores the fields, and the cards must agree with them.
  addEventListener("pageshow", () => {
    if (query.value) filterCards();
    if (sortBy.value) sortCards();
  });
}
