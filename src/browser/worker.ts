// Draws off the page's thread, with the renderer that made the prerendered plates.
import type { Camera } from "../ifs/geometry/camera.ts";
import { cameraOf, fittedTo } from "../ifs/geometry/shot.ts";
import { shotFor, type Drawing } from "../plates/drawing.ts";
import type { Raster } from "../plates/raster.ts";
import { Renderer, type DrawOptions } from "../plates/renderer.ts";

export interface DrawRequest extends DrawOptions {
  drawing: Drawing;
  camera: Camera;
  /** Keeps only the camera's size, and frames the subject afresh. */
  reframe?: boolean;
  /** Asks for this worker's last image with less grain. The answer is null once none shows. */
  refine?: boolean;
}

const renderer = new Renderer();

function reframedCamera({ subject, shot }: Drawing, { width, height }: Camera): Camera {
  const whole = shotFor(subject, { ...shot, view: undefined });
  return cameraOf(fittedTo(whole, width, height), width, height);
}

function render(request: DrawRequest): Raster | null {
  const { drawing, camera, reframe, refine } = request;
  if (refine) return renderer.refine();
  return renderer.draw(drawing, reframe ? reframedCamera(drawing, camera) : camera, request);
}

addEventListener("message", ({ data: request }: MessageEvent<DrawRequest>) => {
  const raster = render(request);
  const image = raster && new ImageData(raster.bytes, raster.width);
  postMessage(image, { transfer: image ? [image.data.buffer] : [] });
});
