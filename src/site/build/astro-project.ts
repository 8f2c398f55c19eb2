// The least Astro site that can hold a gallery, for the `build` and `dev` commands.
import { existsSync } from "node:fs";
import { mkdir, readFile, readlink, symlink, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import type { AstroInlineConfig } from "astro";
import { DEFAULT_FOLDERS } from "../../gallery/folders.ts";
import { dependencyFolder, PACKAGE_ROOT } from "../../package.ts";
import { CommandError } from "../command-error.ts";
import fernGallery from "../integration/index.ts";
import { ASTRO_FOLDER, remove } from "./workspace.ts";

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

/** Vite would read the gallery's tsconfig.json for every import, and fail at any fault in it. */
async function declaresPaths(root: string): Promise<boolean> {
  const text = await readFile(join(root, "tsconfig.json"), "utf8").catch(() => "");
  return text.includes('"paths"');
}

async function ensureLink(path: string, target: string): Promise<void> {
  const present = await readlink(path).catch(() => null);
  if (present !== null && resolve(present) === target) return;
  await remove(path);
  await symlink(target, path, "junction").catch((cause: NodeJS.ErrnoException) => {
    // Another build has just made it.
    if (cause.code !== "EEXIST") throw cause;
  });
}

/**
 * Astro writes into its root, takes settings from it, and must be installed there. The gallery's own
 * folder promises none of that, so Astro gets one in the workspace, where Vite's cache lasts too.
 */
export async function astroProject(root: string): Promise<AstroInlineConfig> {
  checkPath(root);
  checkPath(PACKAGE_ROOT);
  const astroRoot = join(root, ASTRO_FOLDER);
  const packages = join(astroRoot, "node_modules");
  await mkdir(packages, { recursive: true });
  await ensureLink(join(packages, "astro"), dependencyFolder("astro"));
  await ensureLink(join(packages, "fern-gallery"), PACKAGE_ROOT);
  // These stop the search for such files before it reaches any that the gallery has.
  for (const name of ["package.json", "tsconfig.json"]) {
    if (!existsSync(join(astroRoot, name))) await writeFile(join(astroRoot, name), "{}");
  }

  process.env.ASTRO_TELEMETRY_DISABLED = "1";
  return {
    configFile: false,
    root: astroRoot,
    publicDir: join(root, DEFAULT_FOLDERS.public),
    vite: { resolve: { tsconfigPaths: await declaresPaths(root) } },
    devToolbar: { enabled: false },
    integrations: [fernGallery({ root, standalone: true })],
  };
}
