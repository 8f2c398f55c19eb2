import { offerPictures } from "../../download/control.ts";
import { save } from "../../download/save.ts";
import { copyFrom } from "../../page/clipboard.ts";
import { field } from "../dom.ts";
import type { Library } from "../state/design.ts";
import { hashOf } from "../state/link.ts";
import type { PlaygroundState } from "../state/state.ts";
import { entryOf, fileStemOf, proposalLink, titleOf } from "./entry.ts";

/** The ways to take a fern away. The makers of pictures are loaded only when one is asked for. */
export function connectKeep(section: HTMLElement, state: PlaygroundState, library: Library): void {
  const [title, link, mdx, copy] = ["title", "link", "mdx", "copy"].map((name) =>
    field(section, name),
  );
  const proposal = section.querySelector<HTMLAnchorElement>(".propose");
  const entry = (): string => entryOf(state.design, library);

  title.addEventListener("change", () => state.commit({ ...state.design, title: title.value }));
  link.addEventListener("click", () =>
    copyFrom(link, new URL(hashOf(state.design), location.href).href),
  );
  copy.addEventListener("click", () => copyFrom(copy, entry()));
  mdx.addEventListener("click", () => save(`${fileStemOf(state.design)}.mdx`, new Blob([entry()])));
  offerPictures(section.querySelector(".downloads")!, () => {
    const { design, system, picture } = state;
    if (!system) return null;
    const shot = { view: picture.box, rotate: 0, stretch: 1 };
    const drawing = { subject: { kind: "exact", system } as const, shot, ink: picture.drawn!.ink };
    return { title: titleOf(design), stem: fileStemOf(design), drawing };
  });

  state.onCommit(() => {
    title.value = state.design.title;
    mdx.disabled = copy.disabled = !state.system;
    if (!proposal) return;
    proposal.hidden = !state.system;
    if (state.system) proposal.href = proposalLink(state.design, library);
  });
}
