import { apply, areaOf, type Point } from "../../../ifs/affine.ts";
import { centreOf } from "../../../ifs/geometry/bounds.ts";
import { rowCssColour } from "../../../plates/colour/ink.ts";
import { roundedRow } from "../state/rounding.ts";
import type { PlaygroundState } from "../state/state.ts";
import { drag, makeDraggable, placeHandle, type Pull } from "./drag.ts";
import { GRIPS, type Grip } from "./grips.ts";

/** Pulls the chosen map from where it is now. */
function grab(state: PlaygroundState, grip: Grip): Pull {
  const { rows, chosen, size, picture } = state;
  const row = rows[chosen];
  const { box } = picture;
  return (travel) => {
    const pulled = { ...row, ...grip.pull(row, box, picture.shiftOf(travel)) };
    const next = rows.with(chosen, roundedRow(pulled, row, size, centreOf(box)));
    state.previewEdit(state.withRows(next), chosen);
  };
}

function polygonsOf({ rows, chosen, picture }: PlaygroundState): SVGElement[] {
  const [left, bottom, right, top] = picture.box;
  const { toPercent } = picture;
  const corners: Point[] = [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
  // Small frames go on top, where they can be reached.
  const order = [...rows.keys()].sort((i, j) => areaOf(rows[j]) - areaOf(rows[i]));
  return order.map((i) => {
    const polygon = document.createElementNS("http://www.w3.org/2000/svg", "polygon");
    const points = corners.map((corner) => apply(toPercent, apply(rows[i], corner)));
    polygon.setAttribute("points", points.join(" "));
    polygon.dataset.row = String(i);
    polygon.classList.toggle("chosen", i === chosen);
    polygon.style.setProperty("--row", rowCssColour(i));
    return polygon;
  });
}

/** Each map's frame over the picture, and the handles of the chosen one. */
export function connectFrames(layer: HTMLElement, state: PlaygroundState): void {
  const svg = layer.querySelector("svg")!;
  const handles = layer.querySelectorAll("button");
  for (const handle of handles) {
    makeDraggable(
      handle,
      () => grab(state, GRIPS[handle.name]),
      () => state.commit(),
    );
  }

  svg.addEventListener("pointerdown", (event) => {
    const { row } = (event.target as SVGElement).dataset;
    if (!row) return;
    state.choose(Number(row));
    // A finger on a frame may be scrolling the page, so it only chooses.
    if (event.pointerType === "mouse") drag(event, grab(state, GRIPS.move), () => state.commit());
  });

  state.onShow(() => {
    const { rows, chosen, picture } = state;
    svg.replaceChildren(...polygonsOf(state));
    layer.style.setProperty("--row", rowCssColour(chosen));
    for (const handle of handles) {
      const { label, place } = GRIPS[handle.name];
      placeHandle(handle, apply(picture.toPercent, apply(rows[chosen], place(picture.box))));
      handle.ariaLabel = `${label} map ${chosen + 1}, with the arrow keys`;
    }
  });
}
