import type { Point } from "../../../ifs/affine.ts";
import { DRAG_THRESHOLD } from "./drag.ts";

/** A finger must travel this many pixels before its direction is trusted. */
const DIRECTION_THRESHOLD = 2 * DRAG_THRESHOLD;

interface RangeListeners {
  onMove: () => void;
  onRelease: () => void;
  /** Takes a move back. Some browsers move a slider under a finger that turns out to be scrolling. */
  onCancel: () => void;
}

function touchPoint({ changedTouches }: TouchEvent): Point {
  return [changedTouches[0].clientX, changedTouches[0].clientY];
}

/** Listens to an `<input type="range">`, and tells sliding it from scrolling past it. */
export function listenToRange(
  slider: HTMLInputElement,
  { onMove, onRelease, onCancel }: RangeListeners,
): void {
  /** Where a finger went down, until it has shown which way it is going. */
  let touchStart: Point | undefined;
  let isScrolling = false;

  const startTouch = (event: TouchEvent): void => {
    touchStart = touchPoint(event);
  };
  const detectScrolling = (event: TouchEvent): void => {
    if (!touchStart) return;
    const [x, y] = touchPoint(event);
    const dx = x - touchStart[0];
    const dy = y - touchStart[1];
    if (Math.hypot(dx, dy) < DIRECTION_THRESHOLD) return;
    touchStart = undefined;
    isScrolling = Math.abs(dy) > Math.abs(dx);
    if (isScrolling) onCancel();
  };
  const endScrolling = (): void => {
    isScrolling = false;
  };

  slider.addEventListener("input", () => (isScrolling ? onCancel() : onMove()));
  slider.addEventListener("change", () => (isScrolling ? onCancel() : onRelease()));
  slider.addEventListener("touchstart", startTouch, { passive: true });
  slider.addEventListener("touchmove", detectScrolling, { passive: true });
  // Deferred, so that a change event that comes with the lifting finger is cancelled too.
  slider.addEventListener("touchend", () => setTimeout(endScrolling));
  slider.addEventListener("pointerdown", endScrolling);
  slider.addEventListener("keydown", endScrolling);
}
