import { quoted } from "../../../formats/words.ts";
import { INKS, type Ink } from "../../../plates/colour/ink.ts";
import type { Library } from "../state/design.ts";
import type { PlaygroundState } from "../state/state.ts";

/** The inks known so far, by the text that names them. */
export function inksOf(library: Library): Map<string, Ink> {
  return new Map(Object.entries({ ...library.inks, ...INKS }));
}

/** The choice of colour. A link may hold any CSS colour, and only then is their reader loaded. */
export function connectColours(
  select: HTMLSelectElement,
  state: PlaygroundState,
  inks: Map<string, Ink>,
): void {
  const own = select.options[select.length - 1];
  select.addEventListener("change", () => state.commit({ ...state.design, color: select.value }));

  state.onCommit(async () => {
    const { design } = state;
    const { color } = design;
    own.value = Object.hasOwn(INKS, color) ? "" : color;
    select.value = color;
    if (inks.has(color)) return;
    const reader = await import("../../../plates/colour/ink-names.ts").catch(() => null);
    const ink = reader?.parseInk(color);
    if (ink) inks.set(color, ink);
    if (state.design !== design) return;
    if (ink) return state.commit();
    // In place, or Undo would come back to the same colour and be sent forward again.
    design.color = "green";
    state.commit();
    state.say(`The link’s colour, ${quoted(color)}, could not be read, so the fern is green.`);
  });
}
