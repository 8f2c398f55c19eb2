import { MAX_QUOTED_LENGTH, shortened } from "../../../formats/words.ts";
import { INKS, type Ink } from "../../../plates/colour/ink.ts";
import { t } from "../../locale.ts";
import type { Library } from "../state/design.ts";
import type { PlaygroundState } from "../state/state.ts";

/** The inks that are known at the start, by the `color` that names them. */
export function inksOf(library: Library): Map<string, Ink> {
  return new Map(Object.entries({ ...library.inks, ...INKS }));
}

/** Adds the design's colour to `inks` and redraws. The parser of CSS colours loads only for this. */
async function loadInk(state: PlaygroundState, inks: Map<string, Ink>): Promise<void> {
  const { design } = state;
  const { color } = design;
  const parser = await import("../../../plates/colour/ink-names.ts").catch(() => null);
  const ink = parser?.parseInk(color);
  if (ink) inks.set(color, ink);
  // The reader may have moved on while the parser loaded.
  if (state.design !== design) return;
  if (ink) return state.commit();

  // Changed in place, or Undo would come back to the same colour and be sent forward again.
  design.color = "green";
  state.commit();
  state.showMessage(t("link.unknown-colour", { colour: shortened(color, MAX_QUOTED_LENGTH) }));
}

/** The menu of named inks. A link may hold any other CSS colour, which the last option stands for. */
export function connectPalette(
  menu: HTMLSelectElement,
  state: PlaygroundState,
  inks: Map<string, Ink>,
): void {
  const customOption = menu.options[menu.length - 1];
  menu.addEventListener("change", () => state.commit({ ...state.design, color: menu.value }));

  state.onCommit(() => {
    const { color } = state.design;
    customOption.value = Object.hasOwn(INKS, color) ? "" : color;
    menu.value = color;
    if (!inks.has(color)) loadInk(state, inks);
  });
}
