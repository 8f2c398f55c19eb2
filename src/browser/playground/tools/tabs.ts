import { frondOf } from "../../../ifs/frond/frond.ts";
import { enableTabList } from "../../tab-list.ts";
import type { PlaygroundState } from "../state/state.ts";

/**
 * The tabs that choose a tool. A panel gets a "reveal" event when its tab is chosen. Returns a
 * function that chooses a tool by the id of its panel.
 */
export function connectToolTabs(root: HTMLElement, state: PlaygroundState): (tool: string) => void {
  const tabs = [...root.querySelectorAll<HTMLElement>("[role=tab]")];
  const panels = [...root.querySelectorAll<HTMLElement>("[role=tabpanel]")];
  const chooseTab = enableTabList(tabs, (index) => {
    const chosen = panels[index];
    root.dataset.tool = chosen.id;
    for (const panel of panels) panel.hidden = panel !== chosen;
    chosen.dispatchEvent(new Event("reveal"));
  });
  const chooseTool = (tool: string): void => chooseTab(panels.findIndex(({ id }) => id === tool));

  // Only a frond has traits for the sliders to change.
  state.onOpen(() => chooseTool(frondOf(state.rows) ? "sliders" : "frames"));
  return chooseTool;
}
