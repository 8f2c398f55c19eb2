// One process of the pool: carries out each job that it is sent, and stores the files in the cache.
import { flushCompileCache } from "node:module";
import { PlateCache } from "./cache.ts";
import type { Job } from "./job.ts";
import { makeFiles } from "./make-files.ts";

export interface JobReply {
  error?: string;
}

// Node would save its compiled code at exit, but this process is usually killed.
flushCompileCache();

const cache = new PlateCache(process.argv[2]);

async function run(job: Job): Promise<JobReply> {
  try {
    const files = await makeFiles(job);
    cache.store(job.only ?? job.key, files);
    return {};
  } catch (cause) {
    return { error: (cause as Error).message };
  }
}

process.on("message", async (job: Job) => {
  const reply = await run(job);
  // With a callback, a send to a pool that has gone raises no error.
  process.send?.(reply, () => {});
});
process.on("disconnect", () => process.exit());
