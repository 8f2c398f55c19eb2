import { LENGTH_RANGE_MM, parseLength } from "../../downloads/outline/length.ts";
import type { Drawing } from "../../plates/drawing.ts";
import { t } from "../locale.ts";
import { makeDropdown } from "./dropdown.ts";
import { saveFile } from "./save.ts";
import type { FileRequest, FileUpdate } from "./worker.ts";

/** What the Download menu makes files of. */
export interface Offer {
  title: string;
  /** The file's name, without its extension. */
  stem: string;
  drawing: Drawing;
}

type FileType = FileRequest["type"];

/** The longer side, in pixels, at which an outline is traced. */
const SVG_SIDE = 1600;

/** Connects a Download menu, which makes a PNG or an SVG. `getOffer` is called at each press. */
export function connectDownloadMenu(
  menu: HTMLDetailsElement,
  getOffer: () => Offer | null | undefined,
): void {
  const [sizeSelect, groundSelect, unitSelect] = menu.querySelectorAll("select");
  const lengthInput = menu.querySelector("input")!;
  const saveButtons = menu.querySelectorAll<HTMLButtonElement>("[data-make]");
  const status = menu.querySelector("output")!;
  const progressBar = menu.querySelector("progress")!;
  const progressRow = progressBar.parentElement!;
  const stopButton = progressRow.querySelector("button")!;
  /** Exists only while a file is being made, since ending it is what gives its memory back. */
  let worker: Worker | undefined;

  const showStatus = (message: string): void => {
    status.value = message;
    status.classList.remove("failed");
  };
  const showProgress = (message: string): void => {
    showStatus(message);
    for (const button of saveButtons) button.ariaDisabled = "true";
    progressBar.removeAttribute("value");
    progressRow.hidden = false;
  };
  const finish = (message: string): void => {
    worker?.terminate();
    worker = undefined;
    if (progressRow.contains(document.activeElement)) saveButtons[0].focus();
    progressRow.hidden = true;
    for (const button of saveButtons) button.ariaDisabled = null;
    showStatus(message);
  };
  const fail = (message: string): void => {
    finish(message);
    status.classList.add("failed");
    menu.open = true;
  };

  const receive = (update: FileUpdate, fileName: string): void => {
    if ("done" in update) {
      progressBar.value = update.done;
    } else if (update.file) {
      saveFile(fileName, update.file);
      finish(t("saving.made", { file: fileName }));
    } else {
      fail(t("saving.nothing-to-trace"));
    }
  };
  const makeFile = (type: FileType): void => {
    if (worker) return;
    const offer = getOffer();
    if (!offer) return fail(t("saving.nothing-to-draw"));
    const isToBeCut = type === "svg" && lengthInput.value.trim() !== "";
    const length = isToBeCut ? parseLength(lengthInput.value + unitSelect.value) : undefined;
    if (length === null) {
      const [min, max] = LENGTH_RANGE_MM;
      return fail(t("saving.bad-length", { min, max }));
    }
    const { title, stem, drawing } = offer;
    showProgress(t(`saving.${type}`));

    worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data }) => receive(data, `${stem}.${type}`));
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      fail(t(`saving.${type}-failed`));
    });
    const side = type === "png" ? Number(sizeSelect.value) : SVG_SIDE;
    const isTransparent = groundSelect.value === "clear";
    worker.postMessage({ type, drawing, title, side, isTransparent, length } satisfies FileRequest);
  };

  for (const button of saveButtons) {
    button.addEventListener("click", () => makeFile(button.dataset.make as FileType));
  }
  stopButton.addEventListener("click", () => finish(t("saving.stopped")));
  makeDropdown(menu, () => worker !== undefined);
}
