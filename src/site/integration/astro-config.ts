// Astro's configuration, for a build, for `dev`, and for running Astro by hand.
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { AstroInlineConfig, AstroIntegration, AstroUserConfig } from "astro";
import { normaliseBase } from "../../gallery/routes.ts";
import { PACKAGE_ROOT } from "../../package.ts";
import { supportedBrowsers, woff2Only } from "../build/browsers.ts";
import { cleanImportedPictures } from "../build/imported-pictures.ts";
import { staged } from "../build/stage.ts";
import { prosePlugin } from "../markdown/prose-plugin.ts";
import { catalogPlugin } from "./catalog-plugin.ts";

/** Where the site will be served. */
export interface SiteAddress {
  site?: string;
  base?: string;
}

/** Compiles and renders the entries' prose. */
function proseIntegration(root: string, stage: string): AstroIntegration {
  return {
    name: "fern-prose",
    hooks: {
      "astro:config:setup": ({ addRenderer, config, updateConfig }) => {
        const serverEntrypoint = new URL(import.meta.resolve("@astrojs/mdx/server.js"));
        addRenderer({ name: "astro:jsx", serverEntrypoint });
        const plugin = prosePlugin(root, stage, config.base, fileURLToPath(config.srcDir));
        updateConfig({ vite: { plugins: [plugin] } });
      },
      "astro:build:done": ({ dir }) => cleanImportedPictures(join(fileURLToPath(dir), "_astro")),
    },
  };
}

export function astroConfig(
  root: string,
  stageFolder: string,
  address: SiteAddress,
): AstroUserConfig {
  const stage = resolve(root, stageFolder);
  const site = new URL(address.site || "http://localhost:4321");
  const base = normaliseBase(address.base || site.pathname);
  return {
    site: site.origin,
    base,
    srcDir: join(PACKAGE_ROOT, "src"),
    publicDir: staged.public(stage),
    // The default drops the space between inline elements that stand on separate lines.
    compressHTML: true,
    devToolbar: { enabled: false },
    integrations: [proseIntegration(root, stage)],
    vite: {
      plugins: [catalogPlugin(stage), supportedBrowsers],
      css: { postcss: { plugins: [woff2Only] } },
      worker: { format: "es" },
      // fast-xml-validator brings a module that calls Buffer.from as it loads. A build drops it.
      optimizeDeps: { rolldownOptions: { transform: { define: { "Buffer.from": "Array.from" } } } },
      // File names hash paths from `cwd`, and would otherwise change with the stage's name.
      build: { assetsInlineLimit: 0, rolldownOptions: { cwd: stage } },
    },
  };
}

/** The same for Astro's programmatic interface, which reads and writes in the stage alone. */
export function inlineConfig(root: string, stage: string, address: SiteAddress): AstroInlineConfig {
  process.env.ASTRO_TELEMETRY_DISABLED = "1";
  const config = astroConfig(root, stage, address);
  return {
    ...config,
    configFile: false,
    root: stage,
    srcDir: join(stage, "src"),
    outDir: join(stage, "dist"),
    cacheDir: join(stage, "cache"),
    logLevel: "error",
    vite: { ...config.vite, cacheDir: join(stage, "cache/vite") },
  };
}
