import { parseNumber, rounded, typeset } from "../../../formats/numbers.ts";
import type { Row } from "../../../formats/table.ts";
import { COLUMNS, type Column } from "../../../ifs/affine.ts";
import { frondOf, ROLES } from "../../../ifs/frond/frond.ts";
import { rowCssColour } from "../../../plates/colour/ink.ts";
import { element } from "../dom.ts";
import { drag } from "../stage/drag.ts";
import { shiftStep, STEP } from "../state/rounding.ts";
import type { PlaygroundState } from "../state/state.ts";

const ROLE_NAMES = { stem: "stem", main: "the rest", left: "left", right: "right" };

/** The table of numbers, which can be typed in, scrubbed, or stepped with the arrow keys. */
export class Cells {
  readonly #body: HTMLTableSectionElement;
  readonly #state: PlaygroundState;
  /** The cell being typed in, which must keep the reader's own spelling. */
  #typing?: HTMLInputElement;

  constructor(body: HTMLTableSectionElement, state: PlaygroundState) {
    [this.#body, this.#state] = [body, state];
    state.onShow(() => this.#show());
    state.onCommit(() => {
      this.#typing = undefined;
      this.#show();
    });
  }

  /** Marks the cells in which two versions of the table differ, and leaves other marks be. */
  markDifferences(one: readonly Row[], other: readonly Row[]): void {
    [...this.#body.rows].forEach(({ cells }, i) => {
      for (const [at, column] of COLUMNS.entries()) {
        if (one[i][column] !== other[i][column]) cells[at + 1].classList.add("moved");
      }
    });
  }

  unmark(): void {
    for (const cell of this.#body.querySelectorAll(".moved")) cell.classList.remove("moved");
  }

  #show(): void {
    const { design, chosen, rows: seen } = this.#state;
    const { rows } = design;
    const roles = frondOf(seen)?.rows;
    while (this.#body.rows.length > rows.length) this.#body.deleteRow(-1);
    while (this.#body.rows.length < rows.length) {
      this.#body.append(this.#createRow(this.#body.rows.length));
    }
    rows.forEach((row, i) => {
      const [chooser, remover] = this.#body.rows[i].querySelectorAll("button");
      const role = ROLES.find((each) => roles?.[each] === i);
      chooser.setAttribute("aria-pressed", String(i === chosen));
      chooser.dataset.role = role ? ROLE_NAMES[role] : "";
      remover.disabled = rows.length === 1;
      this.#body.rows[i].querySelectorAll("input").forEach((input, at) => {
        if (input === this.#typing) return;
        const text = typeset(row[COLUMNS[at]]);
        // The cell holds an unseen copy of the text, which makes its column wide enough.
        if (input.value !== text) input.value = input.parentElement!.dataset.text = text;
        input.removeAttribute("aria-invalid");
      });
    });
  }

  #createRow(index: number): HTMLTableRowElement {
    const button = (text: string, label: string, onclick: () => void): HTMLButtonElement =>
      element("button", { type: "button", ariaLabel: `${label} map ${index + 1}`, onclick }, text);
    const chooser = button(String(index + 1), "Choose", () => this.#state.choose(index));
    chooser.className = "map-name";
    const row = element(
      "tr",
      {},
      element("th", { scope: "row" }, chooser),
      ...COLUMNS.map((column) => element("td", {}, this.#createInput(index, column))),
      element(
        "td",
        {},
        button("×", "Remove", () => this.#remove(index)),
      ),
    );
    row.style.setProperty("--row", rowCssColour(index));
    return row;
  }

  #remove(index: number): void {
    const { design } = this.#state;
    this.#state.commit({ ...design, rows: design.rows.toSpliced(index, 1) });
    const nearest = this.#body.rows[Math.min(index, this.#body.rows.length - 1)];
    [...nearest.querySelectorAll<HTMLElement>("button:enabled")].at(-1)!.focus();
  }

  #createInput(index: number, column: Column): HTMLInputElement {
    const state = this.#state;
    const input = element("input", {
      ariaLabel: `${column} of map ${index + 1}`,
      autocomplete: "off",
      spellcheck: false,
    });
    const current = (): number => state.design.rows[index][column];
    const set = (value: number): void => {
      const { rows } = state.design;
      state.previewEdit(
        { ...state.design, rows: rows.with(index, { ...rows[index], [column]: value }) },
        index,
      );
    };
    const nudge = (from: number, steps: number): void => {
      const step = column === "e" || column === "f" ? shiftStep(state.size) : STEP;
      const value = rounded(from + Math.round(steps) * step, 12);
      this.#typing = undefined;
      set(Math.abs(value) < step / 1e6 || (column === "p" && value < 0) ? 0 : value);
    };

    input.addEventListener("focus", () => state.choose(index));
    input.addEventListener("input", () => {
      const value = parseNumber(input.value);
      this.#typing = input;
      input.parentElement!.dataset.text = input.value;
      input.setAttribute("aria-invalid", String(value === null));
      if (value !== null) set(value);
    });
    for (const type of ["change", "blur"]) {
      input.addEventListener(type, () => this.#typing === input && state.commit());
    }
    input.addEventListener("keydown", (event) => {
      const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
      if (!direction) return;
      event.preventDefault();
      nudge(current(), direction * (event.shiftKey ? 50 : 5));
    });
    input.addEventListener("keyup", ({ key }) => /Arrow(Up|Down)/.test(key) && state.commit());
    input.addEventListener("pointerdown", (event) => {
      // A finger that moves on the table is scrolling, so only a mouse scrubs.
      if (document.activeElement === input || event.pointerType !== "mouse") return;
      // Focus waits for the release, or the drag would select text.
      event.preventDefault();
      const from = current();
      state.choose(index);
      drag(
        event,
        ([x]) => nudge(from, x),
        (moved) => (moved ? state.commit() : input.select()),
      );
    });
    return input;
  }
}
