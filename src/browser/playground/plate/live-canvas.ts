import type { System } from "../../../ifs/affine.ts";
import { aspectOf, cameraOf, type Shot } from "../../../ifs/geometry/shot.ts";
import { clamp } from "../../../ifs/numbers.ts";
import { isPale, type Ink } from "../../../plates/colour/ink.ts";
import type { Subject } from "../../../plates/drawing.ts";
import { paintCanvas, pixelRatioFor } from "../../canvas.ts";
import { DrawingWorker } from "../../drawing-worker.ts";
import type { DrawRequest } from "../../worker.ts";

/**
 * A draft is a chaos game, which needs no preparation and takes the same time for any table. It has
 * as many points as the device can play in `budgetMs`.
 */
const DRAFT = {
  budgetMs: 24,
  initialPoints: 200e3,
  minPoints: 90e3,
  maxPoints: 900e3,
  /** The number of points is multiplied by one of these after each draft. */
  factorIfSlow: 0.9,
  factorIfQuick: 1.04,
  /** A draft with few points gets few pixels, which makes it blurred rather than grainy. */
  pointsPerPixel: 1.2,
};

/** The finished plate is begun once the changes have paused for this long. */
const DEBOUNCE_MS = 150;

interface Scene {
  system: System;
  ink: Ink;
  /** What fills the canvas. */
  shot: Shot;
  /** The canvas's area, in CSS pixels. */
  cssArea: number;
}

/** A request for an image of the shot's shape, with about `pixels` pixels in all. */
function requestFor({ ink, shot }: Scene, subject: Subject, pixels: number): DrawRequest {
  const aspect = aspectOf(shot);
  const width = Math.round(Math.sqrt(pixels * aspect)) || 1;
  const height = Math.round(Math.sqrt(pixels / aspect)) || 1;
  return { drawing: { subject, shot, ink }, camera: cameraOf(shot, width, height) };
}

/** A canvas that shows a draft of each change at once, and a finished plate when they pause. */
export class LiveCanvas {
  readonly #canvas: HTMLCanvasElement;
  readonly #draftWorker: DrawingWorker;
  readonly #plateWorker: DrawingWorker;
  #draftPoints = DRAFT.initialPoints;
  #lastDraftAt = 0;
  /** The scene last asked for, as JSON. */
  #sceneKey = "";
  /** Whether that scene's finished plate has arrived. */
  #isFinished = false;
  #debounceTimer?: ReturnType<typeof setTimeout>;

  constructor(canvas: HTMLCanvasElement, onFailure: (message: string) => void) {
    const fail = (message: string): void => {
      // Forgetting the scene lets it be tried again.
      this.#sceneKey = "";
      canvas.setAttribute("aria-busy", "false");
      onFailure(message);
    };
    this.#canvas = canvas;
    this.#draftWorker = new DrawingWorker(fail);
    this.#plateWorker = new DrawingWorker(fail);
  }

  draw(scene: Scene): void {
    const key = JSON.stringify(scene);
    if (key === this.#sceneKey) return;
    this.#sceneKey = key;
    this.#isFinished = false;
    this.#canvas.setAttribute("aria-busy", "true");
    this.#drawDraft(scene);
    clearTimeout(this.#debounceTimer);
    this.#debounceTimer = setTimeout(() => this.#drawFinished(scene, key), DEBOUNCE_MS);
  }

  async #drawDraft(scene: Scene): Promise<void> {
    const askedAt = performance.now();
    const points = Math.round(this.#draftPoints);
    const pixels = Math.min(scene.cssArea * devicePixelRatio ** 2, points / DRAFT.pointsPerPixel);
    const subject = { kind: "chaos", system: scene.system, points, seed: 1 } as const;
    const request = { ...requestFor(scene, subject, pixels), draft: true };
    const image = await this.#draftWorker.draw(request);
    if (!image) return;
    this.#adaptDraftPoints(askedAt);
    if (!this.#isFinished) this.#show(image, scene);
  }

  #adaptDraftPoints(askedAt: number): void {
    // Time spent waiting behind the draft before does not count.
    const startedAt = Math.max(askedAt, this.#lastDraftAt);
    this.#lastDraftAt = performance.now();
    const wasSlow = this.#lastDraftAt - startedAt > DRAFT.budgetMs;
    const factor = wasSlow ? DRAFT.factorIfSlow : DRAFT.factorIfQuick;
    this.#draftPoints = clamp(this.#draftPoints * factor, DRAFT.minPoints, DRAFT.maxPoints);
  }

  /** Draws the plate, and then refines it until no grain is left or the scene changes. */
  async #drawFinished(scene: Scene, key: string): Promise<void> {
    const pixels = scene.cssArea * pixelRatioFor(this.#canvas) ** 2;
    const request = requestFor(scene, { kind: "exact", system: scene.system }, pixels);
    let image = await this.#plateWorker.draw(request);
    while (image && key === this.#sceneKey) {
      this.#isFinished = true;
      this.#show(image, scene);
      this.#canvas.setAttribute("aria-busy", "false");
      image = await this.#plateWorker.draw({ ...request, refine: true });
    }
  }

  #show(image: ImageData, { ink }: Scene): void {
    paintCanvas(this.#canvas, image);
    this.#canvas.classList.toggle("pale", isPale(ink));
  }
}
