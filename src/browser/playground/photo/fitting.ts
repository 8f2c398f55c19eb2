import type { Ends, Fit } from "../../../fit/index.ts";
import { describeLikeness } from "../../../fit/result/describe-likeness.ts";
import { nameParts } from "../../../fit/result/parts.ts";
import { conjugate, IDENTITY, type Affine, type System } from "../../../ifs/affine.ts";
import { frondOf } from "../../../ifs/frond/frond.ts";
import { joinSentences } from "../../../language/spacing.ts";
import { pageLocale, t } from "../../locale.ts";
import { roundedRows } from "../state/rounding.ts";
import type { PlaygroundState } from "../state/state.ts";
import { Backdrop } from "./backdrop.ts";
import type { FitCommand, FitUpdate } from "./worker.ts";

/** In order, except that a corrected base or tip goes back from "fitted" to "fitting". */
type Phase = "looking" | "fitting" | "fitted" | "closed";

let photosOpened = 0;

export function startFitWorker(): Worker {
  return new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
}

/** Has a worker fit a table to one photograph. It previews each step, and commits the result. */
export class Fitting {
  /** What a design that was fitted to this photograph has as its `photo`. */
  readonly photoNumber = ++photosOpened;
  phase: Phase = "looking";
  status = t("photo.looking");
  /** From 0 to 1, once the fit has begun. */
  progress?: number;
  backdrop?: Backdrop;
  /** The frond's base and tip, in the photograph's own coordinates. */
  ends?: Ends;
  /** Takes the photograph's own coordinates to the table's. */
  photoToPlane: Affine = IDENTITY;
  readonly #worker: Worker;
  readonly #state: PlaygroundState;
  readonly #backdropLayer: HTMLElement;

  constructor(file: Blob, worker: Worker, state: PlaygroundState, backdropLayer: HTMLElement) {
    this.#worker = worker;
    this.#state = state;
    this.#backdropLayer = backdropLayer;
    worker.addEventListener("message", ({ data }) => this.#receive(data));
    worker.addEventListener("error", () => this.#receive({ kind: "failed", reason: "failed" }));
    this.#send({ kind: "open", file });
  }

  get isBusy(): boolean {
    return this.phase === "looking" || this.phase === "fitting";
  }

  /** Fits again from corrected ends, with the photograph lying as it does now. */
  refit(ends: Ends): void {
    const { viewport } = this.#state;
    viewport.pinnedBounds ??= viewport.shot.view;
    this.ends = ends;
    this.#enterFittingPhase();
    this.#send({ kind: "refit", ends });
    this.#state.refresh();
  }

  /** Keeps the best fern so far. If there is none yet, goes back to the one before. */
  stop(): void {
    if (this.phase === "fitting") {
      this.#send({ kind: "stop" });
    } else if (this.phase === "looking") {
      this.close();
      this.#state.revert();
    }
  }

  close(): void {
    this.#worker.terminate();
    this.phase = "closed";
    this.#state.viewport.pinnedBounds = undefined;
  }

  #send(command: FitCommand): void {
    this.#worker.postMessage(command);
  }

  #receive(update: FitUpdate): void {
    if (!this.isBusy) return;
    const state = this.#state;
    switch (update.kind) {
      case "decoded":
        this.backdrop = new Backdrop(this.#backdropLayer, update.image);
        state.viewport.pinnedBounds = this.backdrop.bounds;
        return state.refresh();
      case "found":
        this.backdrop!.drawOutline(update.silhouette);
        this.ends = update.ends;
        return state.refresh();
      case "progress":
        if (this.phase === "looking") this.#enterFittingPhase();
        this.progress = update.done;
        return this.#preview(update.maps);
      case "fitted":
        return this.#accept(update.fit, update.wasStopped);
      case "failed":
        this.close();
        state.revert();
        return state.showMessage(t(`photo.${update.reason}`));
    }
  }

  #enterFittingPhase(): void {
    this.phase = "fitting";
    this.progress = 0;
    this.status = t("photo.fitting");
  }

  #preview(mapsOnPhoto: System): void {
    const state = this.#state;
    const rows = roundedRows(conjugate(mapsOnPhoto, this.photoToPlane), [], state.fernSize);
    state.preview({
      title: t("design.untitled"),
      color: state.design.color,
      rows,
      photo: this.photoNumber,
    });
  }

  #accept({ maps, upright, toUpright, likeness }: Fit, wasStopped: boolean): void {
    const state = this.#state;
    const { base, tip } = frondOf(maps) ?? this.ends!;
    this.phase = "fitted";
    this.photoToPlane = toUpright;
    this.ends = { base, tip };
    const outcome = wasStopped ? t("photo.stopped") : describeLikeness(likeness, pageLocale());
    this.status = joinSentences(outcome, t("photo.correct"));
    state.viewport.pinnedBounds = undefined;

    const { title, color, photo } = state.history.current;
    const isRefit = photo === this.photoNumber;
    state.open({
      title: isRefit ? title : t("design.untitled"),
      color,
      rows: nameParts(upright, pageLocale()),
      photo: this.photoNumber,
    });
  }
}
