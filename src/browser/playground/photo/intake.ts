import { field } from "../dom.ts";
import type { PlaygroundState } from "../state/state.ts";
import type { PhotoPanel } from "./panel.ts";

const DID_NOT_LOAD =
  "The fitting program could not be loaded. Check your connection, and reload the page.";

/** Takes a photograph by file, camera, drop or paste. All that handles it is loaded only then. */
export function connectPhotoIntake(root: HTMLElement, state: PlaygroundState): void {
  const button = root.querySelector<HTMLElement>("#photo")!;
  const input = field(root, "photo");
  let panel: PhotoPanel | undefined;

  const load = async (): Promise<PhotoPanel | undefined> => {
    const module = await import("./panel.ts").catch(() => state.say(DID_NOT_LOAD));
    if (module) panel ??= new module.PhotoPanel(root, state);
    return panel;
  };
  const open = async (file: File | undefined): Promise<void> => file && (await load())?.open(file);

  const followAddress = (): void => {
    if (location.hash === "#photo") button.focus();
  };
  followAddress();
  addEventListener("hashchange", followAddress);

  button.addEventListener("click", async () => {
    input.click();
    (await load())?.prepare();
  });
  input.addEventListener("change", () => {
    open(input.files?.[0]);
    // Or choosing the same file again would not be a change.
    input.value = "";
  });
  addEventListener("paste", (event) => {
    const { files, types } = event.clipboardData!;
    // Cells copied from a spreadsheet come as a picture too, but in a text box they mean the text.
    const isTyping =
      (event.target as Element).matches?.("input, textarea") && types.includes("text/plain");
    if (!isTyping) open([...files].find(({ type }) => type.startsWith("image/")));
  });
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      root.classList.toggle("dropping", type === "dragover");
      if (type === "drop") open(event.dataTransfer.files[0]);
    });
  }
}
