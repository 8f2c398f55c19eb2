// Pointing at a row of a fern, in a table, a formula, a key or an anatomy plate, lights it in them all.
import type { AnatomyPlate } from "./anatomy-plate.ts";

interface Target {
  fern: string;
  row: number;
}

const plates = new Map<HTMLElement, Promise<AnatomyPlate | null>>();
let lit: Target | null = null;

/** Its code is fetched when it is first needed. Without that, the rest still light up. */
function plateIn(group: HTMLElement): Promise<AnatomyPlate | null> {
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
  if (target?.fern === lit?.fern && target?.row === lit?.row) return;
  lit = target;
  for (const group of document.querySelectorAll<HTMLElement>("[data-fern]")) {
    const row = target && target.fern === group.dataset.fern ? target.row : null;
    for (const item of group.querySelectorAll<HTMLElement>("[data-row]")) {
      item.classList.toggle("lit", Number(item.dataset.row) === row);
    }
    if (group.dataset.anatomy && (row !== null || plates.has(group))) {
      plateIn(group).then((plate) => plate?.light(row));
    }
  }
}

function targetAround(element: Element | null): Target | null {
  const item = element?.closest<HTMLElement>("[data-fern] [data-row]");
  const fern = item?.closest<HTMLElement>("[data-fern]")?.dataset.fern;
  return item && fern ? { fern, row: Number(item.dataset.row) } : null;
}

async function targetUnder(event: PointerEvent): Promise<Target | null> {
  const element = event.target as Element;
  const group = element.closest<HTMLElement>("[data-anatomy]");
  if (!group || !element.closest(".mount")) return targetAround(element);
  const row = (await plateIn(group))?.rowAt(event) ?? null;
  return row === null ? null : { fern: group.dataset.fern!, row };
}

export function enablePointing(): void {
  for (const item of document.querySelectorAll<HTMLElement>(
    "[data-fern] :is(tr, .map-name)[data-row]",
  )) {
    item.tabIndex = 0;
  }

  const focused = (): Target | null => targetAround(document.querySelector(":focus-visible"));
  let latest: PointerEvent | undefined;
  const point = async (event: PointerEvent): Promise<void> => {
    latest = event;
    const target = await targetUnder(event);
    if (latest === event) light(target ?? focused());
  };
  // A finger cannot hover, so a tap lights a row until the next tap, and a scroll changes nothing.
  addEventListener("pointermove", (event) => event.pointerType !== "touch" && point(event));
  addEventListener("pointerup", point);
  document.documentElement.addEventListener("mouseleave", () => light(focused()));
  addEventListener("keyup", () => light(focused()));
  addEventListener("focusin", () => focused() && light(focused()));
}
