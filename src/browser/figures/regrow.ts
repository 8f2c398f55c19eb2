import { cameraOf } from "../../ifs/geometry/shot.ts";
import type { Drawing } from "../../plates/drawing.ts";
import { paintCanvas, pixelSizeFor } from "../canvas.ts";
import { DrawingWorker } from "../drawing-worker.ts";
import { t } from "../locale.ts";

const workers = new WeakMap<Element, DrawingWorker>();

/** Replaces each V-variable fern in a figure by one from a new seed. */
export async function regrow(figure: Element, setStatus: (message: string) => void): Promise<void> {
  const worker = workers.get(figure) ?? new DrawingWorker(setStatus);
  workers.set(figure, worker);
  setStatus("");
  for (const panel of figure.querySelectorAll<HTMLElement>("[data-drawing]")) {
    const drawing: Drawing = JSON.parse(panel.dataset.drawing!);
    const seed = Math.floor(Math.random() * 1e6);
    if ("seed" in drawing.subject) drawing.subject.seed = seed;
    const old = panel.querySelector("img, canvas")!;
    const camera = cameraOf(drawing.shot, ...pixelSizeFor(old));
    const image = await worker.draw({ drawing, camera, reframe: true });
    if (!image) return;

    const canvas = document.createElement("canvas");
    canvas.className = old.className;
    canvas.role = "img";
    canvas.ariaLabel = t("live.regrown", { seed: String(seed) });
    paintCanvas(canvas, image);
    // An earlier press may have replaced `old` while this image was drawn.
    panel.querySelector("img, canvas")!.replaceWith(canvas);
    panel
      .querySelector(".label")
      ?.replaceChildren(t("setting.seed-number", { seed: String(seed) }));
  }
}
