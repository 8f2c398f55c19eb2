// A handle is a button that lies over the plate, and can be dragged or moved with the arrow keys.
import type { Point } from "../../../ifs/affine.ts";
import { clamp } from "../../../ifs/numbers.ts";
import { trackDrag, type DragListener } from "./drag.ts";

const ARROW_DIRECTIONS: Record<string, Point | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const PIXELS_PER_KEY = 3;
const PIXELS_PER_SHIFTED_KEY = 12;

/** A handle stays this far inside the plate's edges, in percent, so that it can be reached. */
const EDGE_MARGIN = 3;

/** `startDrag` is called as each drag begins, and each press of an arrow key is a short drag. */
export function makeDraggable(
  handle: HTMLElement,
  startDrag: () => DragListener,
  onRelease: () => void,
): void {
  handle.addEventListener("pointerdown", (event) => {
    trackDrag(event, startDrag(), (hasMoved) => {
      if (hasMoved) onRelease();
    });
  });
  handle.addEventListener("keydown", (event) => {
    const direction = ARROW_DIRECTIONS[event.key];
    if (!direction) return;
    event.preventDefault();
    const pixels = event.shiftKey ? PIXELS_PER_SHIFTED_KEY : PIXELS_PER_KEY;
    const onDrag = startDrag();
    onDrag([pixels * direction[0], pixels * direction[1]]);
  });
  handle.addEventListener("keyup", ({ key }) => {
    if (ARROW_DIRECTIONS[key]) onRelease();
  });
}

/** Puts a handle at a point given in percent of the plate, or as near to it as can be reached. */
export function placeHandle(handle: HTMLElement, [left, top]: Point): void {
  handle.style.left = `${clamp(left, EDGE_MARGIN, 100 - EDGE_MARGIN)}%`;
  handle.style.top = `${clamp(top, EDGE_MARGIN, 100 - EDGE_MARGIN)}%`;
}
