// Pointing at a row of a fern, in a table, a formula, a key or an anatomy plate, lights it in them all.
import type { AnatomyPlate } from "./anatomy-plate.ts";

/** A row, counting from 0, of the fern with this id. */
interface Target {
  fern: string;
  row: number;
}

const plates = new Map<HTMLElement, Promise<AnatomyPlate | null>>();
let litTarget: Target | null = null;

/** Null if the plate's code could not be fetched. The tables and formulas still light up. */
function loadPlateIn(group: HTMLElement): Promise<AnatomyPlate | null> {
  if (!plates.has(group)) {
    const loading = import("./anatomy-plate.ts").then(
      ({ AnatomyPlate }) => new AnatomyPlate(group),
      () => null,
    );
    plates.set(group, loading);
  }
  return plates.get(group)!;
}

function light(target: Target | null): void {
  if (target?.fern === litTarget?.fern && target?.row === litTarget?.row) return;
  litTarget = target;
  for (const group of document.querySelectorAll<HTMLElement>("[data-fern]")) {
    const row = target && target.fern === group.dataset.fern ? target.row : null;
    for (const item of group.querySelectorAll<HTMLElement>("[data-row]")) {
      item.classList.toggle("lit", Number(item.dataset.row) === row);
    }
    // A plate that was never loaded has no light to put out.
    const needsPlate = row !== null || plates.has(group);
    if (group.dataset.anatomy && needsPlate) {
      loadPlateIn(group).then((plate) => plate?.light(row));
    }
  }
}

/** The row that the element is part of, in a table, a formula or a key. */
function targetAround(element: Element | null): Target | null {
  const item = element?.closest<HTMLElement>("[data-fern] [data-row]");
  const fern = item?.closest<HTMLElement>("[data-fern]")?.dataset.fern;
  return item && fern ? { fern, row: Number(item.dataset.row) } : null;
}

async function targetUnder(event: PointerEvent): Promise<Target | null> {
  const element = event.target as Element;
  const group = element.closest<HTMLElement>("[data-anatomy]");
  if (!group || !element.closest(".mount")) return targetAround(element);
  const row = (await loadPlateIn(group))?.rowAt(event) ?? null;
  return row === null ? null : { fern: group.dataset.fern!, row };
}

function focusedTarget(): Target | null {
  return targetAround(document.querySelector(":focus-visible"));
}

export function enablePointing(): void {
  const tabStops = "[data-fern] :is(tr, .map-name)[data-row]";
  for (const item of document.querySelectorAll<HTMLElement>(tabStops)) item.tabIndex = 0;

  let latest: PointerEvent | undefined;
  const lightUnder = async (event: PointerEvent): Promise<void> => {
    latest = event;
    const target = await targetUnder(event);
    if (latest === event) light(target ?? focusedTarget());
  };
  // A finger cannot hover, so a tap lights a row until the next tap, and a scroll changes nothing.
  addEventListener("pointermove", (event) => {
    if (event.pointerType !== "touch") lightUnder(event);
  });
  addEventListener("pointerup", lightUnder);
  document.documentElement.addEventListener("mouseleave", () => light(focusedTarget()));
  addEventListener("keyup", () => light(focusedTarget()));
  addEventListener("focusin", () => {
    const target = focusedTarget();
    if (target) light(target);
  });
}
