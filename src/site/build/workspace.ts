// The folder in a gallery where builds keep their working files.
import { mkdirSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";

export const WORKSPACE = ".fern-gallery";
export const CACHE_FOLDER = `${WORKSPACE}/plates`;
export const ASTRO_FOLDER = `${WORKSPACE}/astro`;
export const MEMO_FILE = `${WORKSPACE}/memo`;

/** The folder hides itself from git, and so from a host's tools that read every file git would. */
export function createWorkspace(root: string): void {
  mkdirSync(join(root, WORKSPACE), { recursive: true });
  writeFileSync(join(root, WORKSPACE, ".gitignore"), "*\n");
}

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
