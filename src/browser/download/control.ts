import type { Drawing } from "../../plates/drawing.ts";
import { save } from "./save.ts";
import type { FileRequest, Report } from "./worker.ts";

/** What the control makes pictures of. */
export interface Offer {
  title: string;
  /** The file's name, without its extension. */
  stem: string;
  drawing: Drawing;
}

const SVG_SIDE = 1600;
const FAILURES = {
  png: "The picture could not be made. Check the connection, or try a smaller size.",
  svg: "The outline could not be made. Check the connection, and try again.",
};

/** Closes the menu on Escape or, unless `isBusy`, on leaving it, and keeps it within the page. */
function behaveAsMenu(control: HTMLDetailsElement, isBusy: () => boolean): void {
  const menu = control.querySelector<HTMLElement>(".menu")!;
  const place = (): void => {
    menu.style.translate = "";
    const { left, right } = menu.getBoundingClientRect();
    const page = control.closest("main")!.getBoundingClientRect();
    const excess = Math.min(right - page.right, left - page.left);
    if (excess > 0) menu.style.translate = `${-excess}px`;
  };
  addEventListener("resize", place);
  // The toggle event comes a moment late, and would move the menu from under a quick press.
  control.querySelector("summary")!.addEventListener("click", (event) => {
    event.preventDefault();
    control.open = !control.open;
    if (!control.open) return;
    place();
    menu.scrollIntoView({ block: "nearest" });
  });
  control.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    control.open = false;
    control.querySelector("summary")!.focus();
  });
  for (const type of ["pointerdown", "focusin"]) {
    addEventListener(type, ({ target }) => {
      const isOutside = target instanceof Node && !control.contains(target);
      if (isOutside && !isBusy()) control.open = false;
    });
  }
}

/** Brings a Download control to life. `offered` is asked at each press. */
export function offerPictures(
  control: HTMLDetailsElement,
  offered: () => Offer | null | undefined,
): void {
  const [size, ground] = control.querySelectorAll("select");
  const status = control.querySelector("output")!;
  const bar = control.querySelector("progress")!;
  const makers = control.querySelectorAll<HTMLButtonElement>("[data-make]");
  const working = bar.parentElement!;
  let worker: Worker | undefined;

  /** Ending the worker is what gives its memory back. */
  const finish = (words: string, hasFailed = false): void => {
    worker?.terminate();
    worker = undefined;
    if (working.contains(document.activeElement)) makers[0].focus();
    working.hidden = true;
    for (const maker of makers) maker.ariaDisabled = null;
    status.value = words;
    status.classList.toggle("failed", hasFailed);
    if (hasFailed) control.open = true;
  };

  const make = (type: FileRequest["type"]): void => {
    if (worker) return;
    const offer = offered();
    if (!offer) return finish("There is nothing to draw yet.", true);
    const { title, stem, drawing } = offer;
    finish(type === "png" ? "Drawing…" : "Tracing…");
    for (const maker of makers) maker.ariaDisabled = "true";
    bar.removeAttribute("value");
    working.hidden = false;

    worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      finish(FAILURES[type], true);
    });
    worker.addEventListener("message", ({ data }: MessageEvent<Report>) => {
      if ("done" in data) return void (bar.value = data.done);
      if (!data.file) return finish("There is nothing in view to trace.", true);
      save(`${stem}.${type}`, data.file);
      finish(`Made ${stem}.${type}.`);
    });
    const side = type === "png" ? Number(size.value) : SVG_SIDE;
    const isClear = ground.value === "clear";
    worker.postMessage({ type, drawing, title, side, isClear } satisfies FileRequest);
  };

  for (const maker of makers) {
    maker.addEventListener("click", () => make(maker.dataset.make as FileRequest["type"]));
  }
  working.querySelector("button")!.addEventListener("click", () => finish("Stopped."));
  behaveAsMenu(control, () => worker !== undefined);
}
