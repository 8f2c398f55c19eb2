import { labelHtml } from "../../gallery/figures/labels.ts";
import type { Camera } from "../../ifs/geometry/camera.ts";
import { cameraOf, fittedTo, type Shot } from "../../ifs/geometry/shot.ts";
import { paintCanvas, pixelSizeFor } from "../canvas.ts";
import { DrawingWorker } from "../drawing-worker.ts";
import { t } from "../locale.ts";

/** More than this is slower to draw, and no sharper to the eye in a moving image. */
const MAX_PIXEL_RATIO = 2;

/** What a live figure does when its controls are used. */
export interface LiveFigure {
  /** Shows this place on the slider. */
  moveTo(place: number): void;
  /** Answers a button or a menu. */
  operate?(control: HTMLButtonElement | HTMLSelectElement): void;
}

/** The parts that LiveFrame.astro gives every live figure: an image and a slider. */
export class LiveFrame {
  readonly worker = new DrawingWorker((message) => this.setStatus(message));
  /** The box that holds the prerendered image, and then the canvas in its place. */
  readonly mount: HTMLElement;
  readonly prerendered: HTMLImageElement;
  readonly canvas = document.createElement("canvas");
  readonly #figure: HTMLElement;

  constructor(figure: HTMLElement) {
    this.#figure = figure;
    this.mount = figure.querySelector(".live-picture .mount")!;
    this.prerendered = this.mount.querySelector("img")!;
    this.canvas.className = this.prerendered.className;
    this.canvas.setAttribute("role", "img");
  }

  /** A camera that fills the mount, and frames the shot as the prerendered image does. */
  cameraFor(shot: Shot): Camera {
    const [width, height] = pixelSizeFor(this.mount, MAX_PIXEL_RATIO);
    return cameraOf(fittedTo(shot, width, height), width, height);
  }

  /** Moves the slider, and says where it is. */
  setPlace(place: number, text: string): void {
    const slider = this.#figure.querySelector("input")!;
    slider.valueAsNumber = place;
    slider.setAttribute("aria-valuetext", text);
    this.canvas.setAttribute("aria-label", t("live.picture-at", { setting: text }));
    this.#figure.querySelector(".reading")!.innerHTML = labelHtml(text);
  }

  show(image: ImageData): void {
    paintCanvas(this.canvas, image);
    this.prerendered.replaceWith(this.canvas);
    this.setStatus("");
  }

  /** Whether an image has been asked for that is not yet shown. */
  get isBusy(): boolean {
    return this.#figure.hasAttribute("aria-busy");
  }

  set isBusy(isBusy: boolean) {
    if (isBusy) this.#figure.setAttribute("aria-busy", "true");
    else this.#figure.removeAttribute("aria-busy");
  }

  /** Puts a sentence over the image, or takes it away. */
  setStatus(message: string): void {
    this.#figure.querySelector("[role=status]")!.textContent = message;
  }
}
