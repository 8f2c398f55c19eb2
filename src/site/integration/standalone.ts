// The settings that only a gallery with no host may choose. Most of them fit its styles, scripts
// and fonts to the browsers that docs/deploying.md names.
import type { VitePlugin } from "./vite-types.ts";

const TARGETS = ["chrome111", "edge111", "firefox128", "safari16.4", "ios16.4"];

/** Astro overrides a target in the configuration, so a plugin sets it afterwards. */
const supportedBrowsers: VitePlugin = {
  name: "supported-browsers",
  // The pages' styles are bundled along with the code that prerenders them.
  configEnvironment: (name) => ({
    build: name === "client" ? { target: TARGETS, cssTarget: TARGETS } : { cssTarget: TARGETS },
  }),
};

/** The public files are among those that the gallery publishes itself. */
const leavePublicFiles: VitePlugin = {
  name: "leave-public-files",
  configEnvironment: () => ({ build: { copyPublicDir: false } }),
};

/** As much of a PostCSS stylesheet as is used here. */
interface Stylesheet {
  walkDecls(property: string, visit: (declaration: { value: string }) => void): void;
}

/** In `url(a.woff2) format("woff2"), url(a.ttf) format("truetype")`, the part before the comma. */
const WOFF2_SOURCE = /url\([^)]*\.woff2["']?\)[^,]*/;

/** Every target reads WOFF2, so the copies of each font in older formats would never be fetched. */
const woff2Only = {
  postcssPlugin: "woff2-only",
  // Vite gathers a stylesheet's files in this same phase, after the plugins that it is given.
  Once(sheet: Stylesheet): void {
    sheet.walkDecls("src", (declaration) => {
      const woff2 = WOFF2_SOURCE.exec(declaration.value);
      if (woff2) declaration.value = woff2[0];
    });
  },
};

export const STANDALONE_CONFIG = {
  // The default drops the space between elements that stand on separate lines, and so from copied text.
  compressHTML: true,
  vite: {
    plugins: [supportedBrowsers, leavePublicFiles],
    css: { postcss: { plugins: [woff2Only] } },
    build: { assetsInlineLimit: 0 },
    // The dev server would otherwise fetch some 400 modules one after another, before its first page.
    environments: { ssr: { dev: { preTransformRequests: true } } },
  },
};
