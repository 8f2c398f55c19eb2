import { join, resolve } from "node:path";
import { satteri } from "@astrojs/markdown-satteri";
import mdx from "@astrojs/mdx";
import type { AstroInlineConfig, AstroUserConfig } from "astro";
import { normaliseBase } from "../gallery/routes.ts";
import { PACKAGE_ROOT } from "../package.ts";
import { catalogPlugin } from "./catalog-plugin.ts";
import { addresses, maths, scrollingTables } from "./markdown.ts";
import { staged } from "./stage.ts";

/** Where the site will be served. */
export interface Address {
  site?: string;
  base?: string;
}

export function astroConfig(root: string, stageFolder: string, address: Address): AstroUserConfig {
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
    integrations: [mdx()],
    markdown: {
      processor: satteri({
        features: { math: true },
        mdastPlugins: [maths],
        hastPlugins: [addresses(base, staged.public(stage)), scrollingTables],
      }),
      shikiConfig: { theme: "css-variables" },
    },
    vite: {
      plugins: [catalogPlugin(root, stage)],
      worker: { format: "es" },
      build: { assetsInlineLimit: 0 },
    },
  };
}

/** The same for Astro's programmatic interface, with the output kept in the stage. */
export function inlineConfig(root: string, stage: string, address: Address): AstroInlineConfig {
  process.env.ASTRO_TELEMETRY_DISABLED = "1";
  const config = astroConfig(root, stage, address);
  return {
    ...config,
    configFile: false,
    // Astro cannot compile components that share no folder with its root.
    root: PACKAGE_ROOT,
    outDir: join(stage, "dist"),
    cacheDir: join(stage, "cache"),
    logLevel: "error",
    vite: { ...config.vite, cacheDir: join(stage, "cache/vite") },
  };
}
