// One process of the pool: carries out each job that it is sent, and stores the files in the cache.
import { PlateCache } from "./cache.ts";
import type { Job } from "./job.ts";
import { makeFiles } from "./make-files.ts";

export type JobReply = { names: string[] } | { error: string };

const cache = new PlateCache(process.argv[2]);

async function run(job: Job): Promise<JobReply> {
  try {
    const files = await makeFiles(job);
    await cache.store(job.key, files);
    return { names: [...files.keys()] };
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
