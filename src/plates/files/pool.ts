import { fork, type ChildProcess } from "node:child_process";
import { availableParallelism } from "node:os";
import pLimit from "p-limit";
import { runnable } from "../../package.ts";
import type { PlateCache } from "./cache.ts";
import type { Job } from "./job.ts";
import type { JobReply } from "./worker.ts";

/** A worker can hold 200 MB, and a build should stay under 2 GB on any machine. */
const MAX_WORKERS = 8;

export class DrawingError extends Error {
  constructor(job: Job, reason: string) {
    super(`${job.owner}: a picture could not be drawn: ${reason}`);
  }
}

interface RunResult {
  /** The cached files of every job. */
  names: string[];
  /** How many jobs were not in the cache. */
  drawn: number;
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
  /** By key, so that overlapping calls of `run` share a job. */
  readonly #inProgress = new Map<string, Promise<string[]>>();
  readonly #limit = pLimit(Math.min(availableParallelism(), MAX_WORKERS));

  constructor(cache: PlateCache, script = runnable("src/plates/files/worker")) {
    this.cache = cache;
    this.#script = script;
  }

  /** Sees to it that every job's files are in the cache. Calls may overlap. */
  async run(
    jobs: readonly Job[],
    onProgress: (done: number, total: number, job: Job) => void = () => {},
  ): Promise<RunResult> {
    const jobsByKey = new Map(jobs.map((job) => [job.key, job]));
    const names: string[] = [];
    const missing: Job[] = [];
    for (const job of jobsByKey.values()) {
      const found = await this.cache.find(job.key);
      if (found) names.push(...found);
      else missing.push(job);
    }

    let drawn = 0;
    const draw = async (job: Job): Promise<void> => {
      const made = await this.#enqueue(job);
      names.push(...made);
      drawn++;
      onProgress(drawn, missing.length, job);
    };
    await Promise.all(missing.map(draw));
    return { names, drawn };
  }

  close(): void {
    this.#limit.clearQueue();
    for (const worker of this.#workers) worker.kill();
  }

  #enqueue(job: Job): Promise<string[]> {
    const names = this.#inProgress.get(job.key) ?? this.#limit(() => this.#runInWorker(job));
    this.#inProgress.set(job.key, names);
    return names.finally(() => this.#inProgress.delete(job.key));
  }

  async #runInWorker(job: Job): Promise<string[]> {
    let worker = this.#idle.pop();
    if (!worker?.connected) {
      worker = fork(this.#script, [this.cache.folder], { execArgv: [] });
      this.#workers.add(worker);
    }
    const reply = await sendJob(worker, job);
    this.#idle.push(worker);
    if ("error" in reply) throw new DrawingError(job, reply.error);
    return reply.names;
  }
}
