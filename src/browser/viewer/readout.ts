import { apply, compose, invert, type Point, type System } from "../../ifs/affine.ts";
import { aspectOf, type Shot } from "../../ifs/geometry/shot.ts";
import { cameraAt, copyOf, depthOf, wholeView, type View } from "../../ifs/navigation/view.ts";
import type { Size } from "./moves.ts";

/** The locator's own units, along its height. */
const SIDE = 1000;
/** A frame smaller than this in the locator is too small to see, and a ring marks the place. */
const LEAST_FRAME = 80;

/** "12×" or "3.1·10¹²×", from the magnification's logarithm, which never overflows. */
export function magnification(log10: number): string {
  if (log10 < 5) {
    return `${(10 ** log10).toLocaleString("en", { maximumFractionDigits: log10 < 1 ? 1 : 0 })}×`;
  }
  const power = Math.floor(log10 + 0.002);
  const exponent = String(power).replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]);
  return `${(10 ** (log10 - power)).toFixed(1)}·10${exponent}×`;
}

/** Tells the reader where they are: the magnification, and a mark on a small copy of the plate. */
export class Readout {
  readonly #system: System;
  readonly #shot: Shot;
  readonly #output: HTMLOutputElement;
  readonly #locator: SVGSVGElement;
  readonly #width: number;

  constructor(plate: HTMLElement, system: System, shot: Shot) {
    this.#system = system;
    this.#shot = shot;
    this.#output = plate.querySelector("output")!;
    this.#locator = plate.querySelector(".locator svg")!;
    this.#width = SIDE * Math.max(0.6, Math.min(1, aspectOf(shot)));
    this.#locator.setAttribute("viewBox", `0 0 ${this.#width} ${SIDE}`);

    const image = plate.querySelector("img")!;
    const copy = this.#locator.previousElementSibling as HTMLElement;
    copy.className = image.className;
    const fill = (): string => (copy.style.backgroundImage = `url("${image.currentSrc}")`);
    if (image.complete) fill();
    else image.addEventListener("load", fill);
  }

  show(view: View, [width, height]: Size): void {
    const system = this.#system;
    const shot = this.#shot;
    this.#output.value = magnification(Math.max(0, depthOf(system, view)));

    const small = cameraAt(shot, wholeView(shot), this.#width, SIDE).toPixels;
    const toLocator = compose(small, copyOf(system, view.within));
    const fromStage = compose(toLocator, invert(cameraAt(shot, view, width, height).toPixels));
    // prettier-ignore
    const corners: Point[] = [[0, 0], [width, 0], [width, height], [0, height]];
    const frame = corners.map((corner) => apply(fromStage, corner));
    const [x, y] = apply(toLocator, view.centre);
    const isInside = x >= 0 && x <= this.#width && y >= 0 && y <= SIDE;
    const hasFrame = isInside && Math.hypot(frame[0][0] - x, frame[0][1] - y) > LEAST_FRAME;

    const [polygon, ring] = this.#locator.children;
    const [cx, cy] = this.#kept([x, y]);
    polygon.setAttribute("points", hasFrame ? frame.map((at) => this.#kept(at)).join(" ") : "");
    for (const [name, value] of Object.entries({ cx, cy, r: hasFrame ? 0 : 45 })) {
      ring.setAttribute(name, String(value));
    }
  }

  /** A place beyond the locator is marked on the edge that leads to it. */
  #kept([x, y]: Point): Point {
    return [Math.max(0, Math.min(this.#width, x)), Math.max(0, Math.min(SIDE, y))];
  }
}
