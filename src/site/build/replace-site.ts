// Puts a new site in dist/ by renaming, so that dist/ is always the old site or the new, whole.
import { existsSync, lstatSync, readdirSync } from "node:fs";
import { cp, readFile, rename, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { CommandError } from "../command-error.ts";
import { isRunning, remove, WORKSPACE } from "./workspace.ts";

/** Some owners publish by making dist/ a repository of its own, which must outlive a build. */
const REPOSITORY = /^\.(git|hg|jj|svn)$/;
/** What a repository holds beside the site. GitHub keeps a branch's custom domain in CNAME. */
const REPOSITORY_SETTINGS = /^(\.(git|hg).*|CNAME)$/;
const MAX_RENAME_ATTEMPTS = 10;
const PAUSE_MS = 100;
/** No swap takes this long, so by then the id in the lock file belongs to some other program. */
const MAX_LOCK_WAIT_MS = 60_000;

/** Windows refuses a rename while a file is open, as it briefly is to a scanner or a server. */
async function move(from: string, to: string): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await rename(from, to);
    } catch (cause) {
      if (attempt === MAX_RENAME_ATTEMPTS) throw cause;
      await pause(attempt * PAUSE_MS);
    }
  }
}

/** Waits for any other build that is replacing the site, and takes over from one that died. */
async function acquireLock(file: string): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await writeFile(file, String(process.pid), { flag: "wx" });
    } catch (cause) {
      if ((cause as NodeJS.ErrnoException).code !== "EEXIST") throw cause;
      const holderPid = Number(await readFile(file, "utf8").catch(() => 0));
      const hasHolderDied = Boolean(holderPid) && !isRunning(holderPid);
      if (hasHolderDied || attempt * PAUSE_MS > MAX_LOCK_WAIT_MS) await remove(file);
      await pause(PAUSE_MS);
    }
  }
}

/** Puts the old site back. If it cannot be renamed, a copy of it serves until the next build. */
async function restore(dist: string, old: string): Promise<void> {
  await move(old, dist).catch(async (cause) => {
    await cp(old, dist, { recursive: true, filter: (path) => !REPOSITORY.test(basename(path)) });
    throw cause;
  });
}

/** If the old site was a repository, makes the new one that repository. */
async function moveRepository(old: string, dist: string): Promise<void> {
  const names = readdirSync(old);
  const repository = names.filter((name) => REPOSITORY.test(name));
  if (repository.length === 0) return;
  const settings = names.filter((name) => REPOSITORY_SETTINGS.test(name) && !REPOSITORY.test(name));
  const missing = settings.filter((name) => !existsSync(join(dist, name)));
  // The repository goes last, so that after an interruption the old site is still seen to be one.
  for (const name of [...missing, ...repository]) await move(join(old, name), join(dist, name));
}

/** Ends a swap, wherever it stopped. The old site is deleted only once nothing in it is needed. */
async function finishSwap(dist: string, old: string): Promise<void> {
  const stats = lstatSync(old, { throwIfNoEntry: false });
  if (!stats) return;
  if (!existsSync(dist)) return restore(dist, old);
  if (stats.isDirectory()) await moveRepository(old, dist);
  await remove(old);
}

export async function replaceSite(root: string, newSite: string): Promise<void> {
  const dist = join(root, "dist");
  const old = join(root, WORKSPACE, "old-site");
  const lockFile = join(root, WORKSPACE, "lock");
  await acquireLock(lockFile);
  try {
    // An earlier build may have been killed halfway.
    await finishSwap(dist, old);
    if (lstatSync(dist, { throwIfNoEntry: false })) await move(dist, old);
    await move(newSite, dist).finally(() => finishSwap(dist, old));
  } catch (cause) {
    const outcome = existsSync(old)
      ? `What it held is safe in ${WORKSPACE}/old-site/, where the next build will look.`
      : "It is as it was.";
    throw new CommandError(
      `dist: error: The folder could not be replaced (${(cause as NodeJS.ErrnoException).code}). ${outcome}\n    Close whatever has it open, check its permissions, and build again.`,
    );
  } finally {
    await remove(lockFile);
  }
}
