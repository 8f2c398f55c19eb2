import { mkdir, readdir, rm, symlink } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const WORKSPACE = ".fern-gallery";
export const CACHE_FOLDER = `${WORKSPACE}/plates`;
export const DEFAULT_STAGE = `${WORKSPACE}/stage`;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (cause) {
    return (cause as NodeJS.ErrnoException).code === "EPERM";
  }
}

export function remove(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true, maxRetries: 3 });
}

/** A stage for this process alone, so builds can overlap. Those of dead processes are cleared. */
export async function createStage(root: string): Promise<string> {
  const workspace = join(root, WORKSPACE);
  await mkdir(workspace, { recursive: true });
  for (const name of await readdir(workspace)) {
    const pid = Number(/^stage-(\d+)$/.exec(name)?.[1]);
    if (pid && (pid === process.pid || !isRunning(pid))) await remove(join(workspace, name));
  }
  const stage = join(workspace, `stage-${process.pid}`);
  await mkdir(stage);
  // Staged MDX imports Astro's runtime, which the project's own node_modules may not hold.
  const modules = fileURLToPath(new URL("..", import.meta.resolve("astro/package.json")));
  await symlink(modules, join(stage, "node_modules"), "junction");
  return stage;
}
