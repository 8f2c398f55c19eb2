import {
  activeMaps,
  apply,
  fixedPoint,
  type Affine,
  type Point,
  type System,
} from "../../../ifs/affine.ts";
import { padded, sizeOf, widenedTo, type Bounds } from "../../../ifs/geometry/bounds.ts";
import { cameraFor } from "../../../ifs/geometry/camera.ts";
import { framingOf, viewAround } from "../../../ifs/geometry/framing.ts";
import { boundsOf, sampleOf } from "../../../ifs/geometry/sample.ts";
import { shrinks } from "../../../ifs/stability.ts";
import type { Ink } from "../../../plates/colour/ink.ts";
import { LiveCanvas } from "./live-canvas.ts";

/** During a drag the view holds still or follows the fern. After it, the view settles. */
export type Framing = "hold" | "follow" | "settle";

/**
 * A box around the fern that is far quicker than framing it. The samples are chosen by the
 * weights of `steady`, so that the box glides as the maps change.
 */
function quickBox(system: System, steady: System): Bounds {
  const maps = activeMaps(system);
  if (!maps.every(shrinks)) return framingOf(system).view;
  const tips = maps.map((map) => fixedPoint(map)!);
  const chosen =
    system.length === steady.length ? system.map((map, i) => ({ ...map, p: steady[i].p })) : system;
  const branchTips = maps.slice(0, 16).flatMap((map) => tips.map((tip) => apply(map, tip)));
  return viewAround(boundsOf([...sampleOf(chosen, 2500), ...tips, ...branchTips]));
}

/** The playground's picture, and the part of the plane that it shows. */
export class Picture {
  /** The box around the fern. */
  box: Bounds = [-1, -1, 1, 1];
  /** What to frame in place of the box. */
  subject?: Bounds;
  /** The last system that could be drawn, and its ink. */
  drawn?: { system: System; ink: Ink };
  onResize?: () => void;
  readonly #canvas: LiveCanvas;
  readonly #inkOf: (color: string) => Ink;
  #size: Point;
  #settled: System = [];

  constructor(
    canvas: HTMLCanvasElement,
    inkOf: (color: string) => Ink,
    onFailure: (message: string) => void,
  ) {
    const measure = (): Point => [canvas.clientWidth || 1, canvas.clientHeight || 1];
    [this.#canvas, this.#inkOf, this.#size] = [new LiveCanvas(canvas, onFailure), inkOf, measure()];
    new ResizeObserver(() => {
      this.#size = measure();
      this.#redraw();
      this.onResize?.();
    }).observe(canvas);
  }

  /** The part of the plane on show. */
  get view(): Bounds {
    return widenedTo(this.subject ?? padded(this.box, 0.03), this.#size[0] / this.#size[1]);
  }

  get toPixels(): Affine {
    return cameraFor(this.view, ...this.#size).toPixels;
  }

  get toPercent(): Affine {
    return cameraFor(this.view, 100, 100).toPixels;
  }

  /** A distance on the screen, as a shift in the plane. */
  shiftOf([x, y]: Point): Point {
    const scale = sizeOf(this.view) / Math.max(...this.#size);
    return [scale * x, -scale * y];
  }

  draw(system: System, color: string, framing: Framing): void {
    if (framing === "settle") [this.box, this.#settled] = [framingOf(system).view, system];
    if (framing === "follow") this.box = quickBox(system, this.#settled);
    this.drawn = { system, ink: this.#inkOf(color) };
    this.#redraw();
  }

  #redraw(): void {
    const [width, height] = this.#size;
    if (this.drawn) this.#canvas.draw({ ...this.drawn, view: this.view }, width * height);
  }
}
