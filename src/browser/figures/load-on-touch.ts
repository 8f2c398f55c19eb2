import type { Machine, Slider } from "../../gallery/figures/panel.ts";
import type { Drawing } from "../../plates/drawing.ts";
import { t } from "../locale.ts";
import type { LiveFigure } from "./live-frame.ts";

/** What LiveFrame.astro puts in `data-live`. */
interface LiveData {
  live: Slider | Machine;
  drawing: Drawing;
}

async function load(element: HTMLElement): Promise<LiveFigure> {
  const { live, drawing }: LiveData = JSON.parse(element.dataset.live!);
  if (live.kind === "slider") {
    const { SliderFigure } = await import("./slider.ts");
    return new SliderFigure(element, live, drawing);
  }
  const { MachineFigure } = await import("./machine.ts");
  return new MachineFigure(element, live, drawing);
}

/** The little that a live figure loads up front. What is done before the rest arrives is kept. */
export function loadOnTouch(element: HTMLElement): void {
  let loading: Promise<LiveFigure | null> | undefined;
  const loadOnce = (): Promise<LiveFigure | null> => {
    loading ??= load(element).catch(() => {
      element.querySelector("[role=status]")!.textContent = t("live.did-not-load");
      return null;
    });
    return loading;
  };

  const controls = element.querySelector(".live-controls")!;
  controls.addEventListener("pointerdown", loadOnce);
  controls.addEventListener("focusin", loadOnce);

  const slider = controls.querySelector("input")!;
  slider.addEventListener("input", () => {
    const place = slider.valueAsNumber;
    loadOnce().then((figure) => figure?.moveTo(place));
  });

  const named = controls.querySelectorAll<HTMLButtonElement | HTMLSelectElement>("[name]");
  for (const control of named) {
    const type = control instanceof HTMLSelectElement ? "change" : "click";
    control.addEventListener(type, () => loadOnce().then((figure) => figure?.operate?.(control)));
  }
}
