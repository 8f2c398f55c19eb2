import { apply, compose, distance, invert } from "../../../ifs/affine.ts";
import { frameOn, frondOf } from "../../../ifs/frond/frond.ts";
import { field } from "../dom.ts";
import { makeDraggable, placeHandle, type Pull } from "../stage/drag.ts";
import type { PlaygroundState } from "../state/state.ts";
import { refusalOf } from "./decode.ts";
import { Fitting, startWorker } from "./fitting.ts";

const ENDS = ["base", "tip"] as const;
/** A base and tip nearer than this share of the photograph leave no frond between them. */
const SHORTEST_FROND = 0.05;

/** Shows a fitting: its words and progress, its photograph, and the handles on its base and tip. */
export class PhotoPanel {
  readonly #root: HTMLElement;
  readonly #state: PlaygroundState;
  #fitting?: Fitting;
  #spare?: Worker;
  /** Where the handles are while one is being moved. */
  #moved?: Fitting["ends"];

  constructor(root: HTMLElement, state: PlaygroundState) {
    [this.#root, this.#state] = [root, state];
    for (const end of ENDS) {
      makeDraggable(
        field(root, end),
        () => this.#grab(end),
        () => this.#release(),
      );
    }
    field(root, "stop").addEventListener("click", () => this.#fitting?.stop());
    field(root, "dismiss").addEventListener("click", () => {
      this.#fitting?.end();
      state.refresh();
      this.#part("[role=tab][aria-selected=true]").focus();
    });
    state.onShow(() => this.#show());
    // Whatever else the reader commits during a fit is what they want instead.
    state.onCommit(() => {
      if (!this.#fitting?.isBusy) return;
      this.#fitting.end();
      state.revert();
    });
  }

  /** Gets a worker ready while the reader is choosing a file. */
  prepare(): void {
    this.#spare ??= startWorker();
    this.#spare.onerror = () => (this.#spare = undefined);
  }

  async open(file: Blob): Promise<void> {
    const refusal = await refusalOf(file);
    if (refusal) return this.#state.say(refusal);
    this.#fitting?.end();
    this.#state.revert();
    const worker = this.#spare ?? startWorker();
    this.#spare = undefined;
    this.#fitting = new Fitting(file, worker, this.#state, this.#part(".backdrop"));
    this.#show();
    // In one column the picture sticks to the top of the screen, and the words must be just below it.
    const isOneColumn = this.#part(".tools").offsetLeft === this.#part("header").offsetLeft;
    scrollTo({
      top: isOneColumn ? scrollY + this.#part("header").getBoundingClientRect().bottom : 0,
    });
  }

  #part(selector: string): HTMLElement {
    return this.#root.querySelector(selector)!;
  }

  #grab(end: (typeof ENDS)[number]): Pull {
    const fitting = this.#fitting!;
    const ends = this.#moved ?? fitting.ends!;
    const { picture } = this.#state;
    const [x, y] = apply(compose(picture.toPixels, fitting.toPlane), ends[end]);
    return ([across, down]) => {
      const toPhoto = invert(compose(picture.toPixels, fitting.toPlane));
      const moved = { ...ends, [end]: apply(toPhoto, [x + across, y + down]) };
      if (distance(moved.base, moved.tip) > SHORTEST_FROND) this.#moved = moved;
      this.#show();
    };
  }

  #release(): void {
    const ends = this.#moved;
    this.#moved = undefined;
    if (ends) this.#fitting!.refit(ends);
  }

  #show(): void {
    const { design, rows, picture } = this.#state;
    const fitting = this.#fitting;
    const isShown =
      !!fitting &&
      (fitting.isBusy || (fitting.phase === "fitted" && design.photo === fitting.number));
    const isStopFocused = document.activeElement === field(this.#root, "stop");
    this.#root.classList.toggle("is-fitting", !!fitting?.isBusy);
    this.#root.classList.toggle("is-looking", fitting?.phase === "looking");
    this.#part(".fitting").hidden = !isShown;
    this.#part(".backdrop").hidden = !isShown || !fitting.backdrop;
    this.#part(".ends").hidden = !isShown || !fitting.ends;
    if (isStopFocused && !fitting?.isBusy) {
      this.#part(isShown ? "[name=dismiss]" : "#photo").focus();
    }
    if (!isShown) return;

    const status = this.#part(".fitting p");
    const progress = this.#part(".fitting progress");
    if (status.textContent !== fitting.words) status.textContent = fitting.words;
    if (fitting.done === undefined) progress.removeAttribute("value");
    else progress.setAttribute("value", String(fitting.done));

    // The sliders move the fern's tip, and the photograph turns and grows to keep under it.
    const frond = fitting.phase === "fitted" && frondOf(rows);
    if (frond && fitting.ends) {
      fitting.toPlane = compose(
        frameOn(frond.base, frond.tip),
        invert(frameOn(fitting.ends.base, fitting.ends.tip)),
      );
    }
    fitting.backdrop?.place(compose(picture.toPixels, fitting.toPlane));
    const ends = this.#moved ?? fitting.ends;
    for (const end of ends ? ENDS : []) {
      placeHandle(
        field(this.#root, end),
        apply(compose(picture.toPercent, fitting.toPlane), ends![end]),
      );
    }
  }
}
