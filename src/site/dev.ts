import { join, relative, sep } from "node:path";
import { dev as astroDev, type AstroIntegration, type HookParameters } from "astro";
import { watch } from "chokidar";
import { loadGallery, type EntryMemo } from "../gallery/gallery.ts";
import { PACKAGE_ROOT } from "../package.ts";
import { inlineConfig } from "./astro-config.ts";
import { CATALOG_MODULE } from "./catalog-plugin.ts";
import { reportingFailures } from "./failure.ts";
import { planSite } from "./plan.ts";
import { openPool, prerender } from "./prerender.ts";
import { reportProblems } from "./report.ts";
import { staged } from "./stage.ts";
import { createStage, remove } from "./workspace.ts";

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

/** Serves the gallery with its drafts and problems, and follows every change to its files. */
export async function dev(root: string, port: number): Promise<void> {
  const stage = await createStage(root);
  const pool = openPool(root);
  const memo: EntryMemo = new Map();
  let vite: ViteServer | undefined;

  const refresh = (): Promise<void> =>
    reportingFailures(async () => {
      const gallery = loadGallery(root, memo);
      reportProblems(gallery.problems);
      await prerender(root, stage, planSite(gallery, true), pool);
      if (vite) reload(vite);
    });

  let latest = refresh();
  let timer: NodeJS.Timeout | undefined;
  const isWatched = (path: string): boolean =>
    ["", "content", "public"].includes(relative(root, path).split(sep)[0]);
  watch(root, { ignoreInitial: true, ignored: (path) => !isWatched(path) }).on("all", () => {
    clearTimeout(timer);
    timer = setTimeout(() => (latest = latest.then(refresh)), SETTLE_MS);
  });
  await latest;

  const live: AstroIntegration = {
    name: "fern-gallery",
    hooks: { "astro:server:setup": ({ server }) => void (vite = server) },
  };
  const config = inlineConfig(root, stage, {});
  const { address } = await astroDev({
    ...config,
    integrations: [...(config.integrations ?? []), live],
    server: { port },
    vite: {
      ...config.vite,
      server: {
        fs: { allow: [root, PACKAGE_ROOT, join(stage, "node_modules")] },
        watch: { ignored: [(path: string) => path.startsWith(staged.prose(stage))] },
      },
    },
  });
  console.log(`Watching content/. The gallery is at http://localhost:${address.port}/`);

  const stop = async (): Promise<never> => {
    pool.close();
    await remove(stage);
    process.exit(0);
  };
  process.once("SIGINT", stop).once("SIGTERM", stop);
}
