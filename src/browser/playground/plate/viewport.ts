import type { Design, Pose } from "../../../formats/design/design.ts";
import {
  activeMaps,
  apply,
  conjugate,
  fixedPoint,
  invert,
  type Affine,
  type Point,
  type System,
} from "../../../ifs/affine.ts";
import { boundsOf, padded, type Bounds } from "../../../ifs/geometry/bounds.ts";
import { framingOf, viewAround } from "../../../ifs/geometry/framing.ts";
import { sampleOf } from "../../../ifs/geometry/sample.ts";
import { cameraOf, fittedTo, orientationOf, type Shot } from "../../../ifs/geometry/shot.ts";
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

const PLAIN_POSE = { rotate: 0, stretch: 1 };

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
  /** While this is set, the view frames it in place of the fern, neither turned nor stretched. */
  pinnedBounds?: Bounds;
  onResize?: () => void;
  readonly #canvas: LiveCanvas;
  readonly #inks: ReadonlyMap<string, Ink>;
  #cssSize: Point;
  /** The last system that could be drawn, and its ink. */
  #drawn?: { system: System; ink: Ink };
  /** How the fern is turned and stretched, with its bounds as it then lies. */
  #shot: Shot = { view: this.bounds, ...PLAIN_POSE };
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

  /** What fills the canvas. */
  get shot(): Shot {
    const framed = this.pinnedBounds
      ? { view: this.pinnedBounds, ...PLAIN_POSE }
      : { ...this.#shot, view: padded(this.#shot.view, MARGIN) };
    return fittedTo(framed, ...this.#cssSize);
  }

  /** Takes the plane to CSS pixels from the canvas's top left corner. */
  get toPixels(): Affine {
    return cameraOf(this.shot, ...this.#cssSize).toPixels;
  }

  /** Takes the plane to percentages of the canvas's width and height. */
  get toPercent(): Affine {
    return cameraOf(this.shot, 100, 100).toPixels;
  }

  /** An offset in CSS pixels, as an offset in the plane. */
  offsetInPlane(offset: Point): Point {
    return apply({ ...invert(this.toPixels), e: 0, f: 0 }, offset);
  }

  /** A drawing of any system, with the framing and ink of the fern on show. */
  drawingOf(system: System): Drawing {
    return { subject: { kind: "exact", system }, shot: this.#shot, ink: this.#drawn!.ink };
  }

  draw(system: System, design: Design, viewUpdate: ViewUpdate): void {
    if (viewUpdate === "settle") this.#settled = system;
    if (viewUpdate !== "hold") this.#frame(system, design, viewUpdate);
    this.#drawn = { system, ink: this.#inks.get(design.color) ?? INKS.green };
    this.#redraw();
  }

  #frame(system: System, { rotate = 0, stretch = 1 }: Pose, viewUpdate: ViewUpdate): void {
    const boundsFor = (maps: System): Bounds =>
      viewUpdate === "settle" ? framingOf(maps).view : estimatedBounds(maps, this.#settled);
    this.bounds = boundsFor(system);
    const view = rotate ? boundsFor(conjugate(system, orientationOf({ rotate }))) : this.bounds;
    this.#shot = { view, rotate, stretch };
  }

  #redraw(): void {
    if (!this.#drawn) return;
    const [width, height] = this.#cssSize;
    this.#canvas.draw({ ...this.#drawn, shot: this.shot, cssArea: width * height });
  }
}
