import type { Steering } from "../../ifs/navigation/steering.ts";
import { wholeView, type View } from "../../ifs/navigation/view.ts";
import type { Drawing } from "../../plates/drawing.ts";
import type { PixelSize } from "../canvas.ts";
import type { AnimationContext } from "./animation-context.ts";
import { CloseUpRenderer } from "./close-up-renderer.ts";
import { emptyViewMessage } from "./empty-view.ts";
import { clearNotice, showNotice } from "./notice.ts";
import { PlateCanvas, type Transition } from "./plate-canvas.ts";
import { Readout } from "./readout.ts";
import { writeViewToAddressBar } from "./view-link.ts";

/** Also the name of the button that starts and stops it. */
export type AnimationName = "dive" | "grow";

/** A view must last this long to be drawn in full. Less would start drawings in mid-gesture. */
const DEBOUNCE_MS = 120;
/** Zooming in and out again can end a rounding error above 1. */
const MIN_CLOSE_UP_ZOOM = 1 + 1e-9;

/** Keeps a plate's canvas, readout, notice and address in step with one view or one animation. */
export class Display {
  readonly #plate: HTMLElement;
  readonly #stage: HTMLElement;
  readonly #drawing: Drawing;
  readonly #steering: Steering;
  readonly #canvas: PlateCanvas;
  readonly #renderer: CloseUpRenderer;
  readonly #readout: Readout;
  #view: View;
  #animation?: { name: AnimationName; controller: AbortController };
  #settleTimer?: ReturnType<typeof setTimeout>;

  constructor(plate: HTMLElement, drawing: Drawing, steering: Steering) {
    const { system, shot } = steering;
    this.#plate = plate;
    this.#stage = plate.querySelector(".stage")!;
    this.#drawing = drawing;
    this.#steering = steering;
    this.#canvas = new PlateCanvas(this.#stage, system, shot);
    this.#renderer = new CloseUpRenderer(drawing, this.#canvas, (message) => this.#fail(message));
    this.#readout = new Readout(plate, system, shot);
    this.#view = wholeView(shot);
    this.#redrawOnResize();
    this.#stopWhenScrolledAway();
  }

  get view(): View {
    return this.#view;
  }

  get playing(): AnimationName | undefined {
    return this.#animation?.name;
  }

  /** In CSS pixels. */
  get size(): PixelSize {
    return [this.#stage.clientWidth, this.#stage.clientHeight];
  }

  /** Stops any animation, and shows a view. One no closer than the whole plate is the whole plate. */
  goTo(view: View, transition: Transition = "cut"): void {
    this.#stop();
    if (view.zoom > MIN_CLOSE_UP_ZOOM) this.#showCloseUp(view, transition);
    else this.#showWholePlate();
    this.#settleTimer = setTimeout(() => this.#settle(), DEBOUNCE_MS);
  }

  /** Stops any animation where it is, and draws that view in full. */
  stay(): void {
    this.goTo(this.#view);
  }

  async play(
    name: AnimationName,
    animate: (context: AnimationContext) => Promise<void>,
  ): Promise<void> {
    this.#freeze();
    clearNotice(this.#plate);
    const controller = new AbortController();
    this.#animation = { name, controller };
    this.#buttonFor(name).ariaPressed = "true";
    await animate({
      plate: this.#plate,
      system: this.#steering.system,
      drawing: this.#drawing,
      canvas: this.#canvas,
      worker: this.#renderer.draftWorker,
      moveTo: (view) => this.#setView(view),
      signal: controller.signal,
    });
    if (!controller.signal.aborted) this.stay();
  }

  #redrawOnResize(): void {
    let lastSize = this.size.join();
    new ResizeObserver(() => {
      const size = this.size.join();
      if (size !== lastSize && !this.playing) this.stay();
      lastSize = size;
    }).observe(this.#stage);
  }

  #stopWhenScrolledAway(): void {
    new IntersectionObserver((changes) => {
      const isInSight = changes.at(-1)!.isIntersecting;
      if (!isInSight && this.playing) this.stay();
    }).observe(this.#plate);
  }

  #buttonFor(name: AnimationName): Element {
    return this.#plate.querySelector(`[name=${name}]`)!;
  }

  #showCloseUp(view: View, transition: Transition): void {
    // The canvas already shows the current view, so that needs no draft.
    if (view === this.#view) this.#renderer.cancel();
    else this.#draft(view);
    this.#setView(view, transition);
    this.#stage.ariaBusy = "true";
  }

  #showWholePlate(): void {
    this.#renderer.cancel();
    this.#canvas.dropImages();
    this.#setView(wholeView(this.#drawing.shot), this.#view.zoom > 1 ? "glide" : "cut");
    clearNotice(this.#plate);
  }

  #setView(view: View, transition: Transition = "cut"): void {
    this.#view = view;
    this.#stage.classList.toggle("zoomed", view.zoom > 1);
    this.#readout.show(view, this.size);
    this.#canvas.setView(view, transition);
  }

  /** Stops any animation, and the wait for the view to settle. */
  #stop(): void {
    clearTimeout(this.#settleTimer);
    this.#stage.ariaBusy = "false";
    if (!this.#animation) return;
    const { name, controller } = this.#animation;
    controller.abort();
    this.#buttonFor(name).ariaPressed = "false";
    this.#animation = undefined;
    // Its images are of the chaos game, and must not stand in for the exact plate.
    if (name === "grow") this.#canvas.dropImages();
  }

  /** Stays at this view, and draws no more of it. */
  #freeze(): void {
    this.#stop();
    this.#renderer.cancel();
    this.#updateAddressBar();
  }

  #updateAddressBar(): void {
    if ("ownsAddress" in this.#plate.dataset) writeViewToAddressBar(this.#view);
  }

  #fail(message: string): void {
    this.#freeze();
    showNotice(this.#plate, message);
    this.#setView(this.#view);
  }

  async #draft(view: View): Promise<void> {
    const image = await this.#renderer.draft(view);
    if (image) this.#warnIfEmpty(image);
  }

  /** The reader has come to rest, so the view is worth a link and a final image. */
  async #settle(): Promise<void> {
    const timer = this.#settleTimer;
    this.#updateAddressBar();
    if (this.#view.zoom === 1) return;
    for await (const image of this.#renderer.refine(this.#view)) this.#warnIfEmpty(image);
    const hasMovedOn = timer !== this.#settleTimer;
    if (!hasMovedOn) this.#stage.ariaBusy = "false";
  }

  #warnIfEmpty(image: ImageData): void {
    const message = emptyViewMessage(image, this.#steering, this.#view);
    if (message) showNotice(this.#plate, message, { hasBackButton: true });
    else clearNotice(this.#plate);
  }
}
