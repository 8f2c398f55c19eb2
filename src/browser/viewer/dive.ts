import { FLIGHT_SPEED, type Course } from "../../ifs/navigation/flight.ts";
import { cameraAt } from "../../ifs/navigation/view.ts";
import { nextFrame, pause, prefersStillness, type Scene } from "./animation.ts";

/** Pictures are drawn as large as they can be in about this time, and enlarged in between. */
const PICTURE_MS = 110;
const LEAST_PIXELS = 250_000;
const FIRST_PIXELS = 500_000;
/** Powers of ten by which the flight may outrun its last picture. It slows as it nears this. */
const MAX_LEAD = 0.6;
const TAKE_OFF_MS = 400;
/** How much of one picture's tone the next keeps, so that the ink does not flicker. */
const STEADY = 0.8;
const STILL_DEPTH = 1.2;
const STILL_MS = 3000;

async function showStills(scene: Scene, course: Course): Promise<void> {
  const { drawing, canvas, worker, signal } = scene;
  for (let depth = STILL_DEPTH; !signal.aborted; depth += STILL_DEPTH) {
    const view = course(depth);
    const camera = cameraAt(drawing.shot, view, ...canvas.size());
    const image = await worker.draw({ drawing, camera });
    if (!image || signal.aborted) return;
    canvas.keep(image, view);
    scene.moveTo(view);
    await pause(STILL_MS);
  }
}

async function fly(scene: Scene, course: Course): Promise<void> {
  const { drawing, canvas, worker, signal } = scene;
  let depth = 0;
  let drawnDepth = 0;

  const keepDrawing = async (): Promise<void> => {
    for (let pixels = FIRST_PIXELS, steady = 0; !signal.aborted; steady = STEADY) {
      const at = depth;
      const startedAt = performance.now();
      const view = course(at);
      const [width, height] = canvas.size(pixels);
      const camera = cameraAt(drawing.shot, view, width, height);
      const image = await worker.draw({ drawing, camera, draft: true, steady });
      if (!image || signal.aborted) return;
      canvas.keep(image, view);
      drawnDepth = at;
      const headroom = PICTURE_MS / (performance.now() - startedAt + 1);
      pixels = Math.max(LEAST_PIXELS, width * height * headroom ** 0.3);
      await nextFrame();
    }
  };
  keepDrawing();

  const startedAt = await nextFrame();
  for (let then = startedAt; !signal.aborted;) {
    scene.moveTo(course(depth));
    const now = await nextFrame();
    const room = 2 * (1 - (depth - drawnDepth) / MAX_LEAD);
    const throttle = Math.max(0, Math.min(1, room, (now - startedAt) / TAKE_OFF_MS));
    // A hidden tab gets no frames, and should not leap ahead on its return.
    depth += (throttle * FLIGHT_SPEED * Math.min(now - then, 100)) / 1000;
    then = now;
  }
}

/** Follows a course until stopped. With reduced motion, shows a still every few seconds instead. */
export function dive(scene: Scene, course: Course): Promise<void> {
  return (prefersStillness() ? showStills : fly)(scene, course);
}
