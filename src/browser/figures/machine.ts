import { roundInWords } from "../../gallery/figures/labels.ts";
import type { Machine } from "../../gallery/figures/panel.ts";
import { placedShape, type ShapeName } from "../../gallery/figures/start-shapes.ts";
import type { Point } from "../../ifs/affine.ts";
import type { Drawing, Subject } from "../../plates/drawing.ts";
import { sleep } from "../animation.ts";
import { pageLocale, t } from "../locale.ts";
import { flyCopies } from "./flying-copies.ts";
import { LiveFrame, type LiveFigure } from "./live-frame.ts";
import { traceShapes } from "./trace-shapes.ts";

// The copies are seen to fly in the first rounds. In play, later ones follow quickly.
const SLOW_ROUNDS = 3;
const SLOW_PAUSE_MS = 500;
const QUICK_PAUSE_MS = 110;

type Copies = Extract<Subject, { kind: "copies" }>;

/** The copy machine, a round at a time. */
export class MachineFigure implements LiveFigure {
  readonly #figure: HTMLElement;
  readonly #machine: Machine;
  /** The prerendered drawing that the figure opens on. */
  readonly #opening: Drawing;
  readonly #openingShape: Point[];
  readonly #frame: LiveFrame;
  #subject: Copies;
  /** Whatever is under way. Any use of a control ends it. */
  #controller = new AbortController();

  constructor(figure: HTMLElement, machine: Machine, opening: Drawing) {
    this.#figure = figure;
    this.#machine = machine;
    this.#opening = opening;
    this.#subject = opening.subject as Copies;
    this.#openingShape = this.#subject.shape;
    this.#frame = new LiveFrame(figure);
    traceShapes(this.#frame, opening.shot, {
      onStart: () => this.#interrupt(),
      onEnd: (shape) => this.#startFrom(shape ?? this.#subject.shape),
    });
  }

  moveTo(round: number): void {
    this.#setAnnouncing(false);
    const isAnimated = round === this.#subject.rounds + 1 && round <= SLOW_ROUNDS;
    this.#showRound(round, this.#interrupt(), { isAnimated });
  }

  operate({ name, value }: HTMLButtonElement | HTMLSelectElement): void {
    const wasPlaying = this.#control("play").getAttribute("aria-pressed") === "true";
    const signal = this.#interrupt();
    this.#setAnnouncing(name !== "play");
    if (name === "shape") this.#chooseShape(value);
    else if (!wasPlaying) this.#play(signal);
  }

  /** For screen readers. The slider speaks for itself, and play would be too much to listen to. */
  #setAnnouncing(isOn: boolean): void {
    this.#figure.querySelector(".reading")!.setAttribute("aria-live", isOn ? "polite" : "off");
  }

  #control(name: string): HTMLElement {
    return this.#figure.querySelector(`[name=${name}]`)!;
  }

  /** Ends whatever is under way, and returns the signal for what comes next. */
  #interrupt(): AbortSignal {
    this.#controller.abort();
    this.#controller = new AbortController();
    this.#control("play").setAttribute("aria-pressed", "false");
    return this.#controller.signal;
  }

  /** `name` is the value of an option in MachineFigure.astro. */
  async #chooseShape(name: string): Promise<void> {
    const { mount } = this.#frame;
    const isForDrawing = name === "drawn";
    mount.classList.toggle("traceable", isForDrawing);
    const isShown = await this.#startFrom(this.#shapeNamed(name));
    // The reader may have chosen again in the meantime.
    if (isForDrawing && isShown && mount.matches(".traceable")) {
      this.#frame.setStatus(t("live.draw-a-shape"));
    }
  }

  #shapeNamed(name: string): Point[] {
    if (name === "outline") return this.#openingShape;
    // The last shape stays until the reader has drawn theirs.
    if (name === "drawn") return this.#subject.shape;
    return placedShape(name as ShapeName, this.#machine.placement);
  }

  #startFrom(shape: Point[]): Promise<boolean> {
    this.#subject = { ...this.#subject, shape };
    return this.#showRound(0, this.#interrupt());
  }

  /** After the last round comes the shape again. */
  #nextRound(): number {
    return (this.#subject.rounds + 1) % (this.#machine.last + 1);
  }

  async #play(signal: AbortSignal): Promise<void> {
    this.#control("play").setAttribute("aria-pressed", "true");
    for (let round = this.#nextRound(); round <= this.#machine.last; round++) {
      const isSlow = round <= SLOW_ROUNDS;
      const isShown = await this.#showRound(round, signal, { isAnimated: isSlow && round > 0 });
      await sleep(isSlow ? SLOW_PAUSE_MS : QUICK_PAUSE_MS);
      if (signal.aborted) return;
      if (!isShown) break;
    }
    this.#interrupt();
  }

  /** False if the round could not be drawn. */
  async #showRound(
    round: number,
    signal: AbortSignal,
    { isAnimated = false } = {},
  ): Promise<boolean> {
    const frame = this.#frame;
    const { copies } = this.#machine;
    const subject = { ...this.#subject, rounds: round };
    this.#subject = subject;
    frame.setPlace(round, roundInWords(round, copies, pageLocale()));

    const camera = frame.cameraFor(this.#opening.shot);
    const pendingImage = frame.worker.draw({ drawing: { ...this.#opening, subject }, camera });
    // Only an image of the round before is worth copying.
    const showsRoundBefore = !frame.isBusy;
    frame.isBusy = true;
    if (isAnimated && showsRoundBefore) await flyCopies(frame, subject.system, camera, signal);
    const image = await pendingImage;
    // While the reader draws, the canvas is theirs.
    if (image && !frame.mount.matches(".tracing")) frame.show(image);
    if (subject === this.#subject) frame.isBusy = false;
    return image !== null;
  }
}
