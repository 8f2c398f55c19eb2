import { readFileSync, writeFileSync } from "node:fs";
import { copyFile, link, mkdir, realpath, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { filesBelow } from "../../gallery/files.ts";
import { routes } from "../../gallery/routes.ts";
import { PACKAGE_ROOT } from "../../package.ts";
import type { Catalog } from "../catalog.ts";
import { STYLESHEET, type Plan } from "../plan/plan.ts";
import { CACHE_FOLDER, remove } from "./workspace.ts";

/** Where each thing lies in a stage: the folder that is all Astro sees of the content. */
export const staged = {
  catalog: (stage: string): string => join(stage, "catalog.json"),
  prose: (stage: string, name = ""): string => join(stage, "prose", name),
  public: (stage: string, path = ""): string => join(stage, "public", path),
};

/** Reading and writing both block, so that `dev` never serves a page from half a catalog. */
export function readCatalog(stage: string): Catalog {
  return JSON.parse(readFileSync(staged.catalog(stage), "utf8"));
}

/** Makes a folder hold exactly these files, given as their sources by their paths within it. */
async function mirror(folder: string, sources: ReadonlyMap<string, string>): Promise<void> {
  for (const path of filesBelow(folder)) if (!sources.has(path)) await remove(join(folder, path));
  for (const [path, source] of sources) {
    const target = join(folder, path);
    const wanted = await stat(source);
    const present = await stat(target).catch(() => null);
    if (present?.ino === wanted.ino && present.mtimeMs === wanted.mtimeMs) continue;
    if (present) await remove(target);
    await mkdir(dirname(target), { recursive: true });
    // A hard link to a symbolic link would be a symbolic link, and lead elsewhere from here.
    await link(await realpath(source), target).catch(() => copyFile(source, target));
  }
}

export async function writeStage(
  root: string,
  stage: string,
  { catalog, prose, attachments, pictures }: Plan,
  cached: readonly string[],
): Promise<void> {
  const sources = new Map<string, string>();
  // The project's own files come second, so they replace the package's.
  for (const folder of [join(PACKAGE_ROOT, "public"), join(root, "public")]) {
    for (const path of filesBelow(folder)) sources.set(path, join(folder, path));
  }
  for (const [path, file] of Object.entries(attachments)) {
    sources.set(path.slice(1), join(root, file));
  }
  if (catalog.hasStylesheet) sources.set("custom.css", join(root, STYLESHEET));
  const paths = Map.groupBy(pictures.keys(), (path) => pictures.get(path));
  for (const name of cached) {
    for (const path of paths.get(name) ?? [routes.plate(name)]) {
      sources.set(path.slice(1), join(root, CACHE_FOLDER, name));
    }
  }
  await mirror(staged.public(stage), sources);

  await mkdir(staged.prose(stage), { recursive: true });
  // Outdated prose stays, since `dev` may be in the middle of a page that needs it.
  const present = new Set(filesBelow(staged.prose(stage)));
  for (const [name, body] of prose) {
    if (!present.has(name)) await writeFile(staged.prose(stage, name), JSON.stringify(body));
  }
  writeFileSync(staged.catalog(stage), JSON.stringify(catalog));
}
