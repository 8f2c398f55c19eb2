import type { Row } from "../../../formats/table.ts";
import { SIDES, type Side } from "../../../ifs/frond/traits.ts";
import { clamp } from "../../../ifs/numbers.ts";
import { pageLocale, t } from "../../locale.ts";
import { controlNamed, elementIn } from "../dom.ts";
import { listenToRange } from "../input/range-input.ts";
import { roundedRows } from "../state/rounding.ts";
import type { PlaygroundState } from "../state/state.ts";
import type { TableEditor } from "../table/table-editor.ts";
import {
  areDrooping,
  hasShrunkLeaflets,
  shapedRows,
  shapingOf,
  withMove,
  type Shaping,
  type SliderMove,
} from "./shaping.ts";
import { MAX_POSITION, nearestPosition, SLIDERS, type SliderKind } from "./slider-definitions.ts";

/** To find the cells that a slider moves, it is tried this many positions to either side. */
const PROBE_DISTANCE = 4;

function moveOf(slider: HTMLInputElement, position = slider.valueAsNumber): SliderMove {
  const kind = slider.name as SliderKind;
  const side = slider.dataset.side as Side | undefined;
  const value = SLIDERS[kind].valueAt(position / MAX_POSITION);
  return { kind, sides: side ? [side] : SIDES, value };
}

function renderSlider(slider: HTMLInputElement, { granted }: Shaping): void {
  const { kind, sides } = moveOf(slider);
  const definition = SLIDERS[kind];
  const value = definition.read(granted, sides);
  const text = definition.format(value, pageLocale(), granted);
  const readout = slider.previousElementSibling!;
  slider.valueAsNumber = nearestPosition(definition, value);
  slider.setAttribute("aria-valuetext", text);
  readout.textContent = text;
}

/**
 * The Shape tool: the sliders that change a frond's traits. The one in use gives a hint, which is
 * its lesson under the table and a highlight on the cells that it moves.
 */
export class SliderPanel {
  readonly #state: PlaygroundState;
  readonly #table: TableEditor;
  readonly #panel: HTMLElement;
  readonly #lesson: HTMLElement;
  readonly #sliders: HTMLInputElement[];
  readonly #droopCheckbox: HTMLInputElement;
  /** Each table that the sliders made remembers its run of moves, which an undo then takes up again. */
  readonly #shapings = new WeakMap<Row[], Shaping>();
  /** While a slider is being moved, the run as it was when the move began. */
  #dragStart: Shaping | null = null;
  #renderedRows?: Row[];

  constructor(root: HTMLElement, state: PlaygroundState, table: TableEditor) {
    this.#state = state;
    this.#table = table;
    this.#panel = elementIn(root, "#sliders");
    this.#lesson = elementIn(root, ".lesson");
    this.#sliders = [...this.#panel.querySelectorAll<HTMLInputElement>("[type=range]")];
    this.#droopCheckbox = controlNamed(this.#panel, "droop");

    for (const slider of this.#sliders) this.#connectSlider(slider);
    this.#connectCheckboxes();
    addEventListener("pointerdown", ({ target }) => {
      if (!this.#panel.contains(target as Node)) this.#resetHint();
    });
    state.onCommit(() => {
      this.#dragStart = null;
    });
    state.onRefresh(() => this.#render());
  }

  #connectSlider(slider: HTMLInputElement): void {
    listenToRange(slider, {
      onMove: () => this.#previewMove(slider),
      onRelease: () => this.#state.commit(),
      onCancel: () => this.#state.revert(),
    });
    slider.addEventListener("focus", () => this.#showHint(slider));
    slider.addEventListener("pointerenter", () => this.#showHint(slider));
    slider.addEventListener("blur", () => this.#resetHint());
    slider.addEventListener("pointerleave", ({ pointerType }) => {
      if (pointerType === "mouse") this.#resetHint();
    });
  }

  #connectCheckboxes(): void {
    const linkedCheckbox = controlNamed(this.#panel, "linked");
    const showSides = (): void => {
      this.#panel.classList.toggle("unlinked", !linkedCheckbox.checked);
    };
    linkedCheckbox.addEventListener("change", showSides);
    showSides();

    this.#droopCheckbox.addEventListener("change", () => {
      this.#preview({ ...this.#currentShaping()!, droops: this.#droopCheckbox.checked });
      this.#state.commit();
    });
  }

  /** Null unless the design is a frond. */
  #currentShaping(): Shaping | null {
    const state = this.#state;
    const remembered = this.#shapings.get(state.design.rows);
    if (remembered) return remembered;
    return state.system ? shapingOf(state.rows) : null;
  }

  #roundedRowsOf(shaping: Shaping): Row[] | null {
    const rows = shapedRows(shaping);
    return rows && roundedRows(rows, shaping.origin, this.#state.fernSize);
  }

  #preview(shaping: Shaping): void {
    const rows = this.#roundedRowsOf(shaping);
    if (!rows) return;
    const design = this.#state.withRows(rows);
    this.#shapings.set(design.rows, shaping);
    this.#state.preview(design);
  }

  #previewMove(slider: HTMLInputElement): void {
    this.#showHint(slider);
    this.#dragStart ??= this.#currentShaping();
    if (!this.#dragStart) return;
    const move = moveOf(slider);
    const shaping = withMove(this.#dragStart, move);
    this.#preview(shaping);

    const { history, design } = this.#state;
    this.#table.highlightDifferences(history.current.rows, design.rows);
    const hasShrunk = hasShrunkLeaflets(shaping, move);
    this.#lesson.textContent = t(hasShrunk ? "lesson.leaflets-shrank" : `lesson.${move.kind}`);
  }

  /** Shows a slider's hint, unless a slider is already being moved. */
  #showHint(slider: HTMLInputElement): void {
    if (this.#dragStart) return;
    const shaping = this.#currentShaping();
    if (!shaping) return;
    const rowsAt = (offset: number): Row[] | null => {
      const position = clamp(slider.valueAsNumber + offset, 0, MAX_POSITION);
      return this.#roundedRowsOf(withMove(shaping, moveOf(slider, position)));
    };
    const below = rowsAt(-PROBE_DISTANCE);
    const above = rowsAt(PROBE_DISTANCE);
    this.#table.clearHighlights();
    if (below && above) this.#table.highlightDifferences(below, above);
    this.#lesson.textContent = t(`lesson.${slider.name as SliderKind}`);
  }

  /** Goes back to the hint of the slider that has the focus, or else to none. */
  #resetHint(): void {
    if (this.#dragStart) return;
    const focused = this.#sliders.find((slider) => slider === document.activeElement);
    if (focused) this.#showHint(focused);
    else this.#clearHint();
  }

  #clearHint(): void {
    this.#table.clearHighlights();
    this.#lesson.textContent = "";
  }

  #render(): void {
    const { rows } = this.#state.design;
    const isFromAnotherTool = rows !== this.#renderedRows && !this.#shapings.has(rows);
    if (isFromAnotherTool) this.#clearHint();
    this.#renderedRows = rows;

    const shaping = this.#currentShaping();
    this.#panel.classList.toggle("no-frond", !shaping);
    if (!shaping) return;
    this.#droopCheckbox.checked = areDrooping(shaping);
    for (const slider of this.#sliders) renderSlider(slider, shaping);
  }
}
