import type { Point } from "../../../ifs/affine.ts";

/** A press that moves no more than this many pixels is a click. */
export const DRAG_THRESHOLD = 3;

/** Is given the offset from where the drag began, in CSS pixels. */
export type DragListener = (offset: Point) => void;

/** Follows a press of the primary button until it ends. */
export function trackDrag(
  press: PointerEvent,
  onDrag: DragListener,
  onEnd: (hasMoved: boolean) => void,
): void {
  if (press.button !== 0) return;
  const listening = new AbortController();
  let hasMoved = false;

  const move = ({ pointerId, clientX, clientY }: PointerEvent): void => {
    if (pointerId !== press.pointerId) return;
    const offset: Point = [clientX - press.clientX, clientY - press.clientY];
    hasMoved ||= Math.hypot(...offset) > DRAG_THRESHOLD;
    if (hasMoved) onDrag(offset);
  };
  const end = ({ pointerId }: PointerEvent): void => {
    if (pointerId !== press.pointerId) return;
    listening.abort();
    onEnd(hasMoved);
  };

  const { signal } = listening;
  addEventListener("pointermove", move, { signal });
  addEventListener("pointerup", end, { signal });
  addEventListener("pointercancel", end, { signal });
}
