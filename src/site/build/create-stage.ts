// Makes an empty stage: an Astro project with the package's source, but none of the content yet.
import { mkdir, readdir, readFile, symlink, writeFile } from "node:fs/promises";
import { findPackageJSON } from "node:module";
import { dirname, join } from "node:path";
import { filesBelow } from "../../gallery/files.ts";
import { manifest, PACKAGE_ROOT } from "../../package.ts";
import { CommandError } from "../command-error.ts";
import { isRunning, remove, WORKSPACE } from "./workspace.ts";

/** Vite and Astro treat paths as URLs, in which # and ? have a meaning. */
function checkPath(path: string): void {
  // "/home/c#/ferns" gives the folder "c#" and the mark "#".
  const match = /[^\\/]*([#?])[^\\/]*/.exec(path);
  if (!match) return;
  const [folder, mark] = match;
  throw new CommandError(
    `${path}: error: Astro cannot build in a path that holds "${mark}".\n    Rename the folder "${folder}", or move the gallery out of it.`,
  );
}

/** Copies one of the package's files, without the permissions that would keep it from removal. */
export async function copyToStage(stage: string, path: string): Promise<void> {
  const target = join(stage, path);
  await mkdir(dirname(target), { recursive: true });
  await writeFile(target, await readFile(join(PACKAGE_ROOT, path)));
}

/**
 * Astro writes into its root and looks for packages there, while this package may be read-only,
 * and its dependencies may lie anywhere. So the stage gets a copy of the one and links to the other.
 */
async function writeAstroProject(stage: string): Promise<void> {
  await copyToStage(stage, "package.json");
  for (const path of filesBelow(join(PACKAGE_ROOT, "src"))) await copyToStage(stage, `src/${path}`);
  // This stops the search for a tsconfig.json before it reaches any that the gallery has.
  await writeFile(join(stage, "tsconfig.json"), "{}");
  for (const name of Object.keys(manifest.dependencies)) {
    const link = join(stage, "node_modules", name);
    await mkdir(dirname(link), { recursive: true });
    const installed = dirname(findPackageJSON(name, import.meta.url)!);
    await symlink(installed, link, "junction");
  }
}

/** Removes the stages of processes that have ended, one of which may have had this one's id. */
async function removeStaleStages(workspace: string): Promise<void> {
  for (const name of await readdir(workspace)) {
    const pid = Number(/^stage-(\d+)$/.exec(name)?.[1]);
    if (!pid) continue;
    if (pid === process.pid || !isRunning(pid)) await remove(join(workspace, name));
  }
}

/** Returns the path of a stage for this process alone, so that builds can overlap. */
export async function createStage(root: string): Promise<string> {
  checkPath(root);
  checkPath(PACKAGE_ROOT);
  const workspace = join(root, WORKSPACE);
  await mkdir(workspace, { recursive: true });
  await removeStaleStages(workspace);
  const stage = join(workspace, `stage-${process.pid}`);
  await writeAstroProject(stage);
  return stage;
}
