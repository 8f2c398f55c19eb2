import { controlNamed } from "../dom.ts";
import { designOf, fernIn, type Library } from "../state/design.ts";
import type { PlaygroundState } from "../state/state.ts";

/** The menu of gallery ferns to start from, and the "Start over" button. */
export function connectStartMenu(
  root: HTMLElement,
  state: PlaygroundState,
  library: Library,
): void {
  const menu = controlNamed(root, "start");
  const startFrom = (id: string | undefined): void => state.open(designOf(library, id));

  menu.addEventListener("change", () => startFrom(menu.value));
  controlNamed(root, "over").addEventListener("click", () =>
    startFrom(menu.value || library.first),
  );
  state.onCommit(() => {
    menu.value = fernIn(library, state.design.from)?.id ?? "";
  });
}
