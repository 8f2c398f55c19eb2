import { clamp } from "../../ifs/numbers.ts";

/** Shifts the menu back if it sticks out of the page. */
function keepWithinPage(menu: HTMLElement): void {
  menu.style.translate = "";
  const { left, right } = menu.getBoundingClientRect();
  const page = menu.closest("main")!.getBoundingClientRect();
  const shift = clamp(0, page.left - left, page.right - right);
  if (shift !== 0) menu.style.translate = `${shift}px`;
}

/** Makes a `<details>` a dropdown, which closes on Escape or, unless `isBusy`, on leaving it. */
export function makeDropdown(details: HTMLDetailsElement, isBusy: () => boolean): void {
  const summary = details.querySelector("summary")!;
  const menu = details.querySelector<HTMLElement>(".menu")!;

  addEventListener("resize", () => keepWithinPage(menu));
  // The toggle event comes a moment late, and would move the menu from under a quick press.
  summary.addEventListener("click", (event) => {
    event.preventDefault();
    details.open = !details.open;
    if (!details.open) return;
    keepWithinPage(menu);
    menu.scrollIntoView({ block: "nearest" });
  });
  details.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    details.open = false;
    summary.focus();
  });
  for (const type of ["pointerdown", "focusin"]) {
    addEventListener(type, ({ target }) => {
      const isOutside = target instanceof Node && !details.contains(target);
      if (isOutside && !isBusy()) details.open = false;
    });
  }
}
