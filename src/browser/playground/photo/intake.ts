import { t } from "../../locale.ts";
import { controlNamed, elementIn } from "../dom.ts";
import type { PlaygroundState } from "../state/state.ts";
import type { PhotoPanel } from "./panel.ts";

function pastedPicture({ clipboardData, target }: ClipboardEvent): File | undefined {
  const { files, types } = clipboardData!;
  // Cells copied from a spreadsheet come as a picture too, but in a text box they mean the text.
  const isInTextBox = target instanceof Element && target.matches("input, textarea");
  if (isInTextBox && types.includes("text/plain")) return undefined;
  return [...files].find(({ type }) => type.startsWith("image/"));
}

/** Takes a photograph by file, camera, drop or paste. The code that handles it is loaded only then. */
export function connectPhotoIntake(root: HTMLElement, state: PlaygroundState): void {
  const button = elementIn(root, "#photo");
  const fileInput = controlNamed(root, "photo");
  let panel: PhotoPanel | undefined;

  const loadPanel = async (): Promise<void> => {
    const module = await import("./panel.ts").catch(() => null);
    if (module) panel ??= new module.PhotoPanel(root, state);
    else state.showMessage(t("photo.did-not-load"));
  };
  const open = async (file: File | undefined): Promise<void> => {
    if (!file) return;
    await loadPanel();
    await panel?.open(file);
  };

  const focusIfLinked = (): void => {
    if (location.hash === "#photo") button.focus();
  };
  focusIfLinked();
  addEventListener("hashchange", focusIfLinked);

  button.addEventListener("click", async () => {
    fileInput.click();
    await loadPanel();
    panel?.preloadWorker();
  });
  fileInput.addEventListener("change", () => {
    open(fileInput.files?.[0]);
    // Without this, choosing the same file again would not count as a change.
    fileInput.value = "";
  });
  addEventListener("paste", (event) => open(pastedPicture(event)));
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      root.classList.toggle("dropping", type === "dragover");
      if (type === "drop") open(event.dataTransfer.files[0]);
    });
  }
}
