// The little that an entry page loads up front: it listens, and fetches the viewer when asked.
import { distance, type Point } from "../../ifs/affine.ts";
import { notify } from "./notice.ts";
import type { Viewer } from "./viewer.ts";

const DOUBLE_TAP_MS = 350;
const KEY_STEP = 60;
const TOUCH_HELP = "Pinch or double-tap to zoom, then drag to move.";
const DID_NOT_START =
  "The zoom could not start. Check your connection and that WebAssembly is on, and reload the page.";

type Ask = (action: (viewer: Viewer) => void) => void;

const halfway = (from: Point, to: Point): Point => [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];

function offsetIn(stage: HTMLElement, { clientX, clientY }: MouseEvent): Point {
  const { left, top, width, height } = stage.getBoundingClientRect();
  return [clientX - left - width / 2, clientY - top - height / 2];
}

/** The wheel scrolls the page unless Ctrl is held, or the reader has clicked the plate and stayed. */
function listenToWheel(plate: HTMLElement, stage: HTMLElement, ask: Ask): void {
  let isEngaged = false;
  plate.addEventListener("click", () => (isEngaged = true));
  plate.addEventListener("pointerleave", () => (isEngaged = false));
  plate.addEventListener("keydown", ({ key }) => (isEngaged &&= key !== "Escape"));
  const onWheel = (event: WheelEvent): void => {
    const isPinch = event.ctrlKey || event.metaKey;
    const canZoom = event.deltaY < 0 || stage.classList.contains("zoomed");
    if (!isPinch && !(isEngaged && canZoom)) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    const octaves = Math.max(-1, Math.min(1, -pixels / (isPinch ? 100 : 200)));
    const at = offsetIn(stage, event);
    ask((viewer) => viewer.zoomBy(2 ** octaves, at));
  };
  stage.addEventListener("wheel", onWheel, { passive: false });
}

function listenToPointers(stage: HTMLElement, ask: Ask): void {
  const pointers = new Map<number, Point>();
  let travel = 0;
  let lastTap = { time: -Infinity, at: [0, 0] as Point };

  stage.addEventListener("dragstart", (event) => event.preventDefault());
  // Safari would scroll the page with two fingers, whatever `touch-action` says.
  stage.addEventListener(
    "touchmove",
    (event) => event.touches.length > 1 && event.preventDefault(),
    { passive: false },
  );
  stage.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || event.target instanceof HTMLButtonElement) return;
    stage.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, offsetIn(stage, event));
    travel = pointers.size > 1 ? Infinity : 0;
  });
  stage.addEventListener("pointermove", (event) => {
    const from = pointers.get(event.pointerId);
    if (!from) return;
    const to = offsetIn(stage, event);
    pointers.set(event.pointerId, to);
    travel += distance(from, to);
    const other = [...pointers.values()].find((point) => point !== to);
    if (other) {
      const factor = (distance(other, to) + 1) / (distance(other, from) + 1);
      ask((viewer) => viewer.zoomBy(factor, halfway(other, from), halfway(other, to)));
    } else if (stage.classList.contains("zoomed")) {
      ask((viewer) => viewer.panBy([to[0] - from[0], to[1] - from[1]]));
    }
  });
  stage.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  stage.addEventListener("pointerup", (event) => {
    if (!pointers.delete(event.pointerId) || travel > 10) return;
    const at = offsetIn(stage, event);
    const isDouble =
      event.timeStamp - lastTap.time < DOUBLE_TAP_MS && distance(lastTap.at, at) < 30;
    lastTap = { time: isDouble ? -Infinity : event.timeStamp, at };
    if (isDouble) ask((viewer) => viewer.zoomBy(event.shiftKey ? 1 / 3 : 3, at, at, true));
  });
}

const ACTIONS: Record<string, ((viewer: Viewer) => void) | undefined> = {
  in: (viewer) => viewer.zoomIn(),
  out: (viewer) => viewer.zoomBy(1 / 2, [0, 0], [0, 0], true),
  back: (viewer) => viewer.backToFern(),
  reset: (viewer) => viewer.reset(),
  dive: (viewer) => viewer.toggle("dive"),
  grow: (viewer) => viewer.toggle("grow"),
  ArrowLeft: (viewer) => viewer.panBy([KEY_STEP, 0], true),
  ArrowRight: (viewer) => viewer.panBy([-KEY_STEP, 0], true),
  ArrowUp: (viewer) => viewer.panBy([0, KEY_STEP], true),
  ArrowDown: (viewer) => viewer.panBy([0, -KEY_STEP], true),
};
const KEYS: Record<string, string> = {
  "+": "in",
  "=": "in",
  "-": "out",
  "0": "reset",
  Escape: "reset",
};

export function listenForGestures(plate: HTMLElement): void {
  const stage = plate.querySelector<HTMLElement>(".stage")!;
  Object.assign(stage, { tabIndex: 0, role: "group", ariaLabel: "Zoomable plate" });
  stage.setAttribute("aria-describedby", "plate-help");
  if (matchMedia("(pointer: coarse)").matches) {
    plate.querySelector("#plate-help")!.textContent = TOUCH_HELP;
  }

  let viewer: Promise<Viewer> | undefined;
  const ask: Ask = (action) => {
    viewer ??= import("./viewer.ts").then(({ Viewer }) => new Viewer(plate));
    viewer.then(action, () => {
      viewer = undefined;
      notify(plate, DID_NOT_START);
    });
  };

  listenToWheel(plate, stage, ask);
  listenToPointers(stage, ask);
  for (const button of plate.querySelectorAll<HTMLButtonElement>("button[name]")) {
    button.addEventListener("click", () => ask(ACTIONS[button.name]!));
  }
  plate.addEventListener("keydown", (event) => {
    const action = ACTIONS[KEYS[event.key] ?? event.key];
    const scrollsPage = event.key.startsWith("Arrow") && !stage.classList.contains("zoomed");
    if (!action || scrollsPage || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    ask(action);
  });

  const followAddress = (): void => {
    if (location.hash.startsWith("#view=")) ask((viewer) => viewer.followAddress());
  };
  addEventListener("hashchange", followAddress);
  followAddress();
}
