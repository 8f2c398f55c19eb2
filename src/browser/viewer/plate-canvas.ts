import { apply, compose, IDENTITY, type Affine, type System } from "../../ifs/affine.ts";
import type { Shot } from "../../ifs/geometry/shot.ts";
import { meanScale } from "../../ifs/navigation/lens.ts";
import { wholeView, type View } from "../../ifs/navigation/view.ts";
import { sharpness, show } from "../drawing-worker.ts";
import { prefersStillness } from "./animation.ts";
import type { Size } from "./moves.ts";
import { covers, overlayOf, partWay, type Frame } from "./overlay.ts";

interface Picture extends Frame {
  source: HTMLCanvasElement | HTMLImageElement;
}

const GLIDE_MS = 280;
/** A change of scale greater than this is a cut, and a picture enlarged more is only a blur. */
const MAX_SCALE = 40;

/** The canvas over a plate. It keeps the last pictures, and can show them from any view at once. */
export class PlateCanvas {
  readonly #stage: HTMLElement;
  readonly #image: HTMLImageElement;
  readonly #canvas = document.createElement("canvas");
  readonly #system: System;
  readonly #shot: Shot;
  /** The latest first. The one before fills in round it, and so does the prerendered plate. */
  #pictures: (Picture & { source: HTMLCanvasElement })[] = [];
  #view: View;
  /** Where a glide started: the map from the pixels of the view to those then on the screen. */
  #glide?: { from: Affine; startedAt: number };
  #request = 0;

  constructor(stage: HTMLElement, system: System, shot: Shot) {
    this.#stage = stage;
    this.#image = stage.querySelector("img")!;
    this.#system = system;
    this.#shot = shot;
    this.#view = wholeView(shot);
    this.#canvas.className = this.#image.className;
    this.#canvas.ariaHidden = "true";
    this.#image.after(this.#canvas);
  }

  /** The size in device pixels, or a smaller one of the same shape. */
  size(maxPixels = Infinity): Size {
    const { clientWidth: width, clientHeight: height } = this.#stage;
    const scale = Math.min(sharpness(this.#stage), Math.sqrt(maxPixels / (width * height)));
    return [Math.round(scale * width) || 1, Math.round(scale * height) || 1];
  }

  /** Keeps a picture of a view, and shows it. */
  keep(image: ImageData, view: View): void {
    const spare = this.#pictures.splice(this.#pictures[0]?.view === view ? 0 : 1, 1).at(0);
    const source = spare?.source ?? document.createElement("canvas");
    show(source, image);
    this.#pictures.unshift({ source, view, size: [image.width, image.height] });
    this.#draw();
  }

  /** Leaves only the prerendered plate. */
  forget(): void {
    this.#pictures = [];
  }

  /** Shows a view as well as the kept pictures allow. It glides there if asked, and it is near. */
  look(view: View, glides = false): void {
    const size = this.size();
    const step = overlayOf(this.#system, this.#shot, { view, size }, { view: this.#view, size });
    const from = glides && step && !prefersStillness() && compose(this.#lag(), step);
    this.#glide = from && isNear(from, size) ? { from, startedAt: performance.now() } : undefined;
    this.#view = view;
    this.#draw();
  }

  /** Empties the canvas, for drawing on in its own pixels. */
  clear(): CanvasRenderingContext2D {
    const [width, height] = this.size();
    if (this.#canvas.width !== width || this.#canvas.height !== height) {
      Object.assign(this.#canvas, { width, height });
    }
    cancelAnimationFrame(this.#request);
    this.#stage.classList.add("live");
    const context = this.#canvas.getContext("2d")!;
    context.resetTransform();
    context.clearRect(0, 0, width, height);
    return context;
  }

  /** What is left of the glide. */
  #lag(): Affine {
    const progress = this.#glide ? (performance.now() - this.#glide.startedAt) / GLIDE_MS : 1;
    if (progress >= 1) this.#glide = undefined;
    return this.#glide ? partWay(this.#glide.from, (1 - progress) ** 3) : IDENTITY;
  }

  #prerendered(): Picture[] {
    const source = this.#image;
    const size = ["width", "height"].map((side) => Number(source.getAttribute(side))) as Size;
    return source.naturalWidth > 0 ? [{ source, size, view: wholeView(this.#shot) }] : [];
  }

  #draw(): void {
    const lag = this.#lag();
    if (this.#view.zoom === 1 && this.#pictures.length === 0 && !this.#glide) {
      return this.#stage.classList.remove("live");
    }

    const screen = { view: this.#view, size: this.size() };
    const layers = [];
    for (const picture of [...this.#pictures, ...this.#prerendered()]) {
      const still = overlayOf(this.#system, this.#shot, picture, screen);
      const overlay = still && compose(lag, still);
      // A blur is better than nothing, but not beside something sharp.
      if (!overlay || meanScale(overlay) > MAX_SCALE ** (layers.length > 0 ? 1 : 2)) continue;
      layers.unshift({ ...picture, ...overlay });
      if (covers(overlay, picture.size, screen.size)) break;
    }
    const context = this.clear();
    for (const { source, size, a, b, c, d, e, f } of layers) {
      context.setTransform(a, c, b, d, e, f);
      context.clearRect(0, 0, ...size);
      context.drawImage(source, 0, 0, ...size);
    }
    if (this.#glide) this.#request = requestAnimationFrame(() => this.#draw());
  }
}

function isNear(overlay: Affine, [width, height]: Size): boolean {
  const scale = meanScale(overlay);
  const [x, y] = apply(overlay, [width / 2, height / 2]);
  const screens = Math.hypot(x / width - 0.5, y / height - 0.5) / Math.max(1, scale);
  return screens < 2 && scale < MAX_SCALE && scale > 1 / MAX_SCALE;
}
