import type { Steering } from "../../ifs/navigation/steering.ts";
import { wholeView, type View } from "../../ifs/navigation/view.ts";
import type { Drawing } from "../../plates/drawing.ts";
import { writeAddress } from "./address.ts";
import type { Scene } from "./animation.ts";
import { CloseUps } from "./close-ups.ts";
import { emptinessOf } from "./emptiness.ts";
import type { Size } from "./moves.ts";
import { notify } from "./notice.ts";
import { PlateCanvas } from "./plate-canvas.ts";
import { Readout } from "./readout.ts";

export type AnimationName = "dive" | "grow";

/** The reader is resting when the view has not changed for this long. */
const REST_MS = 120;

/** Keeps a plate's picture, readout, notice and address in step with one view or one animation. */
export class Display {
  readonly #plate: HTMLElement;
  readonly #stage: HTMLElement;
  readonly #drawing: Drawing;
  readonly #steering: Steering;
  readonly #canvas: PlateCanvas;
  readonly #closeUps: CloseUps;
  readonly #readout: Readout;
  #view: View;
  #animation?: { name: AnimationName; stop: AbortController };
  #resting?: ReturnType<typeof setTimeout>;

  constructor(plate: HTMLElement, drawing: Drawing, steering: Steering) {
    const { system, shot } = steering;
    this.#plate = plate;
    this.#stage = plate.querySelector(".stage")!;
    this.#drawing = drawing;
    this.#steering = steering;
    this.#canvas = new PlateCanvas(this.#stage, system, shot);
    this.#closeUps = new CloseUps(drawing, this.#canvas, (message) => this.#fail(message));
    this.#readout = new Readout(plate, system, shot);
    this.#view = wholeView(shot);

    let drawnSize = this.size.join();
    new ResizeObserver(() => {
      if (drawnSize !== this.size.join() && !this.playing) this.go(this.#view);
      drawnSize = this.size.join();
    }).observe(this.#stage);
    // Nobody is watching an animation that has been scrolled away.
    new IntersectionObserver((entries) => {
      if (!entries.at(-1)!.isIntersecting && this.playing) this.go(this.#view);
    }).observe(plate);
  }

  get view(): View {
    return this.#view;
  }

  get playing(): AnimationName | undefined {
    return this.#animation?.name;
  }

  /** In CSS pixels. */
  get size(): Size {
    return [this.#stage.clientWidth, this.#stage.clientHeight];
  }

  /** Stops any animation, and shows a view. One no closer than the whole plate is the whole plate. */
  go(view: View, glides = false): void {
    this.#stop();
    if (view.zoom > 1 + 1e-9) {
      if (view === this.#view) this.#closeUps.abandon();
      else this.#closeUps.draft(view).then((image) => image && this.#remarkOn(image));
      this.#show(view, glides);
      this.#stage.ariaBusy = "true";
    } else {
      this.#closeUps.abandon();
      this.#canvas.forget();
      this.#show(wholeView(this.#drawing.shot), this.#view.zoom > 1);
      notify(this.#plate);
    }
    this.#resting = setTimeout(() => this.#rest(), REST_MS);
  }

  async play(name: AnimationName, animate: (scene: Scene) => Promise<void>): Promise<void> {
    this.#hold();
    const stop = new AbortController();
    this.#animation = { name, stop };
    this.#plate.querySelector(`[name=${name}]`)!.ariaPressed = "true";
    await animate({
      plate: this.#plate,
      system: this.#steering.system,
      drawing: this.#drawing,
      canvas: this.#canvas,
      worker: this.#closeUps.drafts,
      moveTo: (view) => this.#show(view),
      signal: stop.signal,
    });
    if (!stop.signal.aborted) this.go(this.#view);
  }

  #stop(): void {
    clearTimeout(this.#resting);
    this.#stage.ariaBusy = "false";
    if (!this.#animation) return;
    const { name, stop } = this.#animation;
    stop.abort();
    this.#plate.querySelector(`[name=${name}]`)!.ariaPressed = "false";
    this.#animation = undefined;
    if (name === "grow") this.#canvas.forget();
  }

  /** Stays at this view, and draws no more of it. */
  #hold(words?: string): void {
    this.#stop();
    this.#closeUps.abandon();
    writeAddress(this.#view);
    notify(this.#plate, words);
  }

  #fail(message: string): void {
    this.#hold(message);
    this.#show(this.#view);
  }

  #show(view: View, glides = false): void {
    this.#view = view;
    this.#stage.classList.toggle("zoomed", view.zoom > 1);
    this.#readout.show(view, this.size);
    this.#canvas.look(view, glides);
  }

  async #rest(): Promise<void> {
    const resting = this.#resting;
    writeAddress(this.#view);
    if (this.#view.zoom === 1) return;
    for await (const image of this.#closeUps.refine(this.#view)) this.#remarkOn(image);
    if (resting === this.#resting) this.#stage.ariaBusy = "false";
  }

  #remarkOn(image: ImageData): void {
    const words = emptinessOf(image, this.#steering, this.#view);
    notify(this.#plate, words, words !== undefined);
  }
}
