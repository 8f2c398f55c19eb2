import type { Ends } from "../../../fit/index.ts";
import { apply, compose, distance, invert } from "../../../ifs/affine.ts";
import { frondOf, similarityOnto } from "../../../ifs/frond/frond.ts";
import { announce, controlNamed, elementIn } from "../dom.ts";
import type { DragListener } from "../input/drag.ts";
import { makeDraggable, placeHandle } from "../input/handle.ts";
import type { PlaygroundState } from "../state/state.ts";
import { preparePhoto } from "./decode.ts";
import { Fitting, startFitWorker } from "./fitting.ts";

const END_NAMES = ["base", "tip"] as const;
/** A base and tip nearer than this share of the photograph leave no frond between them. */
const SHORTEST_FROND = 0.05;

/** Shows a fitting: its status and progress, its photograph, and the handles on its base and tip. */
export class PhotoPanel {
  readonly #root: HTMLElement;
  readonly #state: PlaygroundState;
  #fitting?: Fitting;
  #preloadedWorker?: Worker;
  /** Where the handles are while one is being dragged. */
  #draggedEnds?: Ends;

  constructor(root: HTMLElement, state: PlaygroundState) {
    this.#root = root;
    this.#state = state;
    for (const end of END_NAMES) {
      makeDraggable(
        controlNamed(root, end),
        () => this.#startDrag(end),
        () => this.#endDrag(),
      );
    }
    controlNamed(root, "stop").addEventListener("click", () => this.#fitting?.stop());
    controlNamed(root, "dismiss").addEventListener("click", () => {
      this.#fitting?.close();
      state.refresh();
      elementIn(root, "[role=tab][aria-selected=true]").focus();
    });
    state.onRefresh(() => this.#render());
    // Whatever else the reader commits during a fit is what they want instead.
    state.onCommit(() => {
      if (!this.#fitting?.isBusy) return;
      this.#fitting.close();
      state.revert();
    });
  }

  /** Gets a worker ready while the reader is choosing a file. */
  preloadWorker(): void {
    this.#preloadedWorker ??= startFitWorker();
    this.#preloadedWorker.onerror = () => {
      this.#preloadedWorker = undefined;
    };
  }

  async open(file: Blob): Promise<void> {
    const prepared = await preparePhoto(file);
    if ("refusal" in prepared) return this.#state.showMessage(prepared.refusal);
    this.#fitting?.close();
    this.#state.revert();
    const worker = this.#preloadedWorker ?? startFitWorker();
    this.#preloadedWorker = undefined;
    this.#fitting = new Fitting(
      prepared.photo,
      worker,
      this.#state,
      elementIn(this.#root, ".backdrop"),
    );
    this.#render();
    this.#scrollToStatus();
  }

  /** In one column the plate sticks to the top of the screen, and the status must be just below it. */
  #scrollToStatus(): void {
    const header = elementIn(this.#root, "header");
    const isOneColumn = elementIn(this.#root, ".tools").offsetLeft === header.offsetLeft;
    const belowHeader = scrollY + header.getBoundingClientRect().bottom;
    scrollTo({ top: isOneColumn ? belowHeader : 0 });
  }

  #startDrag(end: keyof Ends): DragListener {
    const fitting = this.#fitting!;
    const ends = this.#draggedEnds ?? fitting.ends!;
    const { viewport } = this.#state;
    const [x, y] = apply(compose(viewport.toPixels, fitting.photoToPlane), ends[end]);
    return ([dx, dy]) => {
      const screenToPhoto = invert(compose(viewport.toPixels, fitting.photoToPlane));
      const dragged = { ...ends, [end]: apply(screenToPhoto, [x + dx, y + dy]) };
      if (distance(dragged.base, dragged.tip) > SHORTEST_FROND) this.#draggedEnds = dragged;
      this.#render();
    };
  }

  #endDrag(): void {
    const ends = this.#draggedEnds;
    this.#draggedEnds = undefined;
    if (ends) this.#fitting!.refit(ends);
  }

  /** The fitting, if it is under way or the design on show came from it. */
  #visibleFitting(): Fitting | undefined {
    const fitting = this.#fitting;
    if (!fitting || fitting.phase === "closed") return undefined;
    const madeThisDesign = this.#state.design.photo === fitting.photoNumber;
    return fitting.isBusy || madeThisDesign ? fitting : undefined;
  }

  #render(): void {
    const fitting = this.#visibleFitting();
    this.#renderVisibility(fitting);
    if (!fitting) return;
    this.#renderStatus(fitting);
    if (fitting.phase === "fitted") this.#alignPhotoWithFrond(fitting);
    this.#placePhotoAndHandles(fitting);
  }

  #renderVisibility(fitting: Fitting | undefined): void {
    const root = this.#root;
    const isBusy = fitting?.isBusy ?? false;
    const wasStopFocused = document.activeElement === controlNamed(root, "stop");
    root.classList.toggle("is-fitting", isBusy);
    root.classList.toggle("is-looking", fitting?.phase === "looking");
    elementIn(root, ".fitting").hidden = !fitting;
    elementIn(root, ".backdrop").hidden = !fitting?.backdrop;
    elementIn(root, ".ends").hidden = !fitting?.ends;
    // The Stop button has just been hidden, so its focus must go somewhere.
    if (wasStopFocused && !isBusy) elementIn(root, fitting ? "[name=dismiss]" : "#photo").focus();
  }

  #renderStatus({ status, progress }: Fitting): void {
    announce(elementIn(this.#root, ".fitting p"), status);
    const progressBar = elementIn(this.#root, ".fitting progress");
    if (progress === undefined) progressBar.removeAttribute("value");
    else progressBar.setAttribute("value", String(progress));
  }

  /** The sliders move the fern's tip, and the photograph turns and grows to keep under it. */
  #alignPhotoWithFrond(fitting: Fitting): void {
    const frond = frondOf(this.#state.rows);
    if (!frond || !fitting.ends) return;
    const frondToPlane = similarityOnto(frond.base, frond.tip);
    const frondToPhoto = similarityOnto(fitting.ends.base, fitting.ends.tip);
    fitting.photoToPlane = compose(frondToPlane, invert(frondToPhoto));
  }

  #placePhotoAndHandles(fitting: Fitting): void {
    const { viewport } = this.#state;
    fitting.backdrop?.place(compose(viewport.toPixels, fitting.photoToPlane));
    const ends = this.#draggedEnds ?? fitting.ends;
    if (!ends) return;
    const photoToPercent = compose(viewport.toPercent, fitting.photoToPlane);
    for (const end of END_NAMES) {
      placeHandle(controlNamed(this.#root, end), apply(photoToPercent, ends[end]));
    }
  }
}
