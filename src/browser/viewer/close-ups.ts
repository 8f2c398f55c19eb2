import { cameraAt, type View } from "../../ifs/navigation/view.ts";
import type { Drawing } from "../../plates/drawing.ts";
import { DrawingWorker } from "../drawing-worker.ts";
import type { PlateCanvas } from "./plate-canvas.ts";

const DRAFT_PIXELS = 300_000;

/** Draws the views that a reader passes through: roughly at once, and ever better while they rest. */
export class CloseUps {
  /** Two workers, so that a draft never waits behind a fine picture that is already stale. */
  readonly drafts: DrawingWorker;
  readonly #finals: DrawingWorker;
  readonly #drawing: Drawing;
  readonly #canvas: PlateCanvas;
  /** Counts views. The screen never goes back to a picture from before `#shownAt`. */
  #turn = 0;
  #shownAt = 0;

  constructor(drawing: Drawing, canvas: PlateCanvas, onFailure: (message: string) => void) {
    this.drafts = new DrawingWorker(onFailure);
    this.#finals = new DrawingWorker(onFailure);
    this.#drawing = drawing;
    this.#canvas = canvas;
  }

  /** Shows nothing more of what has been asked for. */
  abandon(): void {
    this.#shownAt = ++this.#turn;
    this.#finals.cancel();
  }

  /** Null if the reader has moved on. */
  async draft(view: View): Promise<ImageData | null> {
    const turn = ++this.#turn;
    const camera = cameraAt(this.#drawing.shot, view, ...this.#canvas.size(DRAFT_PIXELS));
    const image = await this.drafts.draw({ drawing: this.#drawing, camera, draft: true });
    return this.#show(image, view, turn) && turn === this.#turn ? image : null;
  }

  /** Yields the latest view at full size, then better and better until no grain shows. */
  async *refine(view: View): AsyncGenerator<ImageData> {
    const turn = this.#turn;
    const camera = cameraAt(this.#drawing.shot, view, ...this.#canvas.size());
    this.#finals.cancel();
    for (let refine = false; turn === this.#turn; refine = true) {
      const image = await this.#finals.draw({ drawing: this.#drawing, camera, refine });
      // A fine picture outranks the draft of the same view.
      if (!this.#show(image, view, turn + 0.5)) return;
      if (turn === this.#turn) yield image;
    }
  }

  #show(image: ImageData | null, view: View, rank: number): image is ImageData {
    if (!image || rank < this.#shownAt) return false;
    this.#shownAt = rank;
    this.#canvas.keep(image, view);
    return true;
  }
}
