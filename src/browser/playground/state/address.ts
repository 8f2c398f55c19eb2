import type { Design, Library } from "./design.ts";
import { designFromHash, hashOf, isPlaceOnPage } from "./link.ts";
import type { PlaygroundState } from "./state.ts";

/** Safari throws after 100 changes of address in 30 seconds. */
const LEAST_INTERVAL_MS = 500;

/** Opens the design in the address, and from then on keeps the two in step. */
export function connectAddress(state: PlaygroundState, library: Library): void {
  let written: Design | undefined;
  let resting: ReturnType<typeof setTimeout> | undefined;

  const write = (): void => {
    const design = state.history.current;
    if (resting || design === written) return;
    written = design;
    history.replaceState(null, "", hashOf(design));
    resting = setTimeout(() => {
      resting = undefined;
      write();
    }, LEAST_INTERVAL_MS);
  };
  const read = (): void => {
    const { design, message } = designFromHash(location.hash, library);
    state.history.push(design);
    written = state.history.current;
    state.open(written);
    if (message) state.say(message);
  };

  read();
  state.onCommit(write);
  addEventListener("hashchange", () => isPlaceOnPage(location.hash) || read());
}
