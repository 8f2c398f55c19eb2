// The page's side of worker.ts: asks it for images.
import { t } from "./locale.ts";
import type { DrawRequest } from "./worker.ts";

interface Job {
  request: DrawRequest;
  resolve: (image: ImageData | null) => void;
}

/**
 * A worker that draws one request at a time. Of those that wait, only the latest is kept. It starts
 * at the first request, and starts afresh at the first after a failure.
 */
export class DrawingWorker {
  readonly #onFailure?: (message: string) => void;
  #worker?: Worker;
  #running?: Job;
  #waiting?: Job;

  /** `onFailure` is given a sentence for the reader when the worker cannot start, or dies. */
  constructor(onFailure?: (message: string) => void) {
    this.#onFailure = onFailure;
  }

  /** Null if a later request took this one's place before it was started, or on a failure. */
  draw(request: DrawRequest): Promise<ImageData | null> {
    return new Promise((resolve) => {
      this.#waiting?.resolve(null);
      this.#waiting = { request, resolve };
      if (!this.#running) this.#runNext();
    });
  }

  /** Gives up every request at once. A busy worker cannot be interrupted, so it is ended. */
  cancel(): void {
    if (!this.#running) return;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#waiting?.resolve(null);
    this.#waiting = undefined;
    this.#running.resolve(null);
    this.#running = undefined;
  }

  #runNext(): void {
    this.#running = this.#waiting;
    this.#waiting = undefined;
    if (!this.#running) return;
    try {
      this.#worker ??= this.#startWorker();
      this.#worker.postMessage(this.#running.request);
    } catch {
      this.#fail(t("drawing.did-not-load"));
    }
  }

  #startWorker(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    const wasCancelled = (): boolean => worker !== this.#worker;
    worker.addEventListener("message", ({ data: image }) => {
      if (wasCancelled()) return;
      this.#running?.resolve(image);
      this.#runNext();
    });
    worker.addEventListener("error", ({ message }) => {
      if (wasCancelled()) return;
      // A script that threw has a message. One that never arrived has none.
      this.#fail(t(message ? "drawing.did-not-finish" : "drawing.did-not-load"));
    });
    return worker;
  }

  #fail(message: string): void {
    this.cancel();
    this.#onFailure?.(message);
  }
}
