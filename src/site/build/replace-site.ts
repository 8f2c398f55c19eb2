// Puts a new site in dist/ by renaming, so that dist/ is always the old site or the new, whole.
import { existsSync, lstatSync, readdirSync } from "node:fs";
import { cp, readFile, rename, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { CommandError } from "../command-error.ts";
import { isRunning, remove, WORKSPACE } from "./workspace.ts";

const REPOSITORY = /^\.(git|hg|jj|svn)$/;
/** What a repository holds beside the site. GitHub keeps a branch's custom domain in CNAME. */
const ITS_SETTINGS = /^(\.(git|hg).*|CNAME)$/;
const ATTEMPTS = 10;
const PAUSE_MS = 100;

/** Windows refuses a rename while a file is open, as it briefly is to a scanner or a server. */
async function move(from: string, to: string): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await rename(from, to);
    } catch (cause) {
      if (attempt === ATTEMPTS) throw cause;
      await pause(attempt * PAUSE_MS);
    }
  }
}

/** Waits for any other build that is replacing the site, and takes over from one that died. */
async function lock(file: string): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await writeFile(file, String(process.pid), { flag: "wx" });
    } catch (cause) {
      if ((cause as NodeJS.ErrnoException).code !== "EEXIST") throw cause;
      const holder = Number(await readFile(file, "utf8").catch(() => 0));
      // No swap takes a minute, so by then the number belongs to some other program.
      if ((holder && !isRunning(holder)) || attempt * PAUSE_MS > 60_000) await remove(file);
      await pause(PAUSE_MS);
    }
  }
}

/** A folder that cannot be renamed can still be read, so at worst a copy serves meanwhile. */
async function restore(dist: string, old: string): Promise<void> {
  await move(old, dist).catch(async (cause) => {
    await cp(old, dist, { recursive: true, filter: (path) => !REPOSITORY.test(basename(path)) });
    throw cause;
  });
}

/** Ends a swap, wherever it stopped. The old site is deleted only once nothing in it is needed. */
async function settle(dist: string, old: string): Promise<void> {
  const stats = lstatSync(old, { throwIfNoEntry: false });
  if (!stats) return;
  if (!existsSync(dist)) return restore(dist, old);
  const names = stats.isDirectory() ? readdirSync(old) : [];
  const repository = names.filter((name) => REPOSITORY.test(name));
  if (repository.length > 0) {
    const settings = names.filter((name) => ITS_SETTINGS.test(name) && !REPOSITORY.test(name));
    for (const name of settings.filter((name) => !existsSync(join(dist, name)))) {
      await move(join(old, name), join(dist, name));
    }
    // Last, so that a swap cut short still knows the folder for a repository.
    for (const name of repository) await move(join(old, name), join(dist, name));
  }
  await remove(old);
}

export async function replaceSite(root: string, fresh: string): Promise<void> {
  const dist = join(root, "dist");
  const [old, lockFile] = ["old-site", "lock"].map((name) => join(root, WORKSPACE, name));
  await lock(lockFile);
  try {
    await settle(dist, old);
    if (lstatSync(dist, { throwIfNoEntry: false })) await move(dist, old);
    await move(fresh, dist).finally(() => settle(dist, old));
  } catch (cause) {
    const left = existsSync(old)
      ? `What it held is safe in ${WORKSPACE}/old-site/, where the next build will look.`
      : "It is as it was.";
    throw new CommandError(
      `dist: error: The folder could not be replaced (${(cause as NodeJS.ErrnoException).code}). ${left}\n    Close whatever has it open, check its permissions, and build again.`,
    );
  } finally {
    await remove(lockFile);
  }
}
