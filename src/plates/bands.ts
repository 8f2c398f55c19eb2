import type { Camera } from "../ifs/geometry/camera.ts";
import { Attractor } from "../ifs/render/attractor.ts";
import type { Exposure } from "../ifs/render/exposure.ts";
import { Colourist, type ColourOptions, type Raster } from "./colour/colourist.ts";
import type { Drawing } from "./drawing.ts";
import { drawPlate } from "./renderer.ts";
import { curveOf, histogramOf, type Curve } from "./tone/tone.ts";
import { REACH, stemRadius } from "./tone/widen.ts";

const BAND_PIXELS = 3e6;

/** The curve of the whole picture, whose bands each hold values as shares of the whole. */
function curveAcross(exposure: Exposure, height: number, rows: number): Curve {
  let counts: Uint32Array | undefined;
  for (let top = 0; top < height; top += rows) {
    counts = histogramOf(exposure.band(top, Math.min(rows, height - top)).values, counts);
  }
  return curveOf(counts!);
}

/**
 * A large plate as strips from the top down, so that it need never be in memory whole. A close-up
 * or a picture that is left to chance cannot be drawn so, and comes as one strip.
 */
export function* drawBands(
  drawing: Drawing,
  camera: Camera,
  options: ColourOptions = {},
  rows = Math.ceil(BAND_PIXELS / camera.width),
): Generator<Raster> {
  const { subject, ink } = drawing;
  const { width, height } = camera;
  const attractor = subject.kind === "exact" && height > 2 * rows && new Attractor(subject.system);
  const exposure = attractor && attractor.plan(camera, { tinted: !!ink.ramp });
  if (!exposure || !exposure.isExact || exposure.isCloseUp) {
    return yield drawPlate(drawing, camera, options);
  }

  const draft = attractor.plan(camera, { draft: true });
  const curve = curveAcross(draft.isExact ? draft : exposure, height, rows);
  const colourist = new Colourist();
  // Widening and smoothing look at nearby rows.
  const margin = 4 + Math.ceil(REACH * stemRadius(Math.max(width, height)));
  for (let top = 0; top < height; top += rows) {
    const bottom = Math.min(height, top + rows);
    const first = Math.max(0, top - margin);
    const band = exposure.band(first, Math.min(height, bottom + margin) - first);
    const { bytes } = colourist.colour(drawing, camera, [band], options, curve);
    const [from, to] = [top, bottom].map((row) => 4 * width * (row - first));
    yield { width, height: bottom - top, bytes: bytes.subarray(from, to) };
  }
}
