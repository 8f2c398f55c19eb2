import { enableTabList } from "../tab-list.ts";
import { copyWithFeedback } from "./clipboard.ts";

/** The language tabs and the Copy button of Code.astro. */
export function enableCodeTabs(excerpts: Element): void {
  const tabs = [...excerpts.querySelectorAll<HTMLElement>("[role=tab]")];
  const tabPanels = excerpts.querySelectorAll(".excerpt");
  enableTabList(tabs, (chosen) => {
    tabPanels.forEach((tabPanel, i) => tabPanel.classList.toggle("chosen", i === chosen));
  });

  const copyButton = excerpts.querySelector<HTMLElement>(".copy")!;
  copyButton.addEventListener("click", () => {
    const code = excerpts.querySelector(".chosen code")!.textContent;
    copyWithFeedback(copyButton, `${code}\n`);
  });
}
