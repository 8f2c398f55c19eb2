// The viewer's keys, buttons and gestures. An entry page loads only this up front, and fetches the
// viewer when one of them is first used.
import { distance, type Point } from "../../ifs/affine.ts";
import { clamp } from "../../ifs/numbers.ts";
import { t } from "../locale.ts";
import { showNotice } from "./notice.ts";
import type { Viewer } from "./viewer.ts";

// Distances are in CSS pixels.
const ARROW_KEY_STEP = 60;
/** A pointer that travels further than this is dragging, and not tapping. */
const MAX_TAP_TRAVEL = 10;
const DOUBLE_TAP = { withinMs: 350, withinDistance: 30, zoom: 3 };
/** Some wheels report lines, and not pixels. */
const WHEEL_LINE_HEIGHT = 30;
/** How far the wheel scrolls to double the zoom. */
const SCROLL_PER_DOUBLING = { wheel: 200, pinch: 100 };

type Action = (viewer: Viewer) => void;
/** Runs an action as soon as the viewer has loaded. */
type WithViewer = (action: Action) => void;

/** By the button's name. */
const BUTTON_ACTIONS: Record<string, Action> = {
  in: (viewer) => viewer.zoomIn(),
  out: (viewer) => viewer.zoomBy(1 / 2, { transition: "glide" }),
  back: (viewer) => viewer.backToFern(),
  reset: (viewer) => viewer.reset(),
  dive: (viewer) => viewer.toggle("dive"),
  grow: (viewer) => viewer.toggle("grow"),
};

const KEY_ACTIONS: Record<string, Action | undefined> = {
  "+": BUTTON_ACTIONS.in,
  "=": BUTTON_ACTIONS.in,
  "-": BUTTON_ACTIONS.out,
  "0": BUTTON_ACTIONS.reset,
  Escape: BUTTON_ACTIONS.reset,
  ArrowLeft: (viewer) => viewer.panBy([ARROW_KEY_STEP, 0], "glide"),
  ArrowRight: (viewer) => viewer.panBy([-ARROW_KEY_STEP, 0], "glide"),
  ArrowUp: (viewer) => viewer.panBy([0, ARROW_KEY_STEP], "glide"),
  ArrowDown: (viewer) => viewer.panBy([0, -ARROW_KEY_STEP], "glide"),
};

/** A host's page may have several plates, and each needs an id of its own. */
let plateCount = 0;

export function listenToControls(plate: HTMLElement): void {
  const stage = plate.querySelector<HTMLElement>(".stage")!;
  Object.assign(stage, { tabIndex: 0, role: "group", ariaLabel: t("viewer.label") });
  const help = plate.querySelector("figcaption .note")!;
  plateCount++;
  help.id ||= `fern-plate-help-${plateCount}`;
  stage.setAttribute("aria-describedby", help.id);

  const withViewer = lazyViewer(plate);
  listenToWheel(plate, stage, withViewer);
  listenToPointers(stage, withViewer);
  listenToButtons(plate, withViewer);
  listenToKeys(plate, stage, withViewer);
  if ("ownsAddress" in plate.dataset) listenToAddressBar(withViewer);
}

function lazyViewer(plate: HTMLElement): WithViewer {
  let loading: Promise<Viewer> | undefined;
  return (action) => {
    loading ??= import("./viewer.ts").then(({ Viewer }) => new Viewer(plate));
    loading.then(action, () => {
      // The next gesture tries again.
      loading = undefined;
      showNotice(plate, t("viewer.did-not-start"));
    });
  };
}

/** The wheel scrolls the page unless Ctrl is held, or the reader has clicked the plate and stayed. */
function listenToWheel(plate: HTMLElement, stage: HTMLElement, withViewer: WithViewer): void {
  let isEngaged = false;
  plate.addEventListener("click", () => {
    isEngaged = true;
  });
  plate.addEventListener("pointerleave", () => {
    isEngaged = false;
  });
  plate.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") isEngaged = false;
  });

  const onWheel = (event: WheelEvent): void => {
    // Browsers report a pinch on a trackpad as the wheel with Ctrl held.
    const isPinch = event.ctrlKey || event.metaKey;
    const canZoom = event.deltaY < 0 || isZoomed(stage);
    const shouldZoom = isPinch || (isEngaged && canZoom);
    if (!shouldZoom) return;
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE_HEIGHT;
    const perDoubling = SCROLL_PER_DOUBLING[isPinch ? "pinch" : "wheel"];
    const doublings = clamp((-event.deltaY * unit) / perDoubling, -1, 1);
    const from = offsetFromMiddle(stage, event);
    withViewer((viewer) => viewer.zoomBy(2 ** doublings, { from }));
  };
  stage.addEventListener("wheel", onWheel, { passive: false });
}

/** Dragging, pinching and double taps. */
function listenToPointers(stage: HTMLElement, withViewer: WithViewer): void {
  const positions = new Map<number, Point>();
  let travel = 0;
  let firstTap: { time: number; at: Point } | undefined;

  const onDown = (event: PointerEvent): void => {
    if (event.button !== 0 || event.target instanceof HTMLButtonElement) return;
    stage.setPointerCapture(event.pointerId);
    positions.set(event.pointerId, offsetFromMiddle(stage, event));
    // Two fingers never make a tap.
    travel = positions.size > 1 ? Infinity : 0;
  };

  const onMove = (event: PointerEvent): void => {
    const from = positions.get(event.pointerId);
    if (!from) return;
    const to = offsetFromMiddle(stage, event);
    positions.set(event.pointerId, to);
    travel += distance(from, to);
    const otherFinger = [...positions.values()].find((position) => position !== to);
    if (otherFinger) {
      withViewer(pinchAction(otherFinger, from, to));
    } else if (isZoomed(stage)) {
      withViewer((viewer) => viewer.panBy([to[0] - from[0], to[1] - from[1]]));
    }
  };

  const onUp = (event: PointerEvent): void => {
    const wasDown = positions.delete(event.pointerId);
    if (!wasDown || travel > MAX_TAP_TRAVEL) return;
    const tap = { time: event.timeStamp, at: offsetFromMiddle(stage, event) };
    const isSecondTap =
      firstTap &&
      tap.time - firstTap.time < DOUBLE_TAP.withinMs &&
      distance(firstTap.at, tap.at) < DOUBLE_TAP.withinDistance;
    if (!isSecondTap) {
      firstTap = tap;
      return;
    }
    firstTap = undefined;
    const factor = event.shiftKey ? 1 / DOUBLE_TAP.zoom : DOUBLE_TAP.zoom;
    withViewer((viewer) => viewer.zoomBy(factor, { from: tap.at, transition: "glide" }));
  };

  // Safari would scroll the page with two fingers, whatever `touch-action` says.
  const onTouchMove = (event: TouchEvent): void => {
    if (event.touches.length > 1) event.preventDefault();
  };

  stage.addEventListener("dragstart", (event) => event.preventDefault());
  stage.addEventListener("touchmove", onTouchMove, { passive: false });
  stage.addEventListener("pointerdown", onDown);
  stage.addEventListener("pointermove", onMove);
  stage.addEventListener("pointerup", onUp);
  stage.addEventListener("pointercancel", (event) => positions.delete(event.pointerId));
}

/** One finger stays at `anchor` while the other moves. */
function pinchAction(anchor: Point, from: Point, to: Point): Action {
  // The extra pixel keeps the factor finite when the fingers meet.
  const factor = (distance(anchor, to) + 1) / (distance(anchor, from) + 1);
  const move = { from: midpoint(anchor, from), to: midpoint(anchor, to) };
  return (viewer) => viewer.zoomBy(factor, move);
}

function listenToButtons(plate: HTMLElement, withViewer: WithViewer): void {
  for (const button of plate.querySelectorAll<HTMLButtonElement>("button[name]")) {
    button.addEventListener("click", () => withViewer(BUTTON_ACTIONS[button.name]));
  }
}

function listenToKeys(plate: HTMLElement, stage: HTMLElement, withViewer: WithViewer): void {
  plate.addEventListener("keydown", (event) => {
    const action = KEY_ACTIONS[event.key];
    const scrollsPage = event.key.startsWith("Arrow") && !isZoomed(stage);
    const isBrowserShortcut = event.ctrlKey || event.metaKey || event.altKey;
    if (!action || scrollsPage || isBrowserShortcut) return;
    event.preventDefault();
    withViewer(action);
  });
}

function listenToAddressBar(withViewer: WithViewer): void {
  const follow = (): void => {
    // Importing the prefix from view-link.ts would load that module up front.
    if (location.hash.startsWith("#view=")) withViewer((viewer) => viewer.followAddressBar());
  };
  addEventListener("hashchange", follow);
  follow();
}

function isZoomed(stage: HTMLElement): boolean {
  return stage.classList.contains("zoomed");
}

function offsetFromMiddle(stage: HTMLElement, { clientX, clientY }: MouseEvent): Point {
  const { left, top, width, height } = stage.getBoundingClientRect();
  return [clientX - left - width / 2, clientY - top - height / 2];
}

function midpoint(from: Point, to: Point): Point {
  return [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
}
