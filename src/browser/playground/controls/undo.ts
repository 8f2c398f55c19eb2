import { controlNamed } from "../dom.ts";
import type { PlaygroundState } from "../state/state.ts";

/** Text boxes in which Ctrl+Z is left to the browser, to undo typing. */
const TEXT_BOXES = ["title", "pasted"];

/** The Undo and Redo buttons, and their keyboard shortcuts. */
export function connectUndo(root: HTMLElement, state: PlaygroundState): void {
  const undoButton = controlNamed(root, "undo");
  const redoButton = controlNamed(root, "redo");
  undoButton.addEventListener("click", () => state.undo());
  redoButton.addEventListener("click", () => state.redo());
  state.onCommit(() => {
    // Setting `disabled` would drop the keyboard's focus.
    undoButton.setAttribute("aria-disabled", String(!state.history.canUndo));
    redoButton.setAttribute("aria-disabled", String(!state.history.canRedo));
  });

  addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    const isShortcut = (event.ctrlKey || event.metaKey) && (key === "z" || key === "y");
    const isInTextBox = TEXT_BOXES.some((name) => event.target === controlNamed(root, name));
    if (!isShortcut || isInTextBox) return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) state.redo();
    else state.undo();
  });
}
