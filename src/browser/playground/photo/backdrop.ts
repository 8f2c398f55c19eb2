import type { Specimen } from "../../../fit/index.ts";
import { compose, type Affine } from "../../../ifs/affine.ts";
import type { Bounds } from "../../../ifs/geometry/bounds.ts";
import { show } from "../../drawing-worker.ts";
import { element } from "../dom.ts";

const OUTLINE_COLOUR = [214, 92, 32, 255];

function outlineOf({ width, height, values }: Specimen["silhouette"]): ImageData {
  const image = new ImageData(width, height);
  const isInside = (at: number): boolean => values[at] >= 0.5;
  for (let at = 0; at < values.length; at++) {
    const isEdge = isInside(at) && ![at - 1, at + 1, at - width, at + width].every(isInside);
    if (isEdge) image.data.set(OUTLINE_COLOUR, 4 * at);
  }
  return image;
}

/** A photograph, and the outline found in it, lying behind the fern. */
export class Backdrop {
  /** What the photograph covers in its own plane, where its longer side is 1 and y is upward. */
  readonly bounds: Bounds;
  readonly #layer: HTMLElement;
  readonly #canvases = [
    element("canvas", { className: "photograph" }),
    element("canvas", { className: "outline" }),
  ];
  readonly #fromPixels: Affine;

  constructor(layer: HTMLElement, image: ImageData) {
    const pixel = 1 / Math.max(image.width, image.height);
    this.bounds = [0, 0, image.width * pixel, image.height * pixel];
    this.#fromPixels = { a: pixel, b: 0, c: 0, d: -pixel, e: 0, f: this.bounds[3] };
    this.#layer = layer;
    show(this.#canvases[0], image);
  }

  outline(silhouette: Specimen["silhouette"]): void {
    show(this.#canvases[1], outlineOf(silhouette));
  }

  /** Shows it. `toStage` takes its own plane to the stage's CSS pixels. */
  place(toStage: Affine): void {
    if (!this.#canvases[0].isConnected) this.#layer.replaceChildren(...this.#canvases);
    const { a, b, c, d, e, f } = compose(toStage, this.#fromPixels);
    for (const canvas of this.#canvases) canvas.style.transform = `matrix(${[a, c, b, d, e, f]})`;
  }
}
