import { apply, compose, IDENTITY, meanScale, type Affine, type System } from "../../ifs/affine.ts";
import type { Shot } from "../../ifs/geometry/shot.ts";
import { wholeView, type View } from "../../ifs/navigation/view.ts";
import { lerpFromIdentity, prefersReducedMotion, setCanvasTransform } from "../animation.ts";
import { declaredSizeOf, paintCanvas, pixelSizeFor, type PixelSize } from "../canvas.ts";
import { coversScreen, overlayOf, type SizedView } from "./overlay.ts";

/** How one view gives way to the next. A glide becomes a cut if it is far, or motion is reduced. */
export type Transition = "cut" | "glide";

interface ViewImage<Source = HTMLCanvasElement | HTMLImageElement> extends SizedView {
  source: Source;
}

interface Layer {
  image: ViewImage;
  overlay: Affine;
}

interface Glide {
  /** The map from the pixels of the new view to those that were on the screen at the start. */
  offset: Affine;
  startedAt: number;
}

const GLIDE_MS = 280;
const MAX_GLIDE_SCREENS = 2;
/** A change of scale greater than this is a cut, and an image enlarged more is only a blur. */
const MAX_SCALE = 40;

/** The canvas over a plate. It keeps the last two images, and can show them from any view at once. */
export class PlateCanvas {
  readonly #stage: HTMLElement;
  readonly #prerendered: HTMLImageElement;
  readonly #canvas = document.createElement("canvas");
  readonly #system: System;
  readonly #shot: Shot;
  /** The latest first. The one before fills in round it, and so does the prerendered plate. */
  #images: ViewImage<HTMLCanvasElement>[] = [];
  #view: View;
  #glide?: Glide;
  #frameRequest = 0;

  constructor(stage: HTMLElement, system: System, shot: Shot) {
    this.#stage = stage;
    this.#prerendered = stage.querySelector("img")!;
    this.#system = system;
    this.#shot = shot;
    this.#view = wholeView(shot);
    this.#canvas.className = this.#prerendered.className;
    this.#canvas.ariaHidden = "true";
    this.#prerendered.after(this.#canvas);
  }

  /** The size in device pixels, or a smaller one of the same shape. */
  size(maxPixels = Infinity): PixelSize {
    const area = this.#stage.clientWidth * this.#stage.clientHeight;
    return pixelSizeFor(this.#stage, Math.sqrt(maxPixels / area));
  }

  /** Keeps an image of a view, and shows it. It replaces the latest if that is of the same view. */
  addImage(image: ImageData, view: View): void {
    const isSameView = this.#images[0]?.view === view;
    const replaced = this.#images.splice(isSameView ? 0 : 1, 1).at(0);
    const source = replaced?.source ?? document.createElement("canvas");
    paintCanvas(source, image);
    this.#images.unshift({ source, view, size: [image.width, image.height] });
    this.#draw();
  }

  /** Leaves only the prerendered plate. */
  dropImages(): void {
    this.#images = [];
  }

  /** Shows a view as well as the kept images allow. */
  setView(view: View, transition: Transition): void {
    const mayGlide = transition === "glide" && !prefersReducedMotion();
    this.#glide = mayGlide ? this.#glideTo(view) : undefined;
    this.#view = view;
    this.#draw();
  }

  /** Empties the canvas, for drawing on in its own pixels. */
  clear(): CanvasRenderingContext2D {
    const [width, height] = this.size();
    if (this.#canvas.width !== width || this.#canvas.height !== height) {
      Object.assign(this.#canvas, { width, height });
    }
    cancelAnimationFrame(this.#frameRequest);
    this.#stage.classList.add("live");
    const context = this.#canvas.getContext("2d")!;
    context.resetTransform();
    context.clearRect(0, 0, width, height);
    return context;
  }

  /** A glide from what is on the screen, which may be part of the way through another. */
  #glideTo(view: View): Glide | undefined {
    const size = this.size();
    const step = overlayOf(this.#system, this.#shot, { view, size }, { view: this.#view, size });
    if (!step) return undefined;
    const offset = compose(this.#advanceGlide(), step);
    return isNear(offset, size) ? { offset, startedAt: performance.now() } : undefined;
  }

  /** Returns what is left of the glide's offset, and ends the glide if its time is up. */
  #advanceGlide(): Affine {
    if (!this.#glide) return IDENTITY;
    const progress = (performance.now() - this.#glide.startedAt) / GLIDE_MS;
    // A cubic ease-out.
    if (progress < 1) return lerpFromIdentity(this.#glide.offset, (1 - progress) ** 3);
    this.#glide = undefined;
    return IDENTITY;
  }

  /** The kept images and then, if it has loaded, the prerendered plate. */
  #allImages(): ViewImage[] {
    const source = this.#prerendered;
    if (source.naturalWidth === 0) return this.#images;
    return [...this.#images, { source, size: declaredSizeOf(source), view: wholeView(this.#shot) }];
  }

  /** As many images as it takes to fill the screen, the lowest first. */
  #layers(glideOffset: Affine): Layer[] {
    const screen = { view: this.#view, size: this.size() };
    const layers: Layer[] = [];
    for (const image of this.#allImages()) {
      const overlayAtRest = overlayOf(this.#system, this.#shot, image, screen);
      if (!overlayAtRest) continue;
      const overlay = compose(glideOffset, overlayAtRest);
      // A blur is better than nothing, but not beside something sharp.
      const maxScale = layers.length === 0 ? MAX_SCALE ** 2 : MAX_SCALE;
      if (meanScale(overlay) > maxScale) continue;
      layers.unshift({ image, overlay });
      if (coversScreen(overlay, image.size, screen.size)) break;
    }
    return layers;
  }

  #draw(): void {
    const glideOffset = this.#advanceGlide();
    const isPrerenderedEnough = this.#view.zoom === 1 && this.#images.length === 0 && !this.#glide;
    if (isPrerenderedEnough) {
      this.#stage.classList.remove("live");
      return;
    }

    const layers = this.#layers(glideOffset);
    const context = this.clear();
    for (const { image, overlay } of layers) {
      setCanvasTransform(context, overlay);
      // Bare paper is transparent, and the layer below must not show through it.
      context.clearRect(0, 0, ...image.size);
      context.drawImage(image.source, 0, 0, ...image.size);
    }
    if (this.#glide) this.#frameRequest = requestAnimationFrame(() => this.#draw());
  }
}

/** Whether the eye could follow a glide that starts from this offset. */
function isNear(offset: Affine, [width, height]: PixelSize): boolean {
  const scale = meanScale(offset);
  const [x, y] = apply(offset, [width / 2, height / 2]);
  const screensAway = Math.hypot(x / width - 0.5, y / height - 0.5) / Math.max(1, scale);
  return screensAway < MAX_GLIDE_SCREENS && scale < MAX_SCALE && scale > 1 / MAX_SCALE;
}
