// Paints away from the page's thread, with the same core that made the plates.
import { Attractor } from "../ifs/attractor.ts";
import type { Camera } from "../ifs/camera.ts";
import { cameraOf, fittedTo } from "../ifs/shot.ts";
import { shotFor, type Drawing } from "../plates/drawing.ts";
import { inked } from "../plates/ink.ts";
import { paint } from "../plates/paint.ts";
import { toneDensity } from "../plates/tone.ts";

export interface Order {
  drawing: Drawing;
  camera: Camera;
  draft?: boolean;
  /** Keeps only the camera's size, and frames the subject afresh. */
  reframe?: boolean;
}

/** Its clouds serve every view, so the last attractor is kept. */
let last: { table: string; attractor: Attractor } | undefined;

function pixelsFor({ drawing, camera, draft, reframe }: Order): Uint8ClampedArray<ArrayBuffer> {
  const { subject, shot, ink } = drawing;
  const { width, height } = camera;
  if (reframe) {
    const whole = shotFor(subject, { ...shot, view: undefined });
    return paint(drawing, cameraOf(fittedTo(whole, width, height), width, height));
  }
  if (subject.kind !== "exact") return paint(drawing, camera);
  const table = JSON.stringify(subject.system);
  if (last?.table !== table) last = { table, attractor: new Attractor(subject.system) };
  return inked(toneDensity(last.attractor.render(camera, { draft })), ink);
}

addEventListener("message", ({ data: order }: MessageEvent<Order>) => {
  const image = new ImageData(pixelsFor(order), order.camera.width);
  postMessage(image, { transfer: [image.data.buffer] });
});
