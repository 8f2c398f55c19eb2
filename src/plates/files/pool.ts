import { fork, type ChildProcess, type ForkOptions } from "node:child_process";
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import pLimit from "p-limit";
import { runnable } from "../../package.ts";
import type { PlateCache } from "./cache.ts";
import type { Job } from "./job.ts";
import type { JobReply } from "./worker.ts";

/** More draw faster where there are cores for them, and each can hold 200 MB. */
const MAX_WORKERS = 6;
const WORKER_COUNT = Math.min(availableParallelism(), MAX_WORKERS);

/**
 * Each large image would start another collection of a worker's small heap, and make glibc map fresh
 * memory. Without that a worker is a tenth faster and twice as large, which two can afford.
 */
const ROOMY_WORKER: ForkOptions = {
  execArgv: ["--no-incremental-marking"],
  env: { MALLOC_MMAP_THRESHOLD_: "33554432", MALLOC_TRIM_THRESHOLD_: "268435456", ...process.env },
};
const WORKER_OPTIONS = WORKER_COUNT <= 2 ? ROOMY_WORKER : { execArgv: [] };

export class DrawingError extends Error {
  constructor(job: Job, reason: string) {
    super(`${job.owner}: a picture could not be drawn: ${reason}`);
  }
}

function sendJob(worker: ChildProcess, job: Job): Promise<JobReply> {
  return new Promise((resolve) => {
    const settle = (reply: JobReply): void => {
      worker.off("message", settle).off("exit", onExit);
      resolve(reply);
    };
    const onExit = (code: number | null, signal: string | null): void =>
      settle({ error: `its worker died (${signal ?? `exit code ${code}`}).` });
    worker.on("message", settle).on("exit", onExit);
    // A send can only fail if the worker has died, which `onExit` reports.
    worker.send(job, () => {});
  });
}

/** Workers are processes, not threads, so that even a native crash can be traced to its entry. */
export class PlatePool {
  readonly cache: PlateCache;
  readonly #script: string;
  readonly #workers = new Set<ChildProcess>();
  readonly #idle: ChildProcess[] = [];
  /** So that overlapping calls share a job. */
  readonly #inProgress = new Map<string, Promise<void>>();
  readonly #limit = pLimit(WORKER_COUNT);

  constructor(cache: PlateCache, script = runnable("src/plates/files/worker")) {
    this.cache = cache;
    this.#script = script;
  }

  /** Sees to it that every job's files are in the cache, and says how many jobs were not. */
  async run(
    jobs: readonly Job[],
    onProgress: (done: number, total: number, job: Job) => void = () => {},
  ): Promise<number> {
    const missing: Job[] = [];
    for (const job of jobs) {
      if (!this.cache.find(job.key)) missing.push(job);
      // A large cache takes seconds to check, and the process has other calls to answer.
      await setImmediate();
    }

    let drawn = 0;
    const draw = async (job: Job): Promise<void> => {
      await this.#enqueue(job);
      drawn++;
      onProgress(drawn, missing.length, job);
    };
    await Promise.all(missing.map(draw));
    return drawn;
  }

  /** Sees to it that one of a job's files is in the cache, without waiting for its others. */
  async make(job: Job, name: string): Promise<void> {
    const found = this.cache.find(job.key) ?? this.cache.find(name);
    if (found) return;
    await this.#enqueue("drawing" in job ? { ...job, only: name } : job);
  }

  close(): void {
    this.#limit.clearQueue();
    for (const worker of this.#workers) worker.kill();
  }

  #enqueue(job: Job): Promise<void> {
    const id = job.only ?? job.key;
    const done = this.#inProgress.get(id) ?? this.#limit(() => this.#runInWorker(job));
    this.#inProgress.set(id, done);
    return done.finally(() => this.#inProgress.delete(id));
  }

  async #runInWorker(job: Job): Promise<void> {
    let worker = this.#idle.pop();
    if (!worker?.connected) {
      worker = fork(this.#script, [this.cache.folder], WORKER_OPTIONS);
      this.#workers.add(worker);
    }
    const reply = await sendJob(worker, job);
    this.#idle.push(worker);
    if (reply.error !== undefined) throw new DrawingError(job, reply.error);
  }
}
