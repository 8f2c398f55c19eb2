// The copy machine's animation from one round to the next. Its time runs from 0 to 1.
import { compose, invert, type Affine, type System } from "../../ifs/affine.ts";
import type { Camera } from "../../ifs/geometry/camera.ts";
import { smoothstep } from "../../ifs/numbers.ts";
import { ROW_COLOUR_COUNT, rowColour } from "../../plates/colour/ink.ts";
import { hex } from "../../plates/colour/rgb.ts";
import {
  lerpFromIdentity,
  nextFrame,
  prefersReducedMotion,
  setCanvasTransform,
} from "../animation.ts";
import { declaredSizeOf } from "../canvas.ts";
import type { LiveFrame } from "./live-frame.ts";

const DURATION_MS = 1500;
/** The share of the time for which each copy is in the air. They leave one after another. */
const AIRTIME = 0.45;
/** A copy stops just short, since on landing a flat map's would have no width to draw. */
const SHARE_FLOWN = 0.995;
const COPY_OPACITY = 0.8;

type Source = HTMLCanvasElement | HTMLImageElement;

interface Copy {
  image: HTMLCanvasElement;
  /** Its row's map, in pixels. */
  landing: Affine;
}

/** Sends a copy of the frame's image through each map, as the image itself fades. */
export async function flyCopies(
  frame: LiveFrame,
  system: System,
  camera: Camera,
  signal: AbortSignal,
): Promise<void> {
  const source = frame.canvas.isConnected ? frame.canvas : frame.prerendered;
  const isLoaded = source === frame.canvas || frame.prerendered.naturalWidth > 0;
  if (!isLoaded || prefersReducedMotion()) return;
  const original = snapshot(source, camera);
  const copies = copiesOf(source, system, camera);

  frame.show(new ImageData(camera.width, camera.height));
  const context = frame.canvas.getContext("2d")!;
  const startedAt = performance.now();
  let time = 0;
  while (time < 1 && !signal.aborted) {
    time = (performance.now() - startedAt) / DURATION_MS;
    context.resetTransform();
    context.clearRect(0, 0, camera.width, camera.height);
    // The original loses most of its opacity in the first quarter, and the rest in the last.
    context.globalAlpha = 1 - 0.75 * smoothstep(4 * time) - 0.25 * smoothstep(4 * time - 3);
    context.drawImage(original, 0, 0);
    drawCopies(context, copies, time);
    await nextFrame();
  }
}

function drawCopies(context: CanvasRenderingContext2D, copies: Copy[], time: number): void {
  copies.forEach(({ image, landing }, i) => {
    const departure = ((1 - AIRTIME) * i) / Math.max(1, copies.length - 1);
    const progress = (time - departure) / AIRTIME;
    setCanvasTransform(context, lerpFromIdentity(landing, SHARE_FLOWN * smoothstep(progress)));
    // It fades in over the first quarter of its way.
    context.globalAlpha = COPY_OPACITY * smoothstep(4 * progress);
    context.drawImage(image, 0, 0);
  });
}

/** One for each row that is ever chosen. Rows of one colour share an image. */
function copiesOf(source: Source, system: System, camera: Camera): Copy[] {
  const { toPixels } = camera;
  const images = system
    .slice(0, ROW_COLOUR_COUNT)
    .map((_, row) => snapshot(source, camera, hex(rowColour(row))));
  return system.flatMap((map, row) => {
    const landing = compose(toPixels, compose(map, invert(toPixels)));
    return map.p > 0 ? { image: images[row % ROW_COLOUR_COUNT], landing } : [];
  });
}

/** The source at the camera's size, in one colour if given one. It keeps its light and shade. */
function snapshot(source: Source, { width, height }: Camera, colour?: string): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const context = canvas.getContext("2d")!;
  drawContained(context, source);
  if (!colour) return canvas;
  context.globalCompositeOperation = "color";
  context.fillStyle = colour;
  context.fillRect(0, 0, width, height);
  // The fill covered the bare paper too, so mask it with the source.
  context.globalCompositeOperation = "destination-in";
  drawContained(context, source);
  return canvas;
}

/** As CSS's `object-fit: contain` would place it. */
function drawContained(context: CanvasRenderingContext2D, source: Source): void {
  const { canvas } = context;
  const [sourceWidth, sourceHeight] = declaredSizeOf(source);
  const scale = Math.min(canvas.width / sourceWidth, canvas.height / sourceHeight);
  const width = scale * sourceWidth;
  const height = scale * sourceHeight;
  const left = (canvas.width - width) / 2;
  const top = (canvas.height - height) / 2;
  context.drawImage(source, left, top, width, height);
}
