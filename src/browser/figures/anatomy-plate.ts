import { apply, type Point } from "../../ifs/affine.ts";
import { chaosGame } from "../../ifs/chaos.ts";
import { cameraOf } from "../../ifs/geometry/shot.ts";
import type { Drawing, Subject } from "../../plates/drawing.ts";
import { paintCanvas, pixelSizeFor } from "../canvas.ts";
import { DrawingWorker } from "../drawing-worker.ts";

/** More would find the thinnest parts more surely, but all are visited at each move of the pointer. */
const SAMPLE_COUNT = 40_000;
/** The chaos game's first points are still on their way to the attractor. */
const BURN_IN_STEPS = 200;
/** Ink is weighted by a Gaussian of its distance from the pointer. Both are in CSS pixels. */
const GAUSSIAN = { sigma: 3, cutoff: 16 };

/** A plate with each row in its own colour, which can tell its parts apart and show one alone. */
export class AnatomyPlate {
  readonly #drawing: Drawing & { subject: Extract<Subject, { kind: "anatomy" }> };
  readonly #mount: HTMLElement;
  readonly #canvas = document.createElement("canvas");
  readonly #worker = new DrawingWorker();
  /** Points of the attractor, as shares of the plate's sides, with the row that drew each. */
  readonly #samples: { at: Point; row: number }[] = [];
  #litRow: number | null = null;

  constructor(group: HTMLElement) {
    this.#drawing = JSON.parse(group.dataset.anatomy!);
    this.#mount = group.querySelector(".mount")!;
    this.#canvas.className = this.#mount.querySelector("img")!.className;
    this.#mount.append(this.#canvas);

    const { toPixels } = cameraOf(this.#drawing.shot, 1, 1);
    const game = chaosGame(this.#drawing.subject.system, 1);
    for (let step = -BURN_IN_STEPS; step < SAMPLE_COUNT; step++) {
      const { point, row } = game.next().value;
      if (step >= 0) this.#samples.push({ at: apply(toPixels, point), row });
    }
  }

  /** The row with the most ink near the pointer, or null over bare paper. */
  rowAt({ clientX, clientY }: PointerEvent): number | null {
    const { left, top, width, height } = this.#mount.getBoundingClientRect();
    const votes = this.#drawing.subject.system.map(() => 0);
    for (const { at, row } of this.#samples) {
      const dx = left + at[0] * width - clientX;
      const dy = top + at[1] * height - clientY;
      const squaredDistance = dx ** 2 + dy ** 2;
      if (squaredDistance < GAUSSIAN.cutoff ** 2) {
        votes[row] += Math.exp(-squaredDistance / (2 * GAUSSIAN.sigma ** 2));
      }
    }
    const most = Math.max(...votes);
    return most > 0 ? votes.indexOf(most) : null;
  }

  /** Shows one row's piece over the faded plate or, given null, the plate as it was. */
  async light(row: number | null): Promise<void> {
    this.#litRow = row;
    if (row === null) {
      this.#mount.classList.remove("lit");
      return;
    }
    const { subject, shot } = this.#drawing;
    const image = await this.#worker.draw({
      drawing: { ...this.#drawing, subject: { ...subject, only: row } },
      camera: cameraOf(shot, ...pixelSizeFor(this.#mount)),
    });
    if (!image || row !== this.#litRow) return;
    paintCanvas(this.#canvas, image);
    this.#mount.classList.add("lit");
  }
}
