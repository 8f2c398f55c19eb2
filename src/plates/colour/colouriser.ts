// Density to pixels. A tone (how much ink, from 0 to 255) is found for each pixel, and then its colour.
import type { System } from "../../ifs/affine.ts";
import type { Camera } from "../../ifs/geometry/camera.ts";
import type { Density } from "../../ifs/render/density.ts";
import type { Drawing, Subject } from "../drawing.ts";
import { keepingLastResult } from "../last-result.ts";
import { isColouredByRow, mergeLayers, type Layers } from "../layers.ts";
import type { Raster } from "../raster.ts";
import { antialias } from "../tone/antialias.ts";
import { fitToneCurve, histogramOf, toneDensity, toneDots, type ToneCurve } from "../tone/tone.ts";
import { widenStems } from "../tone/widen-stems.ts";
import { rowColour, type Ink } from "./ink.ts";
import { pixelsByRow, pixelsByTone, type Backing } from "./pixels.ts";
import { RampFit, type RampSpread } from "./ramp-fit.ts";

export interface ColourOptions extends Backing {
  /** How much of the previous plate's tone curve and colour range to keep, from 0 to 1. */
  inertia?: number;
}

/** The ink that is used. One row of an anatomy has the row's colour, and some subjects take no ramp. */
function effectiveInk({ subject, ink }: Drawing): Ink {
  if (subject.kind === "anatomy" && subject.only !== undefined) {
    const colour = rowColour(subject.only);
    return { thin: colour, dense: colour };
  }
  const takesRamp = subject.kind !== "anatomy" && subject.kind !== "copies";
  return takesRamp ? ink : { thin: ink.thin, dense: ink.dense };
}

/** Whether the density must be rendered with tints, which place each pixel on a ramp. */
export function needsTints(drawing: Drawing): boolean {
  return effectiveInk(drawing).ramp !== undefined;
}

/** Each pixel's tone, and the density that matches those tones, in which stems may be wider. */
function toneMap(
  subject: Subject,
  density: Density,
  curve: ToneCurve,
  camera: Camera,
): { tones: Uint8Array; density: Density } {
  if (subject.kind === "chaos") {
    const dots = toneDots(density, subject.points, curve);
    if (dots) return { tones: dots, density };
  }
  const widened = isColouredByRow(subject) ? density : widenStems(density, curve, camera);
  return { tones: antialias(toneDensity(widened, curve), widened), density: widened };
}

const rampFitFor = keepingLastResult((systems: System[]) => new RampFit(systems));

/** Turns densities into pixels, and remembers how, so that an animation need not flicker. */
export class Colouriser {
  #previousCurve?: ToneCurve;
  #previousSpread?: RampSpread;

  /** `camera` is that of the whole plate. If the layers are one band of it, give its `plateCurve`. */
  colourise(
    drawing: Drawing,
    camera: Camera,
    layers: Layers,
    options: ColourOptions = {},
    plateCurve?: ToneCurve,
  ): Raster {
    return this.prepare(drawing, camera, layers, options.inertia, plateCurve)(options);
  }

  /** Does the work that is the same whatever lies behind the ink, and returns the last step. */
  prepare(
    drawing: Drawing,
    camera: Camera,
    layers: Layers,
    inertia?: number,
    plateCurve?: ToneCurve,
  ): (backing: Backing) => Raster {
    const { subject } = drawing;
    const merged = mergeLayers(layers);
    const curve =
      plateCurve ?? fitToneCurve(histogramOf(merged.values), this.#previousCurve, inertia);
    this.#previousCurve = curve;

    const { tones, density } = toneMap(subject, merged, curve, camera);
    const { width, height } = density;
    if (isColouredByRow(subject)) {
      return (backing) => ({ width, height, bytes: pixelsByRow(tones, layers, density, backing) });
    }

    const ink = effectiveInk(drawing);
    if (!ink.ramp) {
      return (backing) => ({ width, height, bytes: pixelsByTone(tones, ink, backing) });
    }

    const fit = rampFitFor(subject.kind === "family" ? subject.family : [subject.system]);
    const { positions, spread } = fit.place(density, tones, camera, this.#previousSpread, inertia);
    this.#previousSpread = spread;
    return (backing) => ({ width, height, bytes: pixelsByTone(tones, ink, backing, positions) });
  }
}
