import { apply, compose, distance, invert, type Point, type System } from "../../ifs/affine.ts";
import { aspectOf, type Shot } from "../../ifs/geometry/shot.ts";
import { cameraAt, composeRows, depthOf, wholeView, type View } from "../../ifs/navigation/view.ts";
import { clamp } from "../../ifs/numbers.ts";
import type { PixelSize } from "../canvas.ts";
import { pageLocale } from "../locale.ts";
import { imageCorners, isInImage } from "./overlay.ts";

// The locator is a minimap: a small copy of the plate. These lengths are in its SVG's own units.
const LOCATOR_HEIGHT = 1000;
/** An outline whose corners are nearer its middle is too small to see, and a ring takes its place. */
const MIN_OUTLINE_RADIUS = 80;
const RING_RADIUS = 45;

/** "12×" or "3.1·10¹²×", from the magnification's logarithm, which never overflows. */
function formatMagnification(log10: number): string {
  const { number, decimal } = pageLocale();
  if (log10 < 5) {
    const maximumFractionDigits = log10 < 1 ? 1 : 0;
    return `${number(10 ** log10, { maximumFractionDigits })}×`;
  }
  // The allowance turns what would round to 10.0·10⁵ into 1.0·10⁶.
  const exponent = Math.floor(log10 + 0.002);
  const mantissa = 10 ** (log10 - exponent);
  const superscript = String(exponent).replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]);
  return `${decimal(mantissa.toFixed(1))}·10${superscript}×`;
}

/** Tells the reader where they are: the magnification, and a mark on the locator. */
export class Readout {
  readonly #system: System;
  readonly #shot: Shot;
  readonly #output: HTMLOutputElement;
  readonly #locator: SVGSVGElement;
  readonly #locatorSize: PixelSize;

  constructor(plate: HTMLElement, system: System, shot: Shot) {
    this.#system = system;
    this.#shot = shot;
    this.#output = plate.querySelector("output")!;
    this.#locator = plate.querySelector(".locator svg")!;
    this.#locatorSize = [LOCATOR_HEIGHT * clamp(aspectOf(shot), 0.6, 1), LOCATOR_HEIGHT];
    this.#locator.setAttribute("viewBox", `0 0 ${this.#locatorSize.join(" ")}`);

    const image = plate.querySelector("img")!;
    const thumbnail = this.#locator.previousElementSibling as HTMLElement;
    thumbnail.className = image.className;
    const fillThumbnail = (): void => {
      thumbnail.style.backgroundImage = `url("${image.currentSrc}")`;
    };
    if (image.complete) fillThumbnail();
    else image.addEventListener("load", fillThumbnail);
  }

  show(view: View, stageSize: PixelSize): void {
    this.#output.value = formatMagnification(Math.max(0, depthOf(this.#system, view)));
    this.#markLocator(view, stageSize);
  }

  #markLocator(view: View, stageSize: PixelSize): void {
    const shot = this.#shot;
    const locatorCamera = cameraAt(shot, wholeView(shot), ...this.#locatorSize);
    const stageCamera = cameraAt(shot, view, ...stageSize);
    const viewToLocator = compose(locatorCamera.toPixels, composeRows(this.#system, view.within));
    const stageToLocator = compose(viewToLocator, invert(stageCamera.toPixels));
    const centre = apply(viewToLocator, view.centre);
    const corners = imageCorners(stageSize).map((corner) => apply(stageToLocator, corner));
    const hasOutline =
      isInImage(centre, this.#locatorSize) && distance(centre, corners[0]) > MIN_OUTLINE_RADIUS;

    const [outline, ring] = this.#locator.children;
    const points = hasOutline ? corners.map((corner) => this.#clamped(corner)) : [];
    outline.setAttribute("points", points.join(" "));
    const [x, y] = this.#clamped(centre);
    ring.setAttribute("cx", String(x));
    ring.setAttribute("cy", String(y));
    ring.setAttribute("r", String(hasOutline ? 0 : RING_RADIUS));
  }

  /** A place beyond the locator is marked on the edge that leads to it. */
  #clamped([x, y]: Point): Point {
    const [width, height] = this.#locatorSize;
    return [clamp(x, 0, width), clamp(y, 0, height)];
  }
}
