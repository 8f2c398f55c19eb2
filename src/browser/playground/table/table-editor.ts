import { parseNumber, rounded, typeset } from "../../../formats/numbers.ts";
import type { Row } from "../../../formats/table.ts";
import { COLUMNS, type Column } from "../../../ifs/affine.ts";
import { frondOf, ROLES } from "../../../ifs/frond/frond.ts";
import { rowCssColour } from "../../../plates/colour/ink.ts";
import { t } from "../../locale.ts";
import { createElement } from "../dom.ts";
import { trackDrag } from "../input/drag.ts";
import { translationStep, UNITLESS_STEP } from "../state/rounding.ts";
import type { PlaygroundState } from "../state/state.ts";

const ARROW_SIGNS: Record<string, number | undefined> = { ArrowUp: 1, ArrowDown: -1 };
const STEPS_PER_KEY = 5;
const STEPS_PER_SHIFTED_KEY = 50;

interface Cell {
  rowIndex: number;
  column: Column;
}

/** Gives the input's cell an unseen copy of its text, which makes the column wide enough. */
function fitCellTo(input: HTMLInputElement): void {
  input.parentElement!.dataset.text = input.value;
}

function createMapButton(
  text: string,
  action: "choose" | "remove",
  rowIndex: number,
  onclick: () => void,
): HTMLButtonElement {
  const ariaLabel = t(`editor.${action}`, { row: rowIndex + 1 });
  return createElement("button", { type: "button", ariaLabel, onclick }, text);
}

/** The table of numbers, which can be typed in, scrubbed, or stepped with the arrow keys. */
export class TableEditor {
  readonly #body: HTMLTableSectionElement;
  readonly #state: PlaygroundState;
  /** The input being typed in, which must keep the reader's own spelling, such as "1/20". */
  #typingIn?: HTMLInputElement;

  constructor(body: HTMLTableSectionElement, state: PlaygroundState) {
    this.#body = body;
    this.#state = state;
    state.onRefresh(() => this.#render());
    state.onCommit(() => {
      this.#typingIn = undefined;
      this.#render();
    });
  }

  /** Highlights the cells in which two versions of the table differ, as well as any already lit. */
  highlightDifferences(one: readonly Row[], other: readonly Row[]): void {
    for (const [i, tableRow] of [...this.#body.rows].entries()) {
      const cells = tableRow.querySelectorAll("td");
      for (const [j, column] of COLUMNS.entries()) {
        if (one[i][column] !== other[i][column]) cells[j].classList.add("moved");
      }
    }
  }

  clearHighlights(): void {
    for (const cell of this.#body.querySelectorAll(".moved")) cell.classList.remove("moved");
  }

  #render(): void {
    const { design, chosenRow } = this.#state;
    const rowOfRole = frondOf(this.#state.rows)?.rows;
    this.#setRowCount(design.rows.length);
    for (const [i, row] of design.rows.entries()) {
      const tableRow = this.#body.rows[i];
      const [chooseButton, removeButton] = tableRow.querySelectorAll("button");
      const role = ROLES.find((each) => rowOfRole?.[each] === i);
      chooseButton.setAttribute("aria-pressed", String(i === chosenRow));
      chooseButton.dataset.role = role ? t(`editor.${role}`) : "";
      removeButton.disabled = design.rows.length === 1;
      for (const [j, input] of tableRow.querySelectorAll("input").entries()) {
        this.#renderInput(input, row[COLUMNS[j]]);
      }
    }
  }

  #renderInput(input: HTMLInputElement, value: number): void {
    if (input === this.#typingIn) return;
    input.removeAttribute("aria-invalid");
    const text = typeset(value);
    if (input.value === text) return;
    input.value = text;
    fitCellTo(input);
  }

  #setRowCount(count: number): void {
    const body = this.#body;
    while (body.rows.length > count) body.deleteRow(-1);
    while (body.rows.length < count) body.append(this.#createRow(body.rows.length));
  }

  #createRow(rowIndex: number): HTMLTableRowElement {
    const choose = (): void => this.#state.chooseRow(rowIndex);
    const chooseButton = createMapButton(String(rowIndex + 1), "choose", rowIndex, choose);
    chooseButton.className = "map-name";
    const removeButton = createMapButton("×", "remove", rowIndex, () => this.#removeRow(rowIndex));
    const inputs = COLUMNS.map((column) => this.#createInput({ rowIndex, column }));

    const header = createElement("th", { scope: "row" }, chooseButton);
    const cells = [...inputs, removeButton].map((control) => createElement("td", {}, control));
    const tableRow = createElement("tr", {}, header, ...cells);
    tableRow.style.setProperty("--row", rowCssColour(rowIndex));
    return tableRow;
  }

  #removeRow(rowIndex: number): void {
    const { design } = this.#state;
    this.#state.commit({ ...design, rows: design.rows.toSpliced(rowIndex, 1) });
    // The button that had the focus may be gone, or disabled.
    const nearestRow = this.#body.rows[Math.min(rowIndex, this.#body.rows.length - 1)];
    const buttons = [...nearestRow.querySelectorAll<HTMLElement>("button:enabled")];
    buttons.at(-1)!.focus();
  }

  #createInput(cell: Cell): HTMLInputElement {
    const input = createElement("input", {
      ariaLabel: t("editor.cell", { column: cell.column, row: cell.rowIndex + 1 }),
      autocomplete: "off",
      spellcheck: false,
    });
    input.addEventListener("focus", () => this.#state.chooseRow(cell.rowIndex));
    this.#listenForTyping(input, cell);
    this.#listenForArrowKeys(input, cell);
    this.#listenForScrubbing(input, cell);
    return input;
  }

  #listenForTyping(input: HTMLInputElement, cell: Cell): void {
    input.addEventListener("input", () => {
      const value = parseNumber(input.value);
      this.#typingIn = input;
      fitCellTo(input);
      input.setAttribute("aria-invalid", String(value === null));
      if (value !== null) this.#preview(cell, value);
    });
    const finishTyping = (): void => {
      if (this.#typingIn === input) this.#state.commit();
    };
    input.addEventListener("change", finishTyping);
    input.addEventListener("blur", finishTyping);
  }

  #listenForArrowKeys(input: HTMLInputElement, cell: Cell): void {
    input.addEventListener("keydown", (event) => {
      const sign = ARROW_SIGNS[event.key];
      if (!sign) return;
      event.preventDefault();
      const steps = event.shiftKey ? STEPS_PER_SHIFTED_KEY : STEPS_PER_KEY;
      this.#previewSteps(cell, this.#valueOf(cell), sign * steps);
    });
    input.addEventListener("keyup", ({ key }) => {
      if (ARROW_SIGNS[key]) this.#state.commit();
    });
  }

  /** Dragging sideways changes the number by a step for each pixel. */
  #listenForScrubbing(input: HTMLInputElement, cell: Cell): void {
    input.addEventListener("pointerdown", (event) => {
      // A finger that moves on the table is scrolling, so only a mouse scrubs.
      if (document.activeElement === input || event.pointerType !== "mouse") return;
      // Focus waits for the release, or the drag would select text.
      event.preventDefault();
      const start = this.#valueOf(cell);
      this.#state.chooseRow(cell.rowIndex);
      trackDrag(
        event,
        ([dx]) => this.#previewSteps(cell, start, Math.round(dx)),
        (hasMoved) => (hasMoved ? this.#state.commit() : input.select()),
      );
    });
  }

  #valueOf({ rowIndex, column }: Cell): number {
    return this.#state.design.rows[rowIndex][column];
  }

  #previewSteps(cell: Cell, start: number, steps: number): void {
    const isTranslation = cell.column === "e" || cell.column === "f";
    const step = isTranslation ? translationStep(this.#state.fernSize) : UNITLESS_STEP;
    // Floating-point error would otherwise show, as 0.30000000000000004 or as 1e-17 for 0.
    const value = rounded(start + steps * step, 12);
    const isNearlyZero = Math.abs(value) < step / 1e6;
    const isNegativeWeight = cell.column === "p" && value < 0;
    this.#typingIn = undefined;
    this.#preview(cell, isNearlyZero || isNegativeWeight ? 0 : value);
  }

  #preview({ rowIndex, column }: Cell, value: number): void {
    const { design } = this.#state;
    const rows = design.rows.with(rowIndex, { ...design.rows[rowIndex], [column]: value });
    this.#state.previewRowEdit({ ...design, rows }, rowIndex);
  }
}
