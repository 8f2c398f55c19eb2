// Draws away from the page's thread, with the same core that made the plates.
import type { Camera } from "../ifs/geometry/camera.ts";
import { cameraOf, fittedTo } from "../ifs/geometry/shot.ts";
import { shotFor, type Drawing } from "../plates/drawing.ts";
import { Renderer, type DrawOptions } from "../plates/renderer.ts";

export interface DrawRequest extends DrawOptions {
  drawing: Drawing;
  camera: Camera;
  /** Keeps only the camera's size, and frames the subject afresh. */
  reframe?: boolean;
  /** Asks for this worker's last picture with less grain. The answer is null once none shows. */
  refine?: boolean;
}

const renderer = new Renderer();

function reframed({ drawing: { subject, shot }, camera: { width, height } }: DrawRequest): Camera {
  const whole = shotFor(subject, { ...shot, view: undefined });
  return cameraOf(fittedTo(whole, width, height), width, height);
}

addEventListener("message", ({ data: request }: MessageEvent<DrawRequest>) => {
  const raster = request.refine
    ? renderer.refine()
    : renderer.draw(request.drawing, request.reframe ? reframed(request) : request.camera, request);
  const image = raster && new ImageData(raster.bytes, raster.width);
  postMessage(image, { transfer: image ? [image.data.buffer] : [] });
});
