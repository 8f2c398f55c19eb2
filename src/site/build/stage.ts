// The content of a stage: the catalog, the prose and the public files.
import { readFileSync, writeFileSync } from "node:fs";
import { copyFile, link, mkdir, realpath, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { filesBelow } from "../../gallery/files.ts";
import { routes } from "../../gallery/routes.ts";
import { PACKAGE_ROOT } from "../../package.ts";
import type { Catalog } from "../catalog.ts";
import { STYLESHEET, type SitePlan } from "../plan/plan.ts";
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
  for (const path of filesBelow(folder)) {
    if (!sources.has(path)) await remove(join(folder, path));
  }
  for (const [path, source] of sources) {
    const target = join(folder, path);
    const wanted = await stat(source);
    const present = await stat(target).catch(() => null);
    const isLinkedAlready = present?.ino === wanted.ino && present.mtimeMs === wanted.mtimeMs;
    if (isLinkedAlready) continue;
    if (present) await remove(target);
    await mkdir(dirname(target), { recursive: true });
    // A hard link to a symbolic link would be a symbolic link, and lead elsewhere from here.
    await link(await realpath(source), target).catch(() => copyFile(source, target));
  }
}

/** Every file that is published as it is: its source, by its path in the site. */
function publicFiles(
  root: string,
  { catalog, attachments, pictures }: SitePlan,
  cachedNames: readonly string[],
): Map<string, string> {
  const sources = new Map<string, string>();
  const publish = (route: string, source: string): void => {
    sources.set(route.slice(1), source);
  };
  // The project's own files come second, so they replace the package's.
  for (const folder of [join(PACKAGE_ROOT, "public"), join(root, "public")]) {
    for (const path of filesBelow(folder)) publish(`/${path}`, join(folder, path));
  }
  for (const [route, file] of Object.entries(attachments)) publish(route, join(root, file));
  if (catalog.hasStylesheet) publish("/custom.css", join(root, STYLESHEET));

  // A cached file is either an author's picture, which may have several routes, or a plate.
  const pictureRoutes = Map.groupBy(pictures.keys(), (route) => pictures.get(route));
  for (const name of cachedNames) {
    for (const route of pictureRoutes.get(name) ?? [routes.plate(name)]) {
      publish(route, join(root, CACHE_FOLDER, name));
    }
  }
  return sources;
}

/** Outdated prose stays, since `dev` may be in the middle of a page that needs it. */
async function addProse(stage: string, prose: SitePlan["prose"]): Promise<void> {
  await mkdir(staged.prose(stage), { recursive: true });
  const present = new Set(filesBelow(staged.prose(stage)));
  for (const [name, body] of prose) {
    if (!present.has(name)) await writeFile(staged.prose(stage, name), JSON.stringify(body));
  }
}

/** `cachedNames` are the files in the cache that the plan's jobs have made. */
export async function writeStage(
  root: string,
  stage: string,
  plan: SitePlan,
  cachedNames: readonly string[],
): Promise<void> {
  await mirror(staged.public(stage), publicFiles(root, plan, cachedNames));
  await addProse(stage, plan.prose);
  writeFileSync(staged.catalog(stage), JSON.stringify(plan.catalog));
}
