import { apply, invert, type Point } from "../../ifs/affine.ts";
import { hasArea } from "../../ifs/geometry/polygon.ts";
import type { Shot } from "../../ifs/geometry/shot.ts";
import type { LiveFrame } from "./live-frame.ts";

interface Listeners {
  onStart: () => void;
  /** Given the stroke in the table's coordinates, or null if it encloses nothing. */
  onEnd: (shape: Point[] | null) => void;
}

/** Lets the reader draw an outline on the picture, whenever its mount is "traceable". */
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
    Object.assign(context, { strokeStyle: "#56635a", fillStyle: "#56635a40", lineJoin: "round" });
    context.lineWidth = (2 * width) / mount.clientWidth;

    const stroke: Point[] = [];
    const extend = ({ clientX, clientY, pointerId }: PointerEvent): void => {
      if (pointerId !== down.pointerId) return;
      const box = mount.getBoundingClientRect();
      const shares = [(clientX - box.left) / box.width, (clientY - box.top) / box.height];
      const [x, y] = shares.map((share) => Math.min(1, Math.max(0, share)));
      stroke.push([x * width, y * height]);
      context.lineTo(x * width, y * height);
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
