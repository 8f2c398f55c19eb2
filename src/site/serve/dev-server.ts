// The `dev` command: Astro's dev server, on a stage that is rewritten whenever the content changes.
import type { IncomingMessage, ServerResponse } from "node:http";
import { join, normalize, relative, sep } from "node:path";
import { dev as astroDev, type AstroIntegration } from "astro";
import { watch } from "chokidar";
import { counted } from "../../formats/words.ts";
import { isLoop } from "../../gallery/files.ts";
import { loadGallery, type EntryCache } from "../../gallery/gallery.ts";
import { pathOf, routes } from "../../gallery/routes.ts";
import { PACKAGE_ROOT } from "../../package.ts";
import { jobKeyOf } from "../../plates/files/cache.ts";
import type { Job } from "../../plates/files/job.ts";
import type { PlatePool } from "../../plates/files/pool.ts";
import { copyToStage, createStage } from "../build/create-stage.ts";
import { openPool } from "../build/prerender.ts";
import { staged, writeStage } from "../build/stage.ts";
import { remove } from "../build/workspace.ts";
import { reportingErrors } from "../command-error.ts";
import { inlineConfig } from "../integration/astro-config.ts";
import { CATALOG_MODULE } from "../integration/catalog-plugin.ts";
import type { ViteServer } from "../integration/vite-types.ts";
import { withPicturesInspected } from "../plan/inspect-pictures.ts";
import { planSite, type SitePlan } from "../plan/plan.ts";
import { describeErrorCount, reportProblems } from "../report.ts";
import { sendFile } from "./static-server.ts";

/** An editor saves in several steps, so wait this long for the last. */
const DEBOUNCE_MS = 60;

function reloadPages(server: ViteServer): void {
  for (const environment of Object.values(server.environments)) {
    const catalog = environment.moduleGraph.getModuleById(CATALOG_MODULE);
    if (!catalog) continue;
    environment.moduleGraph.invalidateModule(catalog);
    // This is the signal on which Astro forgets each route's list of pages.
    environment.hot.send("astro:content-changed", {});
  }
  server.environments.client.hot.send({ type: "full-reload", path: "*" });
}

/** Calls `refresh` now, and after each change to `content/` or `public/`, one call at a time. */
function watchContent(root: string, refresh: () => Promise<void>): Promise<void> {
  const ignored = (path: string): boolean => {
    const [topFolder] = relative(root, path).split(sep);
    return !["", "content", "public"].includes(topFolder) || isLoop(path);
  };
  let queue = refresh();
  const enqueueRefresh = (): void => {
    queue = queue.then(() => reportingErrors(refresh));
  };
  let timer: NodeJS.Timeout | undefined;
  watch(root, { ignoreInitial: true, ignored }).on("all", () => {
    clearTimeout(timer);
    timer = setTimeout(enqueueRefresh, DEBOUNCE_MS);
  });
  return queue;
}

/** For those who work on fern-gallery itself: keeps the stage's copy of src/ up to date. */
function watchPackageSource(stage: string): void {
  watch("src", { cwd: PACKAGE_ROOT, ignoreInitial: true }).on("all", (_, path) =>
    // A file that is gone again needs no copy.
    copyToStage(stage, path).catch(() => {}),
  );
}

/** Returns the port that Astro took. */
async function startAstro(
  root: string,
  stage: string,
  port: number,
  pool: PlatePool,
  onSetup: (server: ViteServer) => void,
): Promise<number> {
  const integration: AstroIntegration = {
    name: "fern-gallery",
    hooks: { "astro:server:setup": ({ server }) => onSetup(server) },
  };
  // The stage's packages are links, to wherever the package manager keeps them.
  const [installRoot] = PACKAGE_ROOT.split(`${sep}node_modules${sep}`);
  const unwatched = [staged.prose(stage), pool.cache.folder];
  const isUnwatched = (path: string): boolean =>
    unwatched.some((folder) => normalize(path).startsWith(folder));

  const config = inlineConfig(root, stage, {});
  const { address } = await astroDev({
    ...config,
    integrations: [...(config.integrations ?? []), integration],
    server: { port },
    vite: {
      ...config.vite,
      server: { fs: { allow: [root, installRoot] }, watch: { ignored: [isUnwatched] } },
    },
  });
  return address.port;
}

/** Serves the gallery with its drafts and problems, and follows every change to its files. */
export async function dev(root: string, firstPort: number): Promise<void> {
  const stage = await createStage(root);
  const pool = openPool(root);
  const entryCache: EntryCache = new Map();
  let jobsByKey = new Map<string, Job>();
  let pictures: SitePlan["pictures"] = new Map();
  let vite: ViteServer | undefined;

  async function restage(): Promise<void> {
    const gallery = await withPicturesInspected(loadGallery(root, entryCache));
    const plan = planSite(gallery, true);
    reportProblems(gallery.problems);
    const entries = counted(gallery.ferns.length + gallery.articles.length, "entry", "entries");
    console.error(`Read ${entries}, ${describeErrorCount(gallery.problems)}.`);
    jobsByKey = new Map(plan.jobs.map((job) => [job.key, job]));
    pictures = plan.pictures;
    await writeStage(root, stage, plan, []);
    if (vite) reloadPages(vite);
    await pool.cache.prune(new Set(jobsByKey.keys()));
  }

  /** An image is made when the browser asks for it, so one save never waits on the whole gallery. */
  async function serveImage(
    { url = "" }: IncomingMessage,
    response: ServerResponse,
    next: () => void,
  ): Promise<void> {
    const path = pathOf(url);
    const name = pictures.get(path) ?? path.replace(routes.plate(""), "");
    const job = jobsByKey.get(jobKeyOf(name));
    if (!job) return next();
    const outcome = await pool.run([job]).catch((cause: Error) => console.error(cause.message));
    if (!outcome?.names.includes(name)) return next();
    sendFile(response, 200, join(pool.cache.folder, name), path);
  }

  async function stop(): Promise<never> {
    pool.close();
    await remove(stage);
    process.exit(0);
  }

  await watchContent(root, restage);
  watchPackageSource(stage);
  const port = await startAstro(root, stage, firstPort, pool, (server) => {
    vite = server;
    server.middlewares.use(serveImage);
  });
  console.log(`Watching content/. The gallery is at http://localhost:${port}/`);
  process.once("SIGINT", stop);
  process.once("SIGTERM", stop);
}
