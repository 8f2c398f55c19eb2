import { fork, type ChildProcess } from "node:child_process";
import { availableParallelism } from "node:os";
import { runnable } from "../package.ts";
import type { PlateCache } from "./cache.ts";
import type { Job } from "./job.ts";
import type { Reply } from "./worker.ts";

/** A worker can hold 200 MB, and a build should stay under 2 GB on any machine. */
const MAX_WORKERS = 8;

export class DrawingFailure extends Error {
  constructor(job: Job, reason: string) {
    super(`${job.owner}: a picture could not be drawn: ${reason}`);
  }
}

export interface Outcome {
  /** The cached files of every job. */
  names: string[];
  /** How many jobs were not in the cache. */
  drawn: number;
}

function ask(worker: ChildProcess, job: Job): Promise<Reply> {
  return new Promise((resolve) => {
    const settle = (reply: Reply): void => {
      worker.off("message", settle).off("exit", onExit);
      resolve(reply);
    };
    const onExit = (code: number | null, signal: string | null): void =>
      settle({ failure: `its worker died (${signal ?? `exit code ${code}`}).` });
    worker.on("message", settle).on("exit", onExit);
    // A send can only fail if the worker has died, which `onExit` reports.
    worker.send(job, () => {});
  });
}

/** Workers are processes, not threads, so that even a native crash can be traced to its entry. */
export class PlatePool {
  readonly cache: PlateCache;
  readonly #script: string;
  readonly #workers: ChildProcess[] = [];

  constructor(cache: PlateCache, script = runnable("src/plates/worker")) {
    this.cache = cache;
    this.#script = script;
  }

  /** Sees to it that every job's files are in the cache. */
  async run(
    jobs: readonly Job[],
    onProgress: (done: number, total: number, job: Job) => void = () => {},
  ): Promise<Outcome> {
    const names: string[] = [];
    const queue: Job[] = [];
    for (const job of new Map(jobs.map((job) => [job.key, job])).values()) {
      const found = await this.cache.find(job.key);
      if (found) names.push(...found);
      else queue.push(job);
    }

    const total = queue.length;
    let drawn = 0;
    let failure: DrawingFailure | undefined;
    const work = async (slot: number): Promise<void> => {
      for (let job = queue.shift(); job && !failure; job = queue.shift()) {
        const reply = await ask(this.#worker(slot), job);
        if ("failure" in reply) failure ??= new DrawingFailure(job, reply.failure);
        else {
          names.push(...reply.names);
          onProgress(++drawn, total, job);
        }
      }
    };
    const slots = Math.min(total, availableParallelism(), MAX_WORKERS);
    await Promise.all(Array.from({ length: slots }, (_, slot) => work(slot)));
    if (failure) throw failure;
    return { names, drawn };
  }

  #worker(slot: number): ChildProcess {
    if (!this.#workers[slot]?.connected) {
      this.#workers[slot] = fork(this.#script, [this.cache.folder], { execArgv: [] });
    }
    return this.#workers[slot];
  }

  close(): void {
    for (const worker of this.#workers.splice(0)) worker.kill();
  }
}
