import {
  activeMaps,
  apply,
  fixedPoint,
  type Affine,
  type Point,
  type System,
} from "../../../ifs/affine.ts";
import { boundsOf, padded, sizeOf, widenedTo, type Bounds } from "../../../ifs/geometry/bounds.ts";
import { cameraFor } from "../../../ifs/geometry/camera.ts";
import { framingOf, viewAround } from "../../../ifs/geometry/framing.ts";
import { sampleOf } from "../../../ifs/geometry/sample.ts";
import { shrinks } from "../../../ifs/stability.ts";
import { INKS, type Ink } from "../../../plates/colour/ink.ts";
import type { Drawing } from "../../../plates/drawing.ts";
import { LiveCanvas } from "./live-canvas.ts";

/**
 * During a drag the view holds still, or follows an estimate of the fern's bounds. After the drag
 * it settles on the true ones.
 */
export type ViewUpdate = "hold" | "follow" | "settle";

/** The room left around the fern, as a share of its size. */
const MARGIN = 0.03;
/** More points make a closer estimate of the bounds, and cost time at every move of a drag. */
const ESTIMATE_POINTS = 2500;
/** Each of this many maps is applied to every fixed point, which bounds the cost of a long table. */
const ESTIMATE_MAPS = 16;

function withProbabilitiesOf(other: System, system: System): System {
  if (system.length !== other.length) return system;
  return system.map((map, i) => ({ ...map, p: other[i].p }));
}

/**
 * Bounds that are far quicker to find than the true ones. The chaos game takes its probabilities
 * from `settled`, so it picks the same maps every time, and the bounds glide as those change.
 */
function estimatedBounds(system: System, settled: System): Bounds {
  const maps = activeMaps(system);
  if (!maps.every(shrinks)) return framingOf(system).view;
  const sample = sampleOf(withProbabilitiesOf(settled, system), ESTIMATE_POINTS);
  // The game seldom reaches the tips, which are the fixed points and their images.
  const tips = maps.map((map) => fixedPoint(map)!);
  const branchTips = maps
    .slice(0, ESTIMATE_MAPS)
    .flatMap((map) => tips.map((tip) => apply(map, tip)));
  return viewAround(boundsOf([...sample, ...tips, ...branchTips]));
}

function cssSizeOf({ clientWidth, clientHeight }: Element): Point {
  return [clientWidth || 1, clientHeight || 1];
}

/** The playground's plate, and the region of the plane that it shows. */
export class PlateViewport {
  /** The fern's bounds. */
  bounds: Bounds = [-1, -1, 1, 1];
  /** While this is set, the view frames it in place of the fern. */
  pinnedBounds?: Bounds;
  onResize?: () => void;
  readonly #canvas: LiveCanvas;
  readonly #inks: ReadonlyMap<string, Ink>;
  #cssSize: Point;
  /** The last system that could be drawn, and its ink. */
  #drawn?: { system: System; ink: Ink };
  /** The system on which the view last settled. */
  #settled: System = [];

  constructor(
    canvas: HTMLCanvasElement,
    inks: ReadonlyMap<string, Ink>,
    onFailure: (message: string) => void,
  ) {
    this.#canvas = new LiveCanvas(canvas, onFailure);
    this.#inks = inks;
    this.#cssSize = cssSizeOf(canvas);
    new ResizeObserver(() => {
      this.#cssSize = cssSizeOf(canvas);
      this.#redraw();
      this.onResize?.();
    }).observe(canvas);
  }

  /** The region of the plane that fills the canvas. */
  get view(): Bounds {
    const [width, height] = this.#cssSize;
    return widenedTo(this.pinnedBounds ?? padded(this.bounds, MARGIN), width / height);
  }

  /** Takes the plane to CSS pixels from the canvas's top left corner. */
  get toPixels(): Affine {
    return cameraFor(this.view, ...this.#cssSize).toPixels;
  }

  /** Takes the plane to percentages of the canvas's width and height. */
  get toPercent(): Affine {
    return cameraFor(this.view, 100, 100).toPixels;
  }

  /** An offset in CSS pixels, with y downward, as an offset in the plane, with y upward. */
  offsetInPlane([x, y]: Point): Point {
    const scale = sizeOf(this.view) / Math.max(...this.#cssSize);
    return [scale * x, -scale * y];
  }

  /** A drawing of any system, with the bounds and ink of the fern on show. */
  drawingOf(system: System): Drawing {
    const shot = { view: this.bounds, rotate: 0, stretch: 1 };
    return { subject: { kind: "exact", system }, shot, ink: this.#drawn!.ink };
  }

  draw(system: System, color: string, viewUpdate: ViewUpdate): void {
    if (viewUpdate === "settle") {
      this.bounds = framingOf(system).view;
      this.#settled = system;
    } else if (viewUpdate === "follow") {
      this.bounds = estimatedBounds(system, this.#settled);
    }
    this.#drawn = { system, ink: this.#inks.get(color) ?? INKS.green };
    this.#redraw();
  }

  #redraw(): void {
    if (!this.#drawn) return;
    const [width, height] = this.#cssSize;
    this.#canvas.draw({ ...this.#drawn, view: this.view, cssArea: width * height });
  }
}
