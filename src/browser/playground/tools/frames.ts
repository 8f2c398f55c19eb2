// The Frames tool. A map's frame is the parallelogram to which it takes the fern's bounds.
import { apply, areaOf, type Point } from "../../../ifs/affine.ts";
import { centreOf } from "../../../ifs/geometry/bounds.ts";
import { rowCssColour } from "../../../plates/colour/ink.ts";
import { t } from "../../locale.ts";
import { trackDrag, type DragListener } from "../input/drag.ts";
import { makeDraggable, placeHandle } from "../input/handle.ts";
import { roundedRow } from "../state/rounding.ts";
import type { PlaygroundState } from "../state/state.ts";
import { FRAME_HANDLES, type FrameHandle } from "./frame-handles.ts";

/** Begins to drag the chosen map from where it is now. */
function startDrag(state: PlaygroundState, handle: FrameHandle): DragListener {
  const { rows, chosenRow, fernSize, viewport } = state;
  const row = rows[chosenRow];
  const { bounds } = viewport;
  return (offset) => {
    const map = handle.dragged(row, bounds, viewport.offsetInPlane(offset));
    const edited = roundedRow({ ...row, ...map }, row, fernSize, centreOf(bounds));
    state.previewRowEdit(state.withRows(rows.with(chosenRow, edited)), chosenRow);
  };
}

function framePolygons({ rows, chosenRow, viewport }: PlaygroundState): SVGElement[] {
  const [left, bottom, right, top] = viewport.bounds;
  const { toPercent } = viewport;
  const corners: Point[] = [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
  // Small frames go on top, where they can be reached.
  const largestFirst = [...rows.keys()].sort((i, j) => areaOf(rows[j]) - areaOf(rows[i]));
  return largestFirst.map((i) => {
    const polygon = document.createElementNS("http://www.w3.org/2000/svg", "polygon");
    const points = corners.map((corner) => apply(toPercent, apply(rows[i], corner)));
    polygon.setAttribute("points", points.join(" "));
    polygon.dataset.row = String(i);
    polygon.classList.toggle("chosen", i === chosenRow);
    polygon.style.setProperty("--row", rowCssColour(i));
    return polygon;
  });
}

/** Each map's frame over the plate, and the handles of the chosen one. */
export function connectFrames(layer: HTMLElement, state: PlaygroundState): void {
  const svg = layer.querySelector("svg")!;
  const buttons = layer.querySelectorAll("button");
  const commit = (): void => state.commit();
  for (const button of buttons) {
    makeDraggable(button, () => startDrag(state, FRAME_HANDLES[button.name]), commit);
  }

  svg.addEventListener("pointerdown", (event) => {
    const { row } = (event.target as SVGElement).dataset;
    if (!row) return;
    state.chooseRow(Number(row));
    // A finger on a frame may be scrolling the page, so it only chooses.
    if (event.pointerType !== "mouse") return;
    trackDrag(event, startDrag(state, FRAME_HANDLES.move), commit);
  });

  state.onRefresh(() => {
    const { rows, chosenRow, viewport } = state;
    svg.replaceChildren(...framePolygons(state));
    layer.style.setProperty("--row", rowCssColour(chosenRow));
    for (const button of buttons) {
      const { label, anchorOn } = FRAME_HANDLES[button.name];
      const pointOnFrame = apply(rows[chosenRow], anchorOn(viewport.bounds));
      placeHandle(button, apply(viewport.toPercent, pointOnFrame));
      button.ariaLabel = t(label, { row: chosenRow + 1 });
    }
  });
}
