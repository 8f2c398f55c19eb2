// One process of the pool: makes each job it is sent, and stores the files in the cache.
import { PlateCache } from "./cache.ts";
import { filesOf } from "./job-files.ts";
import type { Job } from "./job.ts";

export type Reply = { names: string[] } | { error: string };

const cache = new PlateCache(process.argv[2]);

async function run(job: Job): Promise<Reply> {
  try {
    const files = await filesOf(job);
    await cache.store(job.key, files);
    return { names: [...files.keys()] };
  } catch (cause) {
    return { error: (cause as Error).message };
  }
}

process.on("message", async (job: Job) => process.send?.(await run(job), () => {}));
process.on("disconnect", () => process.exit());
