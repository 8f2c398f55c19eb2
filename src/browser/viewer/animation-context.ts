import type { System } from "../../ifs/affine.ts";
import type { View } from "../../ifs/navigation/view.ts";
import type { Drawing } from "../../plates/drawing.ts";
import type { DrawingWorker } from "../drawing-worker.ts";
import type { PlateCanvas } from "./plate-canvas.ts";

/** What an animation on a plate has to work with. */
export interface AnimationContext {
  plate: HTMLElement;
  system: System;
  drawing: Drawing;
  canvas: PlateCanvas;
  worker: DrawingWorker;
  /** Moves the reader, who stays there when the animation is stopped. */
  moveTo: (view: View) => void;
  signal: AbortSignal;
}
