import type { Camera } from "../../ifs/geometry/camera.ts";
import { cameraOf, fittedTo, type Shot } from "../../ifs/geometry/shot.ts";
import { DrawingWorker, sharpness, show } from "../drawing-worker.ts";

/** More than this is slower to draw, and no sharper to the eye in a moving picture. */
const MAX_SHARPNESS = 2;

/** The parts that LiveFrame.astro gives every live figure: a picture, a slider and its panels. */
export class LiveFrame {
  readonly worker = new DrawingWorker((message) => this.say(message));
  readonly mount: HTMLElement;
  readonly image: HTMLImageElement;
  readonly canvas = document.createElement("canvas");
  readonly #figure: HTMLElement;

  constructor(figure: HTMLElement) {
    this.#figure = figure;
    this.mount = figure.querySelector(".live-picture .mount")!;
    this.image = this.mount.querySelector("img")!;
    this.canvas.className = this.image.className;
    this.canvas.setAttribute("role", "img");
  }

  /** A camera for the picture's place on the page, which frames it as its image is framed. */
  cameraFor(shot: Shot): Camera {
    const scale = Math.min(MAX_SHARPNESS, sharpness(this.mount));
    const [width, height] = [this.mount.clientWidth, this.mount.clientHeight].map((side) =>
      Math.max(1, Math.round(scale * side)),
    );
    return cameraOf(fittedTo(shot, width, height), width, height);
  }

  /** Moves the slider, and says where it is. `html` must hold no text of an author's. */
  setPlace(place: number, text: string, html = text): void {
    const slider = this.#figure.querySelector("input")!;
    slider.valueAsNumber = place;
    slider.setAttribute("aria-valuetext", text);
    this.canvas.setAttribute("aria-label", `The picture at: ${text}`);
    this.#figure.querySelector(".reading")!.innerHTML = html;
    for (const panel of this.#figure.querySelectorAll<HTMLElement>("[data-mark]")) {
      const isHere = Math.abs(Number(panel.dataset.mark) - place) < Number(slider.step) / 2;
      panel.classList.toggle("chosen", isHere);
    }
  }

  show(picture: ImageData): void {
    show(this.canvas, picture);
    this.image.replaceWith(this.canvas);
    this.say("");
  }

  /** Puts a sentence over the picture, or takes it away. */
  say(message: string): void {
    this.#figure.querySelector("[role=status]")!.textContent = message;
  }
}
