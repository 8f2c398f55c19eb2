// The first half of a build: everything that happens before Astro starts.
import { join } from "node:path";
import { hasErrors } from "../../formats/problem.ts";
import { counted } from "../../formats/words.ts";
import { loadGallery } from "../../gallery/gallery.ts";
import { PlateCache } from "../../plates/files/cache.ts";
import { PlatePool } from "../../plates/files/pool.ts";
import { CommandError } from "../command-error.ts";
import { withPicturesInspected } from "../plan/inspect-pictures.ts";
import { planSite } from "../plan/plan.ts";
import { describeErrorCount, reportProblems, reportProgress } from "../report.ts";
import { staged, writeStage } from "./stage.ts";
import { CACHE_FOLDER, remove } from "./workspace.ts";

export function openPool(root: string): PlatePool {
  return new PlatePool(new PlateCache(join(root, CACHE_FOLDER)));
}

/** Draws what the cache lacks and stages the site, unless the content has an error. */
export async function prerender(root: string, stage: string): Promise<void> {
  const gallery = await withPicturesInspected(loadGallery(root));
  reportProblems(gallery.problems);
  if (hasErrors(gallery.problems)) {
    throw new CommandError(`${describeErrorCount(gallery.problems)}. Nothing was built.`);
  }

  const plan = planSite(gallery, false);
  const pool = openPool(root);
  const { names, drawn } = await pool.run(plan.jobs, reportProgress).finally(() => pool.close());
  await remove(staged.prose(stage));
  await writeStage(root, stage, plan, names);
  const inUse = new Set(plan.jobs.map((job) => job.key));
  await pool.cache.prune(inUse);
  console.error(`Drew ${counted(drawn, "picture")}; ${inUse.size - drawn} came from the cache.`);
}
