import type { IncomingMessage, ServerResponse } from "node:http";
import { join, relative, sep } from "node:path";
import { dev as astroDev, type AstroIntegration, type HookParameters } from "astro";
import { watch } from "chokidar";
import { counted } from "../../formats/words.ts";
import { isLoop } from "../../gallery/files.ts";
import { loadGallery, type EntryMemo } from "../../gallery/gallery.ts";
import { pathOf, routes } from "../../gallery/routes.ts";
import { PACKAGE_ROOT } from "../../package.ts";
import { keyOf } from "../../plates/files/cache.ts";
import type { Job } from "../../plates/files/job.ts";
import { openPool } from "../build/prerender.ts";
import { staged, writeStage } from "../build/stage.ts";
import { copyToStage, createStage, remove } from "../build/workspace.ts";
import { reportingErrors } from "../command-error.ts";
import { inlineConfig } from "../integration/astro-config.ts";
import { CATALOG_MODULE } from "../integration/catalog-plugin.ts";
import { withPicturesInspected } from "../plan/inspect-pictures.ts";
import { planSite, type Plan } from "../plan/plan.ts";
import { errorCount, reportProblems } from "../report.ts";
import { send } from "./serve.ts";

type ViteServer = HookParameters<"astro:server:setup">["server"];

/** An editor saves in several steps, so wait this long for the last. */
const SETTLE_MS = 60;

function reload(server: ViteServer): void {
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
function follow(root: string, refresh: () => Promise<void>): Promise<void> {
  let latest = refresh();
  let timer: NodeJS.Timeout | undefined;
  const ignored = (path: string): boolean =>
    !["", "content", "public"].includes(relative(root, path).split(sep)[0]) || isLoop(path);
  watch(root, { ignoreInitial: true, ignored }).on("all", () => {
    clearTimeout(timer);
    timer = setTimeout(() => (latest = latest.then(() => reportingErrors(refresh))), SETTLE_MS);
  });
  return latest;
}

/** Serves the gallery with its drafts and problems, and follows every change to its files. */
export async function dev(root: string, port: number): Promise<void> {
  const stage = await createStage(root);
  const pool = openPool(root);
  const memo: EntryMemo = new Map();
  let jobs = new Map<string, Job>();
  let pictures: Plan["pictures"] = new Map();
  let vite: ViteServer | undefined;

  await follow(root, async () => {
    const gallery = await withPicturesInspected(loadGallery(root, memo));
    const plan = planSite(gallery, true);
    reportProblems(gallery.problems);
    console.error(
      `Read ${counted(gallery.ferns.length + gallery.articles.length, "entry", "entries")}, ${errorCount(gallery.problems)}.`,
    );
    jobs = new Map(plan.jobs.map((job) => [job.key, job]));
    pictures = plan.pictures;
    await writeStage(root, stage, plan, []);
    if (vite) reload(vite);
    await pool.cache.prune(new Set(jobs.keys()));
  });

  // A picture is drawn when the browser asks for it, so one save never waits on the whole gallery.
  const servePicture = async (
    { url = "" }: IncomingMessage,
    response: ServerResponse,
    next: () => void,
  ): Promise<void> => {
    const path = pathOf(url);
    const name = pictures.get(path) ?? path.replace(routes.plate(""), "");
    const job = jobs.get(keyOf(name));
    const outcome =
      job && (await pool.run([job]).catch((cause: Error) => console.error(cause.message)));
    if (outcome?.names.includes(name)) send(response, 200, join(pool.cache.folder, name), path);
    else next();
  };
  const live: AstroIntegration = {
    name: "fern-gallery",
    hooks: {
      "astro:server:setup": ({ server }) => {
        vite = server;
        server.middlewares.use(servePicture);
      },
    },
  };

  // For those who work on fern-gallery itself. A file that is gone again needs no copy.
  watch("src", { cwd: PACKAGE_ROOT, ignoreInitial: true }).on("all", (_, path) =>
    copyToStage(stage, path).catch(() => {}),
  );

  const config = inlineConfig(root, stage, {});
  const server = {
    // The stage's packages are links, to wherever the package manager keeps them.
    fs: { allow: [root, PACKAGE_ROOT.split(`${sep}node_modules${sep}`)[0]] },
    watch: {
      ignored: [
        (path: string) =>
          [staged.prose(stage), pool.cache.folder].some((folder) => join(path).startsWith(folder)),
      ],
    },
  };
  const { address } = await astroDev({
    ...config,
    integrations: [...(config.integrations ?? []), live],
    server: { port },
    vite: { ...config.vite, server },
  });
  console.log(`Watching content/. The gallery is at http://localhost:${address.port}/`);

  const stop = async (): Promise<never> => {
    pool.close();
    await remove(stage);
    process.exit(0);
  };
  process.once("SIGINT", stop).once("SIGTERM", stop);
}
