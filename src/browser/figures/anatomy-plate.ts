import { apply, type Point } from "../../ifs/affine.ts";
import { chaosGame } from "../../ifs/chaos.ts";
import { cameraOf } from "../../ifs/geometry/shot.ts";
import type { Drawing, Subject } from "../../plates/drawing.ts";
import { DrawingWorker, sharpness, show } from "../drawing-worker.ts";

const SAMPLES = 40_000;
/** The chaos game's first points are still on their way to the attractor. */
const WARM_UP = 200;
/** In CSS pixels: how far from the pointer ink still counts, and how quickly it counts for less. */
const REACH = 16;
const SPREAD = 3;

/** A picture with each row in its own colour, which can tell its parts apart and show one alone. */
export class AnatomyPlate {
  readonly #drawing: Drawing & { subject: Extract<Subject, { kind: "anatomy" }> };
  readonly #mount: HTMLElement;
  readonly #canvas = document.createElement("canvas");
  readonly #worker = new DrawingWorker();
  /** Points of the attractor, as shares of the picture's sides, with the row that drew each. */
  readonly #samples: { at: Point; row: number }[] = [];
  #row: number | null = null;

  constructor(group: HTMLElement) {
    this.#drawing = JSON.parse(group.dataset.anatomy!);
    this.#mount = group.querySelector(".mount")!;
    this.#canvas.className = this.#mount.querySelector("img")!.className;
    this.#mount.append(this.#canvas);

    const { toPixels } = cameraOf(this.#drawing.shot, 1, 1);
    const game = chaosGame(this.#drawing.subject.system, 1);
    for (let step = -WARM_UP; step < SAMPLES; step++) {
      const { point, row } = game.next().value;
      if (step >= 0) this.#samples.push({ at: apply(toPixels, point), row });
    }
  }

  /** The row with the most ink near the pointer, or null over bare paper. */
  rowAt({ clientX, clientY }: PointerEvent): number | null {
    const { left, top, width, height } = this.#mount.getBoundingClientRect();
    const votes = this.#drawing.subject.system.map(() => 0);
    for (const { at, row } of this.#samples) {
      const squared = (left + at[0] * width - clientX) ** 2 + (top + at[1] * height - clientY) ** 2;
      if (squared < REACH ** 2) votes[row] += Math.exp(-squared / (2 * SPREAD ** 2));
    }
    const most = Math.max(...votes);
    return most > 0 ? votes.indexOf(most) : null;
  }

  async light(row: number | null): Promise<void> {
    this.#row = row;
    if (row === null) return this.#mount.classList.remove("lit");
    const [width, height] = [this.#mount.clientWidth, this.#mount.clientHeight].map((side) =>
      Math.max(1, Math.round(side * sharpness(this.#mount))),
    );
    const { subject, shot } = this.#drawing;
    const picture = await this.#worker.draw({
      drawing: { ...this.#drawing, subject: { ...subject, only: row } },
      camera: cameraOf(shot, width, height),
    });
    if (!picture || row !== this.#row) return;
    show(this.#canvas, picture);
    this.#mount.classList.add("lit");
  }
}
