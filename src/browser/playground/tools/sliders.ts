import type { Row } from "../../../formats/table.ts";
import { SIDES, type Side } from "../../../ifs/frond/traits.ts";
import { field } from "../dom.ts";
import { followSlider } from "../stage/drag.ts";
import { roundedRows } from "../state/rounding.ts";
import type { PlaygroundState } from "../state/state.ts";
import type { Cells } from "../table/cells.ts";
import {
  areDrooping,
  hasMadeRoom,
  moved,
  rowsOf,
  shapingOf,
  type Move,
  type Shaping,
} from "./shaping.ts";
import { POSITIONS, positionOf, SCALES, type SliderKind } from "./slider-scales.ts";

const MADE_ROOM = "The leaflets have shrunk to make room, or they would pile up into fog.";

function moveOf(slider: HTMLInputElement, position = slider.valueAsNumber): Move {
  const kind = slider.name as SliderKind;
  const side = slider.dataset.side as Side | undefined;
  return { kind, sides: side ? [side] : SIDES, value: SCALES[kind].valueAt(position / POSITIONS) };
}

/** The sliders that shape a frond, and their marks on the table. */
export function connectSliders(root: HTMLElement, state: PlaygroundState, cells: Cells): void {
  const panel = root.querySelector<HTMLElement>("#sliders")!;
  const lesson = root.querySelector<HTMLElement>(".lesson")!;
  const sliders = panel.querySelectorAll<HTMLInputElement>("[type=range]");
  /** Each table that the sliders made remembers its run, which an undo then takes up again. */
  const runs = new WeakMap<Row[], Shaping>();
  const current = (): Shaping | null =>
    runs.get(state.design.rows) ?? (state.system && shapingOf(state.rows));
  const tableOf = (shaping: Shaping): Row[] | null => {
    const rows = rowsOf(shaping);
    return rows && roundedRows(rows, shaping.origin, state.size);
  };
  /** The run as it was when the slider now held was taken hold of. */
  let held: Shaping | null = null;

  /** Marks the cells that differ a little to either side of the slider's position. */
  const explain = (slider: HTMLInputElement): void => {
    const shaping = current();
    if (!shaping) return;
    const [below, above] = [-4, 4].map((by) => {
      const position = Math.max(0, Math.min(POSITIONS, slider.valueAsNumber + by));
      return tableOf(moved(shaping, moveOf(slider, position)));
    });
    cells.unmark();
    if (below && above) cells.markDifferences(below, above);
    lesson.textContent = SCALES[slider.name as SliderKind].lesson;
  };
  const clear = (): void => {
    cells.unmark();
    lesson.textContent = "";
  };
  const forget = (): void => {
    const focused = [...sliders].find((slider) => slider === document.activeElement);
    if (held) return;
    if (focused) explain(focused);
    else clear();
  };

  const preview = (shaping: Shaping): void => {
    const rows = tableOf(shaping);
    if (!rows) return;
    const design = state.withRows(rows);
    runs.set(design.rows, shaping);
    state.preview(design);
  };
  const move = (slider: HTMLInputElement): void => {
    if (!held) explain(slider);
    held ??= current();
    if (!held) return;
    const setting = moveOf(slider);
    const shaping = moved(held, setting);
    preview(shaping);
    cells.markDifferences(state.history.current.rows, state.design.rows);
    lesson.textContent = hasMadeRoom(shaping, setting) ? MADE_ROOM : SCALES[setting.kind].lesson;
  };

  for (const slider of sliders) {
    followSlider(slider, {
      move: () => move(slider),
      release: () => state.commit(),
      abandon: () => state.revert(),
    });
    for (const type of ["focus", "pointerenter"]) {
      slider.addEventListener(type, () => held || explain(slider));
    }
    slider.addEventListener(
      "pointerleave",
      ({ pointerType }) => pointerType === "mouse" && forget(),
    );
    slider.addEventListener("blur", forget);
  }
  addEventListener("pointerdown", ({ target }) => panel.contains(target as Node) || forget());

  const linked = field(panel, "linked");
  const showSides = (): void => void panel.classList.toggle("unlinked", !linked.checked);
  linked.addEventListener("change", showSides);
  showSides();
  const droop = field(panel, "droop");
  droop.addEventListener("change", () => {
    preview({ ...current()!, droops: droop.checked });
    state.commit();
  });

  state.onCommit(() => (held = null));
  let shown: Row[];
  state.onShow(() => {
    if (shown !== state.design.rows && !runs.has(state.design.rows)) clear();
    shown = state.design.rows;
    const shaping = current();
    panel.classList.toggle("no-frond", !shaping);
    if (!shaping) return;
    droop.checked = areDrooping(shaping);
    for (const slider of sliders) {
      const { kind, sides } = moveOf(slider);
      const value = SCALES[kind].read(shaping.granted, sides);
      const words = SCALES[kind].words(value);
      slider.valueAsNumber = positionOf(SCALES[kind], value);
      slider.setAttribute("aria-valuetext", words);
      slider.previousElementSibling!.textContent = words;
    }
  });
}
