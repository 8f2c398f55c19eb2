import type { Row } from "../../../formats/table.ts";
import { normalise } from "../../../ifs/affine.ts";
import { litterOf } from "../../../ifs/frond/litter.ts";
import { cameraFor } from "../../../ifs/geometry/camera.ts";
import { isPale } from "../../../plates/colour/ink.ts";
import { DrawingWorker, sharpness, show } from "../../drawing-worker.ts";
import { field } from "../dom.ts";
import { roundedRows } from "../state/rounding.ts";
import type { PlaygroundState } from "../state/state.ts";

/** Six offspring of the fern on show. Picking one makes it the parent of six more. */
export function connectLitter(panel: HTMLElement, state: PlaygroundState): void {
  const buttons = [...panel.querySelectorAll<HTMLButtonElement>(".litter button")];
  const worker = new DrawingWorker(state.say);
  let litter: Row[][] = [];
  let parent = "";
  let color = "";
  let turn = 0;

  const draw = async (): Promise<void> => {
    const ownTurn = ++turn;
    const { ink } = state.picture.drawn!;
    const shot = { view: state.picture.box, rotate: 0, stretch: 1 };
    const canvases = buttons.map((button) => button.querySelector("canvas")!);
    for (const canvas of canvases) canvas.setAttribute("aria-busy", "true");
    for (const [i, canvas] of canvases.entries()) {
      const [width, height] = [canvas.clientWidth, canvas.clientHeight].map(
        (side) => Math.ceil(side * sharpness(canvas)) || 1,
      );
      const image = await worker.draw({
        drawing: { subject: { kind: "exact", system: normalise(litter[i]) }, shot, ink },
        camera: cameraFor(shot.view, width, height),
        reframe: true,
      });
      if (!image || ownTurn !== turn) return;
      show(canvas, image);
      canvas.classList.toggle("pale", isPale(ink));
      canvas.setAttribute("aria-busy", "false");
    }
  };

  const refresh = (breedsAgain = false): void => {
    const { system, rows, size, design } = state;
    for (const button of panel.querySelectorAll("button")) button.disabled = !system;
    if (panel.hidden || !system) return;
    const isNew = breedsAgain || parent !== JSON.stringify(system);
    if (isNew) {
      const children = litterOf(system, buttons.length, Math.floor(Math.random() * 2 ** 32));
      litter = children.map((child) => roundedRows(child, rows, size));
    }
    if (isNew || color !== design.color) draw();
    [parent, color] = [JSON.stringify(system), design.color];
  };

  buttons.forEach((button, i) =>
    button.addEventListener("click", () => state.commit(state.withRows(litter[i]))),
  );
  field(panel, "others").addEventListener("click", () => refresh(true));
  panel.addEventListener("reveal", () => refresh());
  state.onCommit(refresh);
}
