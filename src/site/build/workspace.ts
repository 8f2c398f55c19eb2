import { mkdir, readdir, readFile, rm, symlink, writeFile } from "node:fs/promises";
import { findPackageJSON } from "node:module";
import { dirname, join } from "node:path";
import { filesBelow } from "../../gallery/files.ts";
import { manifest, PACKAGE_ROOT } from "../../package.ts";
import { CommandError } from "../command-error.ts";

export const WORKSPACE = ".fern-gallery";
export const CACHE_FOLDER = `${WORKSPACE}/plates`;
export const DEFAULT_STAGE = `${WORKSPACE}/stage`;

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (cause) {
    return (cause as NodeJS.ErrnoException).code === "EPERM";
  }
}

export function remove(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true, maxRetries: 3 });
}

/** Vite and Astro treat paths as addresses, in which these marks have a meaning. */
function checkPath(path: string): void {
  const [name, mark] = /[^\\/]*([#?])[^\\/]*/.exec(path) ?? [];
  if (!name) return;
  throw new CommandError(
    `${path}: error: Astro cannot build in a path that holds "${mark}".\n    Rename the folder "${name}", or move the gallery out of it.`,
  );
}

/** Copies one of the package's files, without the permissions that would keep it from removal. */
export async function copyToStage(stage: string, path: string): Promise<void> {
  await mkdir(dirname(join(stage, path)), { recursive: true });
  await writeFile(join(stage, path), await readFile(join(PACKAGE_ROOT, path)));
}

/**
 * Makes a stage a whole Astro project. Astro writes into its root and looks for packages there,
 * while this package may be read-only, and its dependencies may lie anywhere.
 */
async function furnish(stage: string): Promise<void> {
  await copyToStage(stage, "package.json");
  for (const path of filesBelow(join(PACKAGE_ROOT, "src"))) await copyToStage(stage, `src/${path}`);
  // This stops the search for settings before it reaches any that the gallery has.
  await writeFile(join(stage, "tsconfig.json"), "{}");
  for (const name of Object.keys(manifest.dependencies)) {
    const link = join(stage, "node_modules", name);
    await mkdir(dirname(link), { recursive: true });
    await symlink(dirname(findPackageJSON(name, import.meta.url)!), link, "junction");
  }
}

/** A stage for this process alone, so builds can overlap. Those of dead processes are cleared. */
export async function createStage(root: string): Promise<string> {
  [root, PACKAGE_ROOT].forEach(checkPath);
  const workspace = join(root, WORKSPACE);
  await mkdir(workspace, { recursive: true });
  for (const name of await readdir(workspace)) {
    const pid = Number(/^stage-(\d+)$/.exec(name)?.[1]);
    if (pid && (pid === process.pid || !isRunning(pid))) await remove(join(workspace, name));
  }
  const stage = join(workspace, `stage-${process.pid}`);
  await furnish(stage);
  return stage;
}
