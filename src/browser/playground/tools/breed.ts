import type { Row } from "../../../formats/table.ts";
import { normalise } from "../../../ifs/affine.ts";
import { diverseOffspring } from "../../../ifs/frond/diverse-offspring.ts";
import { cameraFor } from "../../../ifs/geometry/camera.ts";
import { isPale } from "../../../plates/colour/ink.ts";
import type { Drawing } from "../../../plates/drawing.ts";
import { paintCanvas, pixelRatioFor } from "../../canvas.ts";
import { DrawingWorker } from "../../drawing-worker.ts";
import type { DrawRequest } from "../../worker.ts";
import { controlNamed } from "../dom.ts";
import { roundedRows } from "../state/rounding.ts";
import type { PlaygroundState } from "../state/state.ts";

function thumbnailRequest(drawing: Drawing, canvas: HTMLCanvasElement): DrawRequest {
  const pixelRatio = pixelRatioFor(canvas);
  const width = Math.ceil(canvas.clientWidth * pixelRatio) || 1;
  const height = Math.ceil(canvas.clientHeight * pixelRatio) || 1;
  return { drawing, camera: cameraFor(drawing.shot.view, width, height), reframe: true };
}

/** The Breed tool: six offspring of the fern on show. Picking one makes it the parent of six more. */
export function connectBreed(panel: HTMLElement, state: PlaygroundState): void {
  const pickButtons = [...panel.querySelectorAll<HTMLButtonElement>(".litter button")];
  const canvases = pickButtons.map((button) => button.querySelector("canvas")!);
  const worker = new DrawingWorker(state.showMessage);
  let litter: Row[][] = [];
  /** The system that the litter was bred from, as JSON. */
  let parentKey = "";
  let drawnColor = "";
  /** Counts the calls of `drawLitter`, so that one that has been overtaken can stop. */
  let latestDraw = 0;

  const drawLitter = async (): Promise<void> => {
    const thisDraw = ++latestDraw;
    const drawings = litter.map((child) => state.viewport.drawingOf(normalise(child)));
    drawnColor = state.design.color;
    for (const canvas of canvases) canvas.setAttribute("aria-busy", "true");
    for (const [i, canvas] of canvases.entries()) {
      const image = await worker.draw(thumbnailRequest(drawings[i], canvas));
      if (!image || thisDraw !== latestDraw) return;
      paintCanvas(canvas, image);
      canvas.classList.toggle("pale", isPale(drawings[i].ink));
      canvas.setAttribute("aria-busy", "false");
    }
  };

  const breed = (parent: Row[]): void => {
    const { rows, fernSize } = state;
    const seed = Math.floor(Math.random() * 2 ** 32);
    const children = diverseOffspring(parent, pickButtons.length, seed);
    litter = children.map((child) => roundedRows(child, rows, fernSize));
    parentKey = JSON.stringify(parent);
    drawLitter();
  };

  const update = (): void => {
    const { system, design } = state;
    for (const button of panel.querySelectorAll("button")) button.disabled = !system;
    if (panel.hidden || !system) return;
    if (JSON.stringify(system) !== parentKey) breed(system);
    else if (design.color !== drawnColor) drawLitter();
  };

  for (const [i, button] of pickButtons.entries()) {
    button.addEventListener("click", () => state.commit(state.withRows(litter[i])));
  }
  controlNamed(panel, "others").addEventListener("click", () => {
    // With its parent forgotten, the litter is bred afresh.
    parentKey = "";
    update();
  });
  panel.addEventListener("reveal", update);
  state.onCommit(update);
}
