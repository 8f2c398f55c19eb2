// The little that an entry page loads up front: it listens, and fetches the explorer when asked.
import type { Point } from "../ifs/affine.ts";
import type { Explorer } from "./explorer.ts";

const DOUBLE_TAP_MS = 350;
const KEY_STEP = 60;

type Ask = (action: (explorer: Explorer) => void) => void;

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
    ask((explorer) => explorer.zoomBy(2 ** octaves, at));
  };
  stage.addEventListener("wheel", onWheel, { passive: false });
}

function listenToPointers(stage: HTMLElement, ask: Ask): void {
  const pointers = new Map<number, Point>();
  let travel = 0;
  let lastTap = { time: -Infinity, at: [0, 0] };
  const distance = (from: number[], to: number[]): number =>
    Math.hypot(to[0] - from[0], to[1] - from[1]);

  stage.addEventListener("dragstart", (event) => event.preventDefault());
  stage.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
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
    if (other)
      ask((explorer) =>
        explorer.zoomBy((distance(other, to) + 1) / (distance(other, from) + 1), other),
      );
    else if (stage.classList.contains("zoomed"))
      ask((explorer) => explorer.panBy([to[0] - from[0], to[1] - from[1]]));
  });
  stage.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  stage.addEventListener("pointerup", (event) => {
    if (!pointers.delete(event.pointerId) || travel > 10) return;
    const at = offsetIn(stage, event);
    const isDouble =
      event.timeStamp - lastTap.time < DOUBLE_TAP_MS && distance(lastTap.at, at) < 30;
    lastTap = { time: isDouble ? -Infinity : event.timeStamp, at };
    if (isDouble) ask((explorer) => explorer.zoomBy(event.shiftKey ? 1 / 3 : 3, at));
  });
}

const ACTIONS: Record<string, ((explorer: Explorer) => void) | undefined> = {
  in: (explorer) => explorer.zoomBy(2),
  out: (explorer) => explorer.zoomBy(1 / 2),
  reset: (explorer) => explorer.reset(),
  dive: (explorer) => explorer.toggle("dive"),
  grow: (explorer) => explorer.toggle("grow"),
  ArrowLeft: (explorer) => explorer.panBy([KEY_STEP, 0]),
  ArrowRight: (explorer) => explorer.panBy([-KEY_STEP, 0]),
  ArrowUp: (explorer) => explorer.panBy([0, KEY_STEP]),
  ArrowDown: (explorer) => explorer.panBy([0, -KEY_STEP]),
};
const KEYS: Record<string, string> = {
  "+": "in",
  "=": "in",
  "-": "out",
  "0": "reset",
  Escape: "reset",
};

export function wakeOnDemand(plate: HTMLElement): void {
  const stage = plate.querySelector<HTMLElement>(".stage")!;
  Object.assign(stage, { tabIndex: 0, role: "group", ariaLabel: "Zoomable plate" });
  stage.setAttribute("aria-describedby", "plate-help");

  let explorer: Promise<Explorer> | undefined;
  const ask: Ask = (action) => {
    explorer ??= import("./explorer.ts").then(({ Explorer }) => new Explorer(plate));
    explorer.then(action);
  };

  listenToWheel(plate, stage, ask);
  listenToPointers(stage, ask);
  for (const button of plate.querySelectorAll("button"))
    button.addEventListener("click", () => ask(ACTIONS[button.name]!));
  plate.addEventListener("keydown", (event) => {
    const action = ACTIONS[KEYS[event.key] ?? event.key];
    const scrollsPage = event.key.startsWith("Arrow") && !stage.classList.contains("zoomed");
    if (!action || scrollsPage || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    ask(action);
  });

  const followAddress = (): void => {
    if (location.hash.startsWith("#view=")) ask((explorer) => explorer.followAddress());
  };
  addEventListener("hashchange", followAddress);
  followAddress();
}
