/**
 * Lets a click or the arrow keys choose among tabs, and tells `onChoose` which. Returns a function
 * that chooses one from code.
 */
export function enableTabList(
  tabs: HTMLElement[],
  onChoose: (chosen: number) => void,
): (chosen: number) => void {
  const choose = (chosen: number): void => {
    tabs.forEach((tab, i) => {
      tab.setAttribute("aria-selected", String(i === chosen));
      tab.tabIndex = i === chosen ? 0 : -1;
    });
    onChoose(chosen);
  };

  tabs.forEach((tab, i) => {
    tab.addEventListener("click", () => choose(i));
    tab.addEventListener("keydown", (event) => {
      const rightward = getComputedStyle(tab).direction === "rtl" ? -1 : 1;
      const target = { ArrowLeft: i - rightward, ArrowRight: i + rightward, Home: 0, End: -1 }[
        event.key
      ];
      if (target === undefined) return;
      event.preventDefault();
      // The ends wrap round, so -1 is the last tab.
      const next = (target + tabs.length) % tabs.length;
      choose(next);
      tabs[next].focus();
    });
  });
  return choose;
}
