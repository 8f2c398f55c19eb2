import { frondOf } from "../../../ifs/frond/frond.ts";
import { enableTabList } from "../../tab-list.ts";
import type { PlaygroundState } from "../state/state.ts";

/** The tabs that choose a tool. A frond opens on the sliders, and anything else on the frames. */
export function connectTools(root: HTMLElement, state: PlaygroundState): (tool: string) => void {
  const tabs = [...root.querySelectorAll<HTMLElement>("[role=tab]")];
  const panels = [...root.querySelectorAll<HTMLElement>("[role=tabpanel]")];
  const chooseTab = enableTabList(tabs, (chosen) => {
    root.dataset.tool = panels[chosen].id;
    panels.forEach((panel, i) => (panel.hidden = i !== chosen));
    panels[chosen].dispatchEvent(new Event("reveal"));
  });
  const choose = (tool: string): void => chooseTab(panels.findIndex(({ id }) => id === tool));

  state.onOpen(() => choose(frondOf(state.rows) ? "sliders" : "frames"));
  return choose;
}
