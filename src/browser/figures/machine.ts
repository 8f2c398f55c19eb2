import type { Machine } from "../../gallery/figures/figures.ts";
import { roundInWords } from "../../gallery/figures/round-words.ts";
import { placedShape, type ShapeName } from "../../gallery/figures/start-shapes.ts";
import type { Point } from "../../ifs/affine.ts";
import type { Drawing, Subject } from "../../plates/drawing.ts";
import { flyCopies } from "./flying-copies.ts";
import { LiveFrame } from "./live-frame.ts";
import type { Behaviour } from "./load-on-touch.ts";
import { traceShapes } from "./trace-shapes.ts";

/** In play, the copies are seen to fly in the first rounds, and later ones follow quickly. */
const SLOW_ROUNDS = 3;
const SLOW_PAUSE_MS = 500;
const QUICK_PAUSE_MS = 110;

type Copies = Extract<Subject, { kind: "copies" }>;

/** The copy machine, a round at a time. */
export class MachineFigure implements Behaviour {
  readonly #figure: HTMLElement;
  readonly #machine: Machine;
  readonly #opening: Drawing;
  readonly #outline: Point[];
  readonly #frame: LiveFrame;
  #subject: Copies;
  /** Whatever is under way. Any use of a control ends it. */
  #run = new AbortController();

  constructor(figure: HTMLElement, machine: Machine, opening: Drawing) {
    this.#figure = figure;
    this.#machine = machine;
    this.#opening = opening;
    this.#subject = opening.subject as Copies;
    this.#outline = this.#subject.shape;
    this.#frame = new LiveFrame(figure);
    traceShapes(this.#frame, opening.shot, {
      onStart: () => this.#interrupt(),
      onEnd: (shape) => this.#startFrom(shape ?? this.#subject.shape),
    });
  }

  moveTo(round: number): void {
    this.#announce(false);
    this.#show(round, this.#interrupt());
  }

  operate({ name, value }: HTMLButtonElement | HTMLSelectElement): void {
    const wasPlaying = this.#control("play").getAttribute("aria-pressed") === "true";
    const signal = this.#interrupt();
    const { rounds } = this.#subject;
    this.#announce(name !== "play");
    if (name === "shape") this.#choose(value);
    else if (name === "copy" && rounds === this.#machine.last) this.#show(0, signal);
    else if (name === "copy") this.#show(rounds + 1, signal, true);
    else if (!wasPlaying) this.#play(signal);
  }

  /** For screen readers. The slider speaks for itself, and play would be too much to listen to. */
  #announce(isAloud: boolean): void {
    this.#figure.querySelector(".reading")!.setAttribute("aria-live", isAloud ? "polite" : "off");
  }

  #control(name: string): HTMLElement {
    return this.#figure.querySelector(`[name=${name}]`)!;
  }

  #interrupt(): AbortSignal {
    this.#run.abort();
    this.#run = new AbortController();
    this.#control("play").setAttribute("aria-pressed", "false");
    return this.#run.signal;
  }

  async #choose(name: string): Promise<void> {
    const { mount } = this.#frame;
    mount.classList.toggle("traceable", name === "drawn");
    if (name === "outline") await this.#startFrom(this.#outline);
    else if (name !== "drawn") {
      await this.#startFrom(placedShape(name as ShapeName, this.#machine.placement));
    } else if ((await this.#startFrom(this.#subject.shape)) && mount.matches(".traceable")) {
      this.#frame.say("Draw a shape here, in one stroke.");
    }
  }

  #startFrom(shape: Point[]): Promise<boolean> {
    this.#subject = { ...this.#subject, shape };
    return this.#show(0, this.#interrupt());
  }

  async #play(signal: AbortSignal): Promise<void> {
    const { last } = this.#machine;
    this.#control("play").setAttribute("aria-pressed", "true");
    for (let round = (this.#subject.rounds + 1) % (last + 1); round <= last; round++) {
      const isSlow = round <= SLOW_ROUNDS;
      const isShown = await this.#show(round, signal, isSlow && round > 0);
      await new Promise((resolve) => setTimeout(resolve, isSlow ? SLOW_PAUSE_MS : QUICK_PAUSE_MS));
      if (signal.aborted) return;
      if (!isShown) break;
    }
    this.#interrupt();
  }

  /** False if the round could not be drawn. */
  async #show(rounds: number, signal: AbortSignal, withFlight = false): Promise<boolean> {
    const frame = this.#frame;
    const { last, copies } = this.#machine;
    const subject = (this.#subject = { ...this.#subject, rounds });
    frame.setPlace(rounds, roundInWords(rounds, copies));
    this.#control("copy").textContent = rounds === last ? "Start again" : "Copy it";

    const camera = frame.cameraFor(this.#opening.shot);
    const drawn = frame.worker.draw({ drawing: { ...this.#opening, subject }, camera });
    const isBehind = this.#figure.hasAttribute("aria-busy");
    this.#figure.setAttribute("aria-busy", "true");
    // Only a picture of the round before is worth copying.
    if (withFlight && !isBehind) await flyCopies(frame, subject.system, camera, signal);
    const picture = await drawn;
    // While the reader draws, the canvas is theirs.
    if (picture && !frame.mount.matches(".tracing")) frame.show(picture);
    if (subject === this.#subject) this.#figure.removeAttribute("aria-busy");
    return picture !== null;
  }
}
