import { cameraAt, type View } from "../../ifs/navigation/view.ts";
import type { Drawing } from "../../plates/drawing.ts";
import { DrawingWorker } from "../drawing-worker.ts";
import type { PlateCanvas } from "./plate-canvas.ts";

/** More would be sharper while the view moves, but would lag further behind it. */
const DRAFT_PIXELS = 300_000;
/** A final image ranks above the draft of the same view, and below that of the next. */
const FINAL_BONUS = 0.5;

/** Draws the views that a reader passes through: roughly at once, and ever better while they rest. */
export class CloseUpRenderer {
  /** There are two workers, so that a draft never waits behind a final image that is stale. */
  readonly draftWorker: DrawingWorker;
  readonly #finalWorker: DrawingWorker;
  readonly #drawing: Drawing;
  readonly #canvas: PlateCanvas;
  /** Goes up with each view, so that an image can tell when the reader has moved on. */
  #latestId = 0;
  /** Images arrive out of order. Each is ranked by its view's id, and none below this is shown. */
  #minRank = 0;

  constructor(drawing: Drawing, canvas: PlateCanvas, onFailure: (message: string) => void) {
    this.draftWorker = new DrawingWorker(onFailure);
    this.#finalWorker = new DrawingWorker(onFailure);
    this.#drawing = drawing;
    this.#canvas = canvas;
  }

  /** Shows nothing more of what has been asked for. */
  cancel(): void {
    this.#latestId++;
    this.#minRank = this.#latestId;
    this.#finalWorker.cancel();
  }

  /** Shows a rough image of a new view, and returns it unless the reader has moved on. */
  async draft(view: View): Promise<ImageData | null> {
    this.#latestId++;
    const id = this.#latestId;
    const camera = cameraAt(this.#drawing.shot, view, ...this.#canvas.size(DRAFT_PIXELS));
    const image = await this.draftWorker.draw({ drawing: this.#drawing, camera, draft: true });
    if (!image || id < this.#minRank) return null;
    this.#show(image, view, id);
    return id === this.#latestId ? image : null;
  }

  /** Shows and yields the latest view at full size, then better and better until no grain shows. */
  async *refine(view: View): AsyncGenerator<ImageData> {
    const id = this.#latestId;
    const rank = id + FINAL_BONUS;
    const camera = cameraAt(this.#drawing.shot, view, ...this.#canvas.size());
    const request = { drawing: this.#drawing, camera };
    this.#finalWorker.cancel();
    for (let pass = 0; id === this.#latestId; pass++) {
      const image = await this.#finalWorker.draw({ ...request, refine: pass > 0 });
      if (!image || rank < this.#minRank) return;
      this.#show(image, view, rank);
      if (id === this.#latestId) yield image;
    }
  }

  #show(image: ImageData, view: View, rank: number): void {
    this.#minRank = rank;
    this.#canvas.addImage(image, view);
  }
}
