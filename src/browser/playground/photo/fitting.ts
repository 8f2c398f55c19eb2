import type { Ends, Fit } from "../../../fit/index.ts";
import { conjugate, IDENTITY, type Affine } from "../../../ifs/affine.ts";
import { frondOf } from "../../../ifs/frond/frond.ts";
import { UNTITLED } from "../state/design.ts";
import { roundedRows } from "../state/rounding.ts";
import type { PlaygroundState } from "../state/state.ts";
import { Backdrop } from "./backdrop.ts";
import type { Order, Report } from "./worker.ts";

const PRIVATE = "The photograph never leaves this device.";
const FAILED = "The photograph could not be fitted. Check your connection, or try a smaller one.";

export type Phase = "looking" | "fitting" | "fitted" | "over";

let count = 0;

export function startWorker(): Worker {
  return new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
}

/** One photograph's way to a table. It previews the fern as it settles, and commits the result. */
export class Fitting {
  readonly number = ++count;
  phase: Phase = "looking";
  words = `Looking for the frond… ${PRIVATE}`;
  done?: number;
  backdrop?: Backdrop;
  /** The base and tip in the photograph's own plane, and where that lies in the table's. */
  ends?: Ends;
  toPlane: Affine = IDENTITY;
  readonly #worker: Worker;
  readonly #state: PlaygroundState;
  readonly #layer: HTMLElement;

  constructor(file: Blob, worker: Worker, state: PlaygroundState, layer: HTMLElement) {
    [this.#worker, this.#state, this.#layer] = [worker, state, layer];
    this.#worker.addEventListener("message", ({ data }) => this.#hear(data));
    this.#worker.addEventListener("error", () => this.#hear({ kind: "failed", words: FAILED }));
    this.#order({ kind: "open", file });
  }

  get isBusy(): boolean {
    return this.phase === "looking" || this.phase === "fitting";
  }

  /** Fits again from corrected ends, with the photograph lying as it does now. */
  refit(ends: Ends): void {
    this.#state.picture.subject ??= this.#state.picture.view;
    this.#begin(ends);
    this.#order({ kind: "refit", ends });
    this.#state.refresh();
  }

  /** Keeps the best fern so far. If there is none yet, goes back to the one before. */
  stop(): void {
    if (this.phase === "fitting") this.#order({ kind: "stop" });
    if (this.phase !== "looking") return;
    this.end();
    this.#state.revert();
  }

  end(): void {
    this.#worker.terminate();
    this.phase = "over";
    this.#state.picture.subject = undefined;
  }

  #order(order: Order): void {
    this.#worker.postMessage(order);
  }

  #begin(ends: Ends): void {
    [this.phase, this.ends, this.done] = ["fitting", ends, 0];
    this.words = `Fitting a fern to the outline… ${PRIVATE}`;
  }

  #hear(report: Report): void {
    const state = this.#state;
    if (!this.isBusy) return;
    switch (report.kind) {
      case "decoded":
        this.backdrop = new Backdrop(this.#layer, report.image);
        state.picture.subject = this.backdrop.bounds;
        return state.refresh();
      case "found":
        this.backdrop!.outline(report.silhouette);
        this.ends = report.ends;
        return state.refresh();
      case "progress": {
        if (this.phase === "looking") this.#begin(this.ends!);
        this.done = report.done;
        const rows = roundedRows(conjugate(report.maps, this.toPlane), [], state.size);
        return state.preview({
          title: UNTITLED,
          color: state.design.color,
          rows,
          photo: this.number,
        });
      }
      case "fitted":
        return this.#accept(report.fit, report.words);
      case "failed":
        this.end();
        state.revert();
        return state.say(report.words);
    }
  }

  #accept({ maps, upright, toUpright }: Fit, likeness: string): void {
    const state = this.#state;
    [this.phase, this.toPlane] = ["fitted", toUpright];
    const { base, tip } = frondOf(maps) ?? this.ends!;
    this.ends = { base, tip };
    this.words = `${likeness} Drag the base or tip to correct it.`;
    state.picture.subject = undefined;
    const { title, color, photo } = state.history.current;
    state.open({
      title: photo === this.number ? title : UNTITLED,
      color,
      rows: [...upright],
      photo: this.number,
    });
  }
}
