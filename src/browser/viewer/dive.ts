// The Dive button. A depth is a magnification in powers of ten.
import { FLIGHT_SPEED, type Course } from "../../ifs/navigation/flight.ts";
import { cameraAt } from "../../ifs/navigation/view.ts";
import { clamp } from "../../ifs/numbers.ts";
import { nextFrame, prefersReducedMotion, sleep } from "../animation.ts";
import type { AnimationContext } from "./animation-context.ts";

/** Images are drawn as large as they can be in about this time, and enlarged in between. */
const TARGET_DRAW_MS = 110;
const FIRST_PIXELS = 500_000;
/** A machine too slow for this many gets a slower dive, and not a blurred one. */
const MIN_PIXELS = 250_000;
/** At 1, each image's size would make up the last one's whole error in time. Less is steadier. */
const RESIZE_GAIN = 0.3;
/** How much of one image's tone the next keeps, so that the ink does not flicker. */
const TONE_SMOOTHING = 0.8;

/** The depth by which the view may outrun its last image. It slows from half of this. */
const MAX_LEAD = 0.6;
const EASE_IN_MS = 400;
/** A hidden tab gets no frames, and should not leap ahead on its return. */
const MAX_FRAME_MS = 100;

/** With reduced motion, each still is this much deeper than the last. */
const STILL_DEPTH_STEP = 1.2;
const STILL_MS = 3000;

/** Shared by the loop that moves the view and the slower one that draws it. */
interface Depths {
  shown: number;
  drawn: number;
}

/** Follows a course until stopped. With reduced motion, shows a still every few seconds instead. */
export function dive(context: AnimationContext, course: Course): Promise<void> {
  if (prefersReducedMotion()) return showStills(context, course);
  const depths = { shown: 0, drawn: 0 };
  keepDrawing(context, course, depths);
  return keepMoving(context, course, depths);
}

async function showStills(context: AnimationContext, course: Course): Promise<void> {
  const { drawing, canvas, worker, moveTo, signal } = context;
  for (let depth = STILL_DEPTH_STEP; !signal.aborted; depth += STILL_DEPTH_STEP) {
    const view = course(depth);
    const camera = cameraAt(drawing.shot, view, ...canvas.size());
    const image = await worker.draw({ drawing, camera });
    if (!image || signal.aborted) return;
    canvas.addImage(image, view);
    moveTo(view);
    await sleep(STILL_MS);
  }
}

async function keepDrawing(
  { drawing, canvas, worker, signal }: AnimationContext,
  course: Course,
  depths: Depths,
): Promise<void> {
  let pixels = FIRST_PIXELS;
  let smoothing = 0;
  while (!signal.aborted) {
    const depth = depths.shown;
    const startedAt = performance.now();
    const view = course(depth);
    const [width, height] = canvas.size(pixels);
    const camera = cameraAt(drawing.shot, view, width, height);
    const image = await worker.draw({ drawing, camera, draft: true, inertia: smoothing });
    if (!image || signal.aborted) return;
    canvas.addImage(image, view);
    depths.drawn = depth;

    const headroom = TARGET_DRAW_MS / (performance.now() - startedAt + 1);
    pixels = Math.max(MIN_PIXELS, width * height * headroom ** RESIZE_GAIN);
    smoothing = TONE_SMOOTHING;
    await nextFrame();
  }
}

async function keepMoving(
  { moveTo, signal }: AnimationContext,
  course: Course,
  depths: Depths,
): Promise<void> {
  const startedAt = await nextFrame();
  let lastFrameAt = startedAt;
  while (!signal.aborted) {
    moveTo(course(depths.shown));
    const now = await nextFrame();
    const lead = depths.shown - depths.drawn;
    const leadLimit = 2 * (1 - lead / MAX_LEAD);
    const easeInLimit = (now - startedAt) / EASE_IN_MS;
    const throttle = clamp(Math.min(leadLimit, easeInLimit), 0, 1);
    const frameMs = Math.min(now - lastFrameAt, MAX_FRAME_MS);
    depths.shown += (throttle * FLIGHT_SPEED * frameMs) / 1000;
    lastFrameAt = now;
  }
}
