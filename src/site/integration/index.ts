// The Astro integration: the default export of `fern-gallery/astro`. See docs/astro.md.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { AstroConfig, AstroIntegration, HookParameters } from "astro";
import { normaliseBase } from "../../gallery/routes.ts";
import { catalogPlugin } from "./catalog-plugin.ts";
import { DevServer, report } from "./dev-server.ts";
import { embedStylesPlugin } from "./embed-styles.ts";
import { GalleryRun, startPrerenderer } from "./gallery-run.ts";
import {
  addressingOf,
  checkOptions,
  INTEGRATION_NAME,
  projectOf,
  type FernGalleryOptions,
} from "./options.ts";
import { packagePlugins } from "./package-plugin.ts";
import { prosePlugin } from "./prose-plugin.ts";
import { checkingPaths, checkRoutes, collision, galleryRoutes, type SiteRoute } from "./routes.ts";
import { STANDALONE_CONFIG } from "./standalone.ts";

export type { FernGalleryOptions };

/** Prose is rendered as MDX is, so a host with that integration has the renderer already. */
function addProseRenderer({ config, addRenderer }: HookParameters<"astro:config:setup">): void {
  if (config.integrations.some(({ name }) => name === "@astrojs/mdx")) return;
  const serverEntrypoint = new URL(import.meta.resolve("@astrojs/mdx/server.js"));
  addRenderer({ name: "astro:jsx", serverEntrypoint });
}

/** Adds the gallery's files to the site that Astro has written in `site`. */
async function publish(run: GalleryRun, config: AstroConfig, site: string): Promise<void> {
  const { prefix } = run.addressing;
  const { files } = await run.outline();
  const folder = join(site, prefix);
  if (run.project.hasHost) {
    const taken = [...files].find((path) => existsSync(join(folder, path)));
    if (taken) throw collision(prefix + taken.slice(1), "A file of the site's");
  }
  await run.prerenderer.call("finishDrawing");
  await run.prerenderer.call("publish", folder, run.addressing);
  await run.prerenderer.call("cleanAssets", join(site, config.build.assets));
}

export default function fernGallery(options: FernGalleryOptions = {}): AstroIntegration {
  // Our own commands get here before they load Astro, and the two can load side by side.
  let earlyPrerenderer = options.standalone ? startPrerenderer() : undefined;
  let run: GalleryRun;
  let config: AstroConfig;
  let siteRoutes: SiteRoute[] = [];
  let devServer: DevServer | undefined;
  const checkCollisions = (): Promise<void> => checkRoutes(run, siteRoutes);

  return {
    name: INTEGRATION_NAME,
    hooks: {
      "astro:config:setup": (setup) => {
        checkOptions(options, setup.config.integrations);
        const { command, injectRoute, updateConfig } = setup;
        const project = projectOf(options, setup.config);
        const astroRoot = fileURLToPath(setup.config.root);
        const prerenderer = earlyPrerenderer ?? startPrerenderer();
        earlyPrerenderer = undefined;
        run = new GalleryRun({ project, astroRoot, isDev: command === "dev", prerenderer });
        // Reading and drawing go on while Astro starts. Whoever awaits them hears of a failure.
        if (command === "dev" || command === "build") run.outline().catch(() => {});

        const prefix = normaliseBase(options.prefix ?? "/");
        const site = { project, prefix, base: setup.config.base, isDev: run.isDev };
        for (const route of galleryRoutes(site)) injectRoute(route);
        addProseRenderer(setup);
        const plugins = [
          catalogPlugin(run),
          prosePlugin(run),
          packagePlugins(run),
          embedStylesPlugin,
        ];
        updateConfig({ vite: { plugins } });
        if (options.standalone) updateConfig(STANDALONE_CONFIG);
      },
      "astro:config:done": (done) => {
        config = done.config;
        run.addressing = addressingOf(options, config, run.isDev);
      },
      "astro:routes:resolved": ({ routes }) => {
        siteRoutes = routes.map(({ pattern, entrypoint, type }) => ({
          path: pattern,
          component: entrypoint,
          type,
        }));
        if (run.isDev) checkCollisions().catch(report);
      },
      "astro:server:setup": ({ server }) => {
        if (!run.isDev || !server.httpServer) return;
        const started = new DevServer(run, server, checkCollisions);
        devServer = started;
        // A restart calls no hook of Astro's. Vite's own keeps the run, and starts the new server first.
        server.httpServer.once("close", () => {
          started.stop();
          if (devServer === started) run.prerenderer.stop();
        });
      },
      "astro:build:start": async ({ setPrerenderer }) => {
        const { hasHost } = run.project;
        // Astro is about to empty its folder, and an error must not cost the last site.
        if (hasHost || existsSync(config.outDir)) await checkCollisions();
        const usesDefaultPrerenderer = !config.adapter && !config.experimental.parallelPrerender;
        if (hasHost && usesDefaultPrerenderer) setPrerenderer((usual) => checkingPaths(run, usual));
      },
      "astro:build:done": async ({ dir, logger }) => {
        await publish(run, config, fileURLToPath(dir)).finally(() => run.prerenderer.stop());
        if (!config.site) {
          logger.warn(
            "The feed and link previews point at localhost. To publish, set Astro's `site`.",
          );
        }
      },
    },
  };
}
