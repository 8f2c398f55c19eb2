import { COEFFICIENTS, compose, IDENTITY, invert, type System } from "../../ifs/affine.ts";
import type { Camera } from "../../ifs/geometry/camera.ts";
import { smoothstep } from "../../ifs/numbers.ts";
import { hex, ROW_COLOUR_COUNT, rowColour } from "../../plates/colour/ink.ts";
import type { LiveFrame } from "./live-frame.ts";

const DURATION_MS = 1500;
/** The share of that time for which each copy is in the air. They leave one after another. */
const AIRTIME = 0.45;

/** The picture at the camera's size, in one colour if given one. It keeps its light and shade. */
function copyOf(
  picture: HTMLCanvasElement | HTMLImageElement,
  { width, height }: Camera,
  colour?: string,
): HTMLCanvasElement {
  const size = ["width", "height"].map((side) => Number(picture.getAttribute(side)));
  const copy = Object.assign(document.createElement("canvas"), { width, height });
  const context = copy.getContext("2d")!;
  const scale = Math.min(width / size[0], height / size[1]);
  const across = scale * size[0];
  const up = scale * size[1];
  const draw = (): void =>
    context.drawImage(picture, (width - across) / 2, (height - up) / 2, across, up);
  draw();
  if (!colour) return copy;
  Object.assign(context, { globalCompositeOperation: "color", fillStyle: colour });
  context.fillRect(0, 0, width, height);
  context.globalCompositeOperation = "destination-in";
  draw();
  return copy;
}

/** Sends a copy of the frame's picture through each map, as the picture itself fades. */
export async function flyCopies(
  frame: LiveFrame,
  system: System,
  camera: Camera,
  signal: AbortSignal,
): Promise<void> {
  const picture = frame.canvas.isConnected ? frame.canvas : frame.image;
  const isLoaded = picture === frame.canvas || frame.image.naturalWidth > 0;
  if (!isLoaded || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  const original = copyOf(picture, camera);
  const tints = system
    .slice(0, ROW_COLOUR_COUNT)
    .map((_, row) => copyOf(picture, camera, hex(rowColour(row))));
  const flights = system.flatMap((map, row) => {
    const landing = compose(camera.toPixels, compose(map, invert(camera.toPixels)));
    return map.p > 0 ? { landing, copy: tints[row % ROW_COLOUR_COUNT] } : [];
  });

  frame.show(new ImageData(camera.width, camera.height));
  const context = frame.canvas.getContext("2d")!;
  const start = performance.now();
  for (let time = 0; time < 1 && !signal.aborted;) {
    time = (performance.now() - start) / DURATION_MS;
    context.resetTransform();
    context.clearRect(0, 0, camera.width, camera.height);
    context.globalAlpha = 1 - 0.75 * smoothstep(4 * time) - 0.25 * smoothstep(4 * time - 3);
    context.drawImage(original, 0, 0);
    flights.forEach(({ landing, copy }, i) => {
      const departure = ((1 - AIRTIME) * i) / Math.max(1, flights.length - 1);
      const progress = (time - departure) / AIRTIME;
      // A flat map's copy stops just short, since on landing it would have no width to draw.
      const share = 0.995 * smoothstep(progress);
      const [a, b, c, d, e, f] = COEFFICIENTS.map(
        (key) => IDENTITY[key] + share * (landing[key] - IDENTITY[key]),
      );
      context.setTransform(a, c, b, d, e, f);
      context.globalAlpha = 0.8 * smoothstep(4 * progress);
      context.drawImage(copy, 0, 0);
    });
    await new Promise(requestAnimationFrame);
  }
}
