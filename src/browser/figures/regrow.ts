import { cameraOf } from "../../ifs/geometry/shot.ts";
import type { Drawing } from "../../plates/drawing.ts";
import { DrawingWorker, sharpness, show } from "../drawing-worker.ts";

const workers = new WeakMap<Element, DrawingWorker>();

/** Replaces each V-variable fern in a figure by one from a new seed. */
export async function regrow(figure: Element, say: (message: string) => void): Promise<void> {
  const worker = workers.get(figure) ?? new DrawingWorker(say);
  workers.set(figure, worker);
  say("");
  for (const panel of figure.querySelectorAll<HTMLElement>("[data-drawing]")) {
    const drawing: Drawing = JSON.parse(panel.dataset.drawing!);
    const seed = Math.floor(Math.random() * 1e6);
    if ("seed" in drawing.subject) drawing.subject.seed = seed;
    const old = panel.querySelector("img, canvas")!;
    const [width, height] = [old.clientWidth, old.clientHeight].map((side) =>
      Math.round(side * sharpness(old)),
    );
    const image = await worker.draw({
      drawing,
      camera: cameraOf(drawing.shot, width, height),
      reframe: true,
    });
    if (!image) return;

    const canvas = Object.assign(document.createElement("canvas"), {
      className: old.className,
      role: "img",
    });
    canvas.ariaLabel = `A frond of the same family, from seed ${seed}`;
    show(canvas, image);
    panel.querySelector("img, canvas")!.replaceWith(canvas);
    panel.querySelector(".label")?.replaceChildren(`seed ${seed}`);
  }
}
