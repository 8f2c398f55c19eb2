const folded = (text: string): string =>
  text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase();

/** Filters and sorts a collection's cards, as they stand in the page. */
export function enableSearch(collection: Element): void {
  const form = collection.querySelector("form")!;
  const query = form.querySelector("input")!;
  const sort = form.querySelector("select")!;
  const heading = collection.querySelector("h2")!;
  const list = collection.querySelector("ul")!;
  const cards = [...list.querySelectorAll("li")];
  const words = cards.map((card) => folded(card.dataset.words ?? ""));
  const all = heading.textContent;

  const filter = (): void => {
    const terms = folded(query.value).split(/\s+/);
    cards.forEach((card, i) => (card.hidden = !terms.every((term) => words[i].includes(term))));
    const shown = cards.filter((card) => !card.hidden).length;
    heading.textContent =
      shown === cards.length ? all : shown ? `${shown} of ${all}` : "No plate matches";
  };
  const order = (): void => {
    const rank = (card: HTMLElement): number => Number(card.dataset[sort.value] ?? 0);
    list.append(...cards.toSorted((x, y) => rank(y) - rank(x)));
  };

  query.addEventListener("input", filter);
  sort.addEventListener("change", order);
  form.addEventListener("submit", (event) => event.preventDefault());
  // Going back restores the fields, and the cards must agree with them.
  addEventListener("pageshow", () => {
    if (query.value) filter();
    if (sort.value) order();
  });
}
