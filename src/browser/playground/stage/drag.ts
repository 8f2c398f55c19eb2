import type { Point } from "../../../ifs/affine.ts";

/** A press that moves less than this many pixels is a click. */
const SLACK = 3;

const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Takes the whole way travelled so far, in CSS pixels. */
export type Pull = (travel: Point) => void;

/** Follows a press until it ends. */
export function drag(start: PointerEvent, pull: Pull, onEnd: (moved: boolean) => void): void {
  if (start.button !== 0) return;
  const stop = new AbortController();
  let moved = false;
  const listen = (
    type: "pointermove" | "pointerup" | "pointercancel",
    handle: (event: PointerEvent) => void,
  ): void =>
    addEventListener(type, (event) => event.pointerId === start.pointerId && handle(event), {
      signal: stop.signal,
    });

  listen("pointermove", ({ clientX, clientY }) => {
    const travel: Point = [clientX - start.clientX, clientY - start.clientY];
    moved ||= Math.hypot(...travel) > SLACK;
    if (moved) pull(travel);
  });
  for (const type of ["pointerup", "pointercancel"] as const) {
    listen(type, () => {
      stop.abort();
      onEnd(moved);
    });
  }
}

/** Lets a pointer or the arrow keys move a handle. `grab` is called as each pull begins. */
export function makeDraggable(handle: HTMLElement, grab: () => Pull, release: () => void): void {
  handle.addEventListener("pointerdown", (event) =>
    drag(event, grab(), (moved) => moved && release()),
  );
  handle.addEventListener("keydown", (event) => {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    const pixels = event.shiftKey ? 12 : 3;
    grab()([pixels * arrow[0], pixels * arrow[1]]);
  });
  handle.addEventListener("keyup", ({ key }) => ARROWS[key] && release());
}

/** Puts a handle at a point given in percent of the stage, or as near to it as can be reached. */
export function placeHandle(handle: HTMLElement, percent: Point): void {
  [handle.style.left, handle.style.top] = percent.map((at) => `${Math.max(3, Math.min(97, at))}%`);
}

/**
 * Connects a slider. Some browsers move it under a finger that then turns out to be scrolling,
 * and `abandon` is called to take that back.
 */
export function followSlider(
  slider: HTMLInputElement,
  { move, release, abandon }: Record<"move" | "release" | "abandon", () => void>,
): void {
  /** Where a finger went down, until it has shown which way it is going. */
  let start: Point | undefined;
  let isScrolling = false;
  slider.addEventListener("input", () => (isScrolling ? abandon() : move()));
  slider.addEventListener("change", () => (isScrolling ? abandon() : release()));
  for (const type of ["pointerdown", "keydown"]) {
    slider.addEventListener(type, () => (isScrolling = false));
  }
  slider.addEventListener("touchend", () => setTimeout(() => (isScrolling = false)));

  const passive = { passive: true };
  const placeOf = ({ changedTouches }: TouchEvent): Point => [
    changedTouches[0].clientX,
    changedTouches[0].clientY,
  ];
  slider.addEventListener("touchstart", (event) => (start = placeOf(event)), passive);
  const steer = (event: TouchEvent): void => {
    if (!start) return;
    const [across, down] = placeOf(event).map((at, i) => at - start![i]);
    if (Math.hypot(across, down) < 2 * SLACK) return;
    [start, isScrolling] = [undefined, Math.abs(down) > Math.abs(across)];
    if (isScrolling) abandon();
  };
  slider.addEventListener("touchmove", steer, passive);
}
