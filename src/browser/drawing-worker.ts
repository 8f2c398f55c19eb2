// The page's side of worker.ts: asks it for images.
import type { DrawRequest } from "./worker.ts";

interface Job {
  request: DrawRequest;
  resolve: (image: ImageData | null) => void;
}

const DID_NOT_LOAD =
  "The program that draws could not be loaded. Check your connection, and reload the page.";
const DID_NOT_FINISH =
  "This browser could not draw the picture. It may be short of memory, or have WebAssembly turned off.";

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
      this.#fail(DID_NOT_LOAD);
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
      this.#fail(message ? DID_NOT_FINISH : DID_NOT_LOAD);
    });
    return worker;
  }

  #fail(message: string): void {
    this.cancel();
    this.#onFailure?.(message);
  }
}
