/** Drops case and accents: "Jürgens" becomes "jurgens". */
function folded(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase();
}

/** Filters and sorts a collection's cards, as they stand in the page. */
export function enableSearch(collection: Element): void {
  const form = collection.querySelector("form")!;
  const query = form.querySelector("input")!;
  const sortBy = form.querySelector("select")!;
  const heading = collection.querySelector("h2")!;
  const list = collection.querySelector("ul")!;
  const cards = [...list.querySelectorAll("li")];
  const words = cards.map((card) => folded(card.dataset.words ?? ""));
  const fullCount = heading.textContent;

  /** "20 plates", "3 of 20 plates" or "No plate matches". */
  const headingFor = (shown: number): string => {
    if (shown === cards.length) return fullCount;
    return shown > 0 ? `${shown} of ${fullCount}` : "No plate matches";
  };
  const filterCards = (): void => {
    const terms = folded(query.value).split(/\s+/);
    cards.forEach((card, i) => {
      card.hidden = !terms.every((term) => words[i].includes(term));
    });
    heading.textContent = headingFor(cards.filter((card) => !card.hidden).length);
  };
  const sortCards = (): void => {
    // Each option names a data attribute. One that names none leaves the page's own order.
    const rank = (card: HTMLElement): number => Number(card.dataset[sortBy.value] ?? 0);
    list.append(...cards.toSorted((x, y) => rank(y) - rank(x)));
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
