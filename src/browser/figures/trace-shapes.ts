import { apply, invert, type Point } from "../../ifs/affine.ts";
import { hasArea } from "../../ifs/geometry/polygon.ts";
import type { Shot } from "../../ifs/geometry/shot.ts";
import { clamp } from "../../ifs/numbers.ts";
import type { LiveFrame } from "./live-frame.ts";

const PEN = { strokeStyle: "#56635a", fillStyle: "#56635a40", lineJoin: "round" };
const PEN_WIDTH_CSS_PIXELS = 2;

interface Listeners {
  onStart: () => void;
  /** Given the stroke in the table's coordinates, or null if it encloses nothing. */
  onEnd: (shape: Point[] | null) => void;
}

/** Lets the reader draw an outline on the figure, whenever its mount is "traceable". */
export function traceShapes(frame: LiveFrame, shot: Shot, { onStart, onEnd }: Listeners): void {
  const { mount, canvas } = frame;
  mount.addEventListener("dragstart", (event) => event.preventDefault());
  mount.addEventListener("pointerdown", (down) => {
    if (!mount.classList.contains("traceable") || down.button !== 0 || !down.isPrimary) return;
    onStart();
    mount.classList.add("tracing");
    const { width, height, toPixels } = frame.cameraFor(shot);
    frame.show(new ImageData(width, height));
    const context = canvas.getContext("2d")!;
    Object.assign(context, PEN);
    context.lineWidth = (PEN_WIDTH_CSS_PIXELS * width) / mount.clientWidth;

    const stroke: Point[] = [];
    const extend = ({ clientX, clientY, pointerId }: PointerEvent): void => {
      if (pointerId !== down.pointerId) return;
      const box = mount.getBoundingClientRect();
      const x = clamp((clientX - box.left) / box.width, 0, 1) * width;
      const y = clamp((clientY - box.top) / box.height, 0, 1) * height;
      stroke.push([x, y]);
      context.lineTo(x, y);
      context.clearRect(0, 0, width, height);
      context.fill("evenodd");
      context.stroke();
    };
    const finish = (): void => {
      mount.removeEventListener("pointermove", extend);
      mount.classList.remove("tracing");
      const shape = stroke.map((point) => apply(invert(toPixels), point));
      onEnd(hasArea(shape) ? shape : null);
    };
    extend(down);
    mount.setPointerCapture(down.pointerId);
    mount.addEventListener("pointermove", extend);
    mount.addEventListener("lostpointercapture", finish, { once: true });
  });
}
