import type { Specimen } from "../../../fit/index.ts";
import { compose, type Affine } from "../../../ifs/affine.ts";
import type { Bounds } from "../../../ifs/geometry/bounds.ts";
import { paintCanvas } from "../../canvas.ts";
import { createElement } from "../dom.ts";

const OUTLINE_RGBA = [214, 92, 32, 255];

/** Colours each pixel of the silhouette that has a neighbour outside it. */
function outlineImage({ width, height, values }: Specimen["silhouette"]): ImageData {
  const image = new ImageData(width, height);
  const isInside = (at: number): boolean => values[at] >= 0.5;
  for (let at = 0; at < values.length; at++) {
    const isEdge = isInside(at) && ![at - 1, at + 1, at - width, at + width].every(isInside);
    if (isEdge) image.data.set(OUTLINE_RGBA, 4 * at);
  }
  return image;
}

/** A photograph, and the outline found in it, lying behind the fern. */
export class Backdrop {
  /** What the photograph covers in its own coordinates, where its longer side is 1 and y is upward. */
  readonly bounds: Bounds;
  readonly #layer: HTMLElement;
  readonly #photoCanvas = createElement("canvas", { className: "photograph" });
  readonly #outlineCanvas = createElement("canvas", { className: "outline" });
  readonly #pixelsToPhoto: Affine;

  constructor(layer: HTMLElement, image: ImageData) {
    const pixelSize = 1 / Math.max(image.width, image.height);
    const top = image.height * pixelSize;
    this.bounds = [0, 0, image.width * pixelSize, top];
    this.#pixelsToPhoto = { a: pixelSize, b: 0, c: 0, d: -pixelSize, e: 0, f: top };
    this.#layer = layer;
    paintCanvas(this.#photoCanvas, image);
  }

  drawOutline(silhouette: Specimen["silhouette"]): void {
    paintCanvas(this.#outlineCanvas, outlineImage(silhouette));
  }

  /** Shows it. `photoToScreen` takes the photograph's own coordinates to the plate's CSS pixels. */
  place(photoToScreen: Affine): void {
    const canvases = [this.#photoCanvas, this.#outlineCanvas];
    if (!this.#photoCanvas.isConnected) this.#layer.replaceChildren(...canvases);
    const { a, b, c, d, e, f } = compose(photoToScreen, this.#pixelsToPhoto);
    // CSS lists a matrix by columns, so b and c change places.
    for (const canvas of canvases) canvas.style.transform = `matrix(${[a, c, b, d, e, f]})`;
  }
}
