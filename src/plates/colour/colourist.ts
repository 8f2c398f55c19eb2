import type { System } from "../../ifs/affine.ts";
import type { Camera } from "../../ifs/geometry/camera.ts";
import type { Drawing } from "../drawing.ts";
import { isByRow, totalOf, type Layers } from "../layers.ts";
import { smoothed } from "../tone/smooth.ts";
import { curveOf, histogramOf, toneDensity, toneDots, type Curve } from "../tone/tone.ts";
import { stemRadius, widened } from "../tone/widen.ts";
import { rowColour, type Ink } from "./ink.ts";
import { pixelsByRow, pixelsByTone, type Backing } from "./pixels.ts";
import { RampFit, type Opening } from "./ramp-fit.ts";

/** RGBA pixels, from the top row down. */
export interface Raster {
  width: number;
  height: number;
  bytes: Uint8ClampedArray<ArrayBuffer>;
}

export interface ColourOptions extends Backing {
  /** How much of the last picture's tone and colour range to keep, from 0 to 1. */
  steady?: number;
}

/** The drawing's ink, as far as its subject can take it. */
export function inkOf({ subject, ink }: Drawing): Ink {
  if (subject.kind === "anatomy" && subject.only !== undefined) {
    return { thin: rowColour(subject.only), dense: rowColour(subject.only) };
  }
  const hasTints = subject.kind !== "anatomy" && subject.kind !== "copies";
  return hasTints ? ink : { thin: ink.thin, dense: ink.dense };
}

/** Turns densities into pixels, and remembers how, so that a series of pictures can be steady. */
export class Colourist {
  #curve?: Curve;
  #opening?: Opening;
  #ramp?: { tables: string; fit: RampFit };

  /** `camera` is that of the whole picture. If the layers are one band of it, give its `curve`. */
  colour(
    drawing: Drawing,
    camera: Camera,
    layers: Layers,
    options: ColourOptions = {},
    curve?: Curve,
  ): Raster {
    const { subject } = drawing;
    let total = totalOf(layers);
    const { width, height } = total;
    this.#curve = curve ??= curveOf(histogramOf(total.values), this.#curve, options.steady);
    const dots = subject.kind === "chaos" ? toneDots(total, subject.points, curve) : null;
    const radius = stemRadius(Math.max(camera.width, camera.height));
    if (radius && !dots && !isByRow(subject)) total = widened(total, curve, radius);
    const tones = dots ?? smoothed(toneDensity(total, curve), total);
    if (isByRow(subject)) {
      return { width, height, bytes: pixelsByRow(tones, layers, total, options) };
    }

    const ink = inkOf(drawing);
    if (!ink.ramp) return { width, height, bytes: pixelsByTone(tones, ink, options) };
    const fit = this.#fitTo(subject.kind === "family" ? subject.family : [subject.system]);
    const { positions, opening } = fit.place(total, tones, camera, this.#opening, options.steady);
    this.#opening = opening;
    return { width, height, bytes: pixelsByTone(tones, ink, options, positions) };
  }

  #fitTo(family: readonly System[]): RampFit {
    const tables = JSON.stringify(family);
    if (this.#ramp?.tables !== tables) this.#ramp = { tables, fit: new RampFit(family) };
    return this.#ramp.fit;
  }
}
