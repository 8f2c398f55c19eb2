import { titleOf } from "../../../formats/design/design.ts";
import { entryTextOf } from "../../../formats/design/entry.ts";
import { hashOf } from "../../../formats/design/link.ts";
import { connectDownloadMenu, type Offer } from "../../download/download-menu.ts";
import { saveFile } from "../../download/save.ts";
import { pageLocale } from "../../locale.ts";
import { copyWithFeedback } from "../../page/clipboard.ts";
import { controlNamed, elementIn } from "../dom.ts";
import { rememberAuthor } from "../state/author.ts";
import type { Library } from "../state/design.ts";
import type { PlaygroundState } from "../state/state.ts";
import { baseNameOf, newFileLink } from "./entry-file.ts";

function offerOf({ design, system, viewport }: PlaygroundState): Offer | null {
  if (!system) return null;
  const title = titleOf(design, pageLocale());
  return { title, stem: baseNameOf(design), drawing: viewport.drawingOf(system) };
}

/** The "Keep it" section: the title, the author, and the ways to take a fern away. */
export function connectExportPanel(
  panel: HTMLElement,
  state: PlaygroundState,
  library: Library,
): void {
  const titleInput = controlNamed(panel, "title");
  const authorInput = controlNamed(panel, "author");
  const copyLinkButton = controlNamed(panel, "link");
  const copyEntryButton = controlNamed(panel, "copy");
  const saveEntryButton = controlNamed(panel, "mdx");
  const gitHubLink = panel.querySelector<HTMLAnchorElement>(".propose");
  const entryText = (): string => entryTextOf(state.design, library.ferns, pageLocale());

  titleInput.addEventListener("change", () => {
    state.commit({ ...state.design, title: titleInput.value });
  });
  authorInput.addEventListener("change", () => {
    rememberAuthor(authorInput.value);
    state.commit({ ...state.design, author: authorInput.value });
  });
  copyLinkButton.addEventListener("click", () => {
    const url = new URL(hashOf(state.design), location.href);
    copyWithFeedback(copyLinkButton, url.href);
  });
  copyEntryButton.addEventListener("click", () => copyWithFeedback(copyEntryButton, entryText()));
  saveEntryButton.addEventListener("click", () => {
    saveFile(`${baseNameOf(state.design)}.mdx`, new Blob([entryText()]));
  });
  connectDownloadMenu(elementIn(panel, ".downloads"), () => offerOf(state));

  state.onCommit(() => {
    const canExport = state.system !== null;
    titleInput.value = state.design.title;
    authorInput.value = state.design.author ?? "";
    copyEntryButton.disabled = !canExport;
    saveEntryButton.disabled = !canExport;
    if (!gitHubLink) return;
    gitHubLink.hidden = !canExport;
    if (canExport) gitHubLink.href = newFileLink(state.design, library);
  });
}
