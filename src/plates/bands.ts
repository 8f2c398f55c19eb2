// Draws a large plate in horizontal bands, so that it need never be in memory whole.
import type { Camera } from "../ifs/geometry/camera.ts";
import { Attractor } from "../ifs/render/attractor.ts";
import type { RenderTask } from "../ifs/render/task.ts";
import { Colouriser, needsTints, type ColourOptions } from "./colour/colouriser.ts";
import type { Drawing } from "./drawing.ts";
import type { Raster } from "./raster.ts";
import { drawPlate } from "./renderer.ts";
import { fitToneCurve, histogramOf, type ToneCurve } from "./tone/tone.ts";
import { wideningReach } from "./tone/widen-stems.ts";

/** Larger bands take more memory, and smaller ones draw more rows twice, where they overlap. */
const BAND_PIXELS = 3e6;
/** The rows of overlap that keep anti-aliasing from leaving a seam between bands. */
const ANTIALIAS_OVERLAP = 4;

/** What all the bands of a plate share. */
interface BandPlan {
  task: RenderTask;
  curve: ToneCurve;
}

/** The whole plate's tone curve, from a histogram that is gathered a band at a time. */
function curveOverBands(task: RenderTask, height: number, bandHeight: number): ToneCurve {
  let histogram: Uint32Array | undefined;
  for (let top = 0; top < height; top += bandHeight) {
    const band = task.band(top, Math.min(bandHeight, height - top));
    histogram = histogramOf(band.values, histogram);
  }
  return fitToneCurve(histogram!);
}

/** Null for a plate that cannot be drawn in bands, or is too small to gain by it. */
function planBands(drawing: Drawing, camera: Camera, bandHeight: number): BandPlan | null {
  const { subject } = drawing;
  if (subject.kind !== "exact" || camera.height <= 2 * bandHeight) return null;

  const attractor = new Attractor(subject.system);
  const task = attractor.plan(camera, { tinted: needsTints(drawing) });
  if (!task.isExact || task.isCloseUp) return null;

  // The curve needs only quantiles, which a draft gives sooner.
  const draft = attractor.plan(camera, { draft: true });
  const curve = curveOverBands(draft.isExact ? draft : task, camera.height, bandHeight);
  return { task, curve };
}

/** From the top down. A close-up, or a plate that needs the chaos game, comes as one band. */
export function* drawBands(
  drawing: Drawing,
  camera: Camera,
  options: ColourOptions = {},
  bandHeight = Math.ceil(BAND_PIXELS / camera.width),
): Generator<Raster> {
  const plan = planBands(drawing, camera, bandHeight);
  if (!plan) {
    yield drawPlate(drawing, camera, options);
    return;
  }

  const { width, height } = camera;
  const rowBytes = 4 * width;
  const overlap = ANTIALIAS_OVERLAP + wideningReach(camera);
  const colouriser = new Colouriser();
  for (let top = 0; top < height; top += bandHeight) {
    const bottom = Math.min(height, top + bandHeight);
    const paddedTop = Math.max(0, top - overlap);
    const paddedBottom = Math.min(height, bottom + overlap);
    const density = plan.task.band(paddedTop, paddedBottom - paddedTop);
    const padded = colouriser.colourise(drawing, camera, [density], options, plan.curve);
    const bytes = padded.bytes.subarray(
      rowBytes * (top - paddedTop),
      rowBytes * (bottom - paddedTop),
    );
    yield { width, height: bottom - top, bytes };
  }
}
