// The folder in a gallery where builds keep their working files.
import { rm } from "node:fs/promises";

export const WORKSPACE = ".fern-gallery";
export const CACHE_FOLDER = `${WORKSPACE}/plates`;
/** The stage when `npm run prerender` and Astro are run by hand. A build makes its own. */
export const DEFAULT_STAGE = `${WORKSPACE}/stage`;

export function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (cause) {
    // It exists, but belongs to another user.
    return (cause as NodeJS.ErrnoException).code === "EPERM";
  }
}

export function remove(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true, maxRetries: 3 });
}
