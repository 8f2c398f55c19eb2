import type { Design } from "../../../formats/design/design.ts";
import { hashOf } from "../../../formats/design/link.ts";
import { signed } from "./author.ts";
import type { Library } from "./design.ts";
import { designFromHash, isPageAnchor } from "./link.ts";
import type { PlaygroundState } from "./state.ts";

/** Safari throws after 100 changes of address in 30 seconds. */
const THROTTLE_MS = 500;

/** Opens the design in the address, and from then on keeps the two in step. */
export function connectAddressBar(state: PlaygroundState, library: Library): void {
  let designInAddress: Design | undefined;
  let isThrottled = false;

  const writeAddress = (): void => {
    const design = state.history.current;
    if (isThrottled || design === designInAddress) return;
    designInAddress = design;
    history.replaceState(null, "", hashOf(design));
    isThrottled = true;
    setTimeout(() => {
      isThrottled = false;
      writeAddress();
    }, THROTTLE_MS);
  };
  const readAddress = (): void => {
    const { design, message } = designFromHash(location.hash, library);
    // Recorded before it is opened, so that opening it does not rewrite the address.
    state.history.push(signed(design, state.design));
    designInAddress = state.history.current;
    state.open(designInAddress);
    if (message) state.showMessage(message);
  };

  readAddress();
  state.onCommit(writeAddress);
  addEventListener("hashchange", () => {
    if (!isPageAnchor(location.hash)) readAddress();
  });
}
