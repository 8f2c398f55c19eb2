import type { System } from "../../../ifs/affine.ts";
import { extentOf, type Bounds } from "../../../ifs/geometry/bounds.ts";
import { cameraFor } from "../../../ifs/geometry/camera.ts";
import { isPale, type Ink } from "../../../plates/colour/ink.ts";
import type { Subject } from "../../../plates/drawing.ts";
import { DrawingWorker, sharpness, show } from "../../drawing-worker.ts";
import type { DrawRequest } from "../../worker.ts";

/**
 * A draft is a chaos game, which needs no preparation and takes the same time for any table. It has
 * as many points, within these limits, as the device can play in the time.
 */
const DRAFT = { ms: 24, fewest: 90e3, most: 900e3, pointsPerPixel: 1.2 };
const FINISH_AFTER_MS = 150;

interface Scene {
  system: System;
  ink: Ink;
  /** What fills the canvas. */
  view: Bounds;
}

function requestFor({ ink, view }: Scene, subject: Subject, pixels: number): DrawRequest {
  const [across, up] = extentOf(view);
  const [width, height] = [across / up, up / across].map(
    (ratio) => Math.round(Math.sqrt(pixels * ratio)) || 1,
  );
  const shot = { view, rotate: 0, stretch: 1 };
  return { drawing: { subject, shot, ink }, camera: cameraFor(view, width, height) };
}

/** A canvas that shows a draft of each change at once, and a finished plate when they pause. */
export class LiveCanvas {
  readonly #canvas: HTMLCanvasElement;
  readonly #drafts: DrawingWorker;
  readonly #plates: DrawingWorker;
  #draftPoints = 200e3;
  #lastDraftAt = 0;
  /** The scene last asked for, as text, and whether its plate has arrived. */
  #wanted = "";
  #isFinished = false;
  #finishing?: ReturnType<typeof setTimeout>;

  constructor(canvas: HTMLCanvasElement, onFailure: (message: string) => void) {
    const fail = (message: string): void => {
      this.#wanted = "";
      canvas.setAttribute("aria-busy", "false");
      onFailure(message);
    };
    this.#canvas = canvas;
    [this.#drafts, this.#plates] = [new DrawingWorker(fail), new DrawingWorker(fail)];
  }

  /** `area` is the canvas's, in CSS pixels. */
  draw(scene: Scene, area: number): void {
    const key = JSON.stringify([scene, area]);
    if (key === this.#wanted) return;
    [this.#wanted, this.#isFinished] = [key, false];
    this.#canvas.setAttribute("aria-busy", "true");
    this.#draft(scene, area);
    clearTimeout(this.#finishing);
    this.#finishing = setTimeout(() => this.#finish(scene, area, key), FINISH_AFTER_MS);
  }

  async #draft(scene: Scene, area: number): Promise<void> {
    const askedAt = performance.now();
    const points = Math.round(this.#draftPoints);
    const pixels = Math.min(area * devicePixelRatio ** 2, points / DRAFT.pointsPerPixel);
    const subject = { kind: "chaos", system: scene.system, points, seed: 1 } as const;
    const image = await this.#drafts.draw({ ...requestFor(scene, subject, pixels), draft: true });
    if (!image) return;
    const took = performance.now() - Math.max(askedAt, this.#lastDraftAt);
    const next = this.#draftPoints * (took > DRAFT.ms ? 0.9 : 1.04);
    this.#draftPoints = Math.max(DRAFT.fewest, Math.min(DRAFT.most, next));
    this.#lastDraftAt = performance.now();
    if (!this.#isFinished) this.#show(image, scene);
  }

  async #finish(scene: Scene, area: number, key: string): Promise<void> {
    const pixels = area * sharpness(this.#canvas) ** 2;
    const request = requestFor(scene, { kind: "exact", system: scene.system }, pixels);
    let image = await this.#plates.draw(request);
    while (image && key === this.#wanted) {
      this.#isFinished = true;
      this.#show(image, scene);
      this.#canvas.setAttribute("aria-busy", "false");
      image = await this.#plates.draw({ ...request, refine: true });
    }
  }

  #show(image: ImageData, { ink }: Scene): void {
    show(this.#canvas, image);
    this.#canvas.classList.toggle("pale", isPale(ink));
  }
}
