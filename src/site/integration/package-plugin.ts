// What Vite must be told of this package, wherever it is installed. It changes nothing for the host.
import { join, normalize } from "node:path";
import { dependencyFolder, PACKAGE_ROOT } from "../../package.ts";
import { CACHE_FOLDER, MEMO_FILE } from "../build/workspace.ts";
import type { Project } from "../prerender/prerenderer.ts";
import type { GalleryRun } from "./gallery-run.ts";
import type { VitePlugin } from "./vite-types.ts";

/** Vite does not look for the imports of an installed package's browser code. */
const BROWSER_IMPORTS = [
  "culori",
  "d3-contour",
  "entities/decode",
  "fast-xml-parser",
  "fast-xml-validator",
  "jsonc-parser",
  "minisearch",
  "yaml",
];
const FONT_PACKAGES = ["@fontsource/source-serif-4", "katex"];
/** The dev server adds its own mark to ours. */
const FULL_PATH_MARK = /^(\/@fs)+/;

/** fast-xml-validator brings a module that calls Buffer.from as it loads. A build drops it. */
const withoutBuffer = {
  name: "fern-without-buffer",
  transform: {
    filter: { id: /flexible-xml-parser.*EncodingRegistry/ },
    handler: (code: string) => code.replaceAll("Buffer.from(", "Array.from("),
  },
};

/**
 * Astro cannot find a component's scripts if its path shares no folder with the site's, as when this
 * package is in /usr and the site in /home. With Vite's mark for a full path, it can.
 */
const fullScriptPaths: VitePlugin = {
  name: "fern-full-script-paths",
  enforce: "pre",
  resolveId(id, importer) {
    const path = id.replace(FULL_PATH_MARK, "");
    if (path.startsWith(PACKAGE_ROOT) && path.includes(".astro?astro")) return `/@fs${path}`;
    if (!importer?.startsWith(`/@fs${PACKAGE_ROOT}`)) return null;
    return this.resolve(id, importer.replace(FULL_PATH_MARK, ""));
  },
};

function sharesNoFolderWith(astroRoot: string): boolean {
  const topFolderOf = (path: string): string => path.split("/")[1];
  return PACKAGE_ROOT.startsWith("/") && topFolderOf(PACKAGE_ROOT) !== topFolderOf(astroRoot);
}

function settingsPlugin({ root, folders, hasHost }: Project, isDev: boolean): VitePlugin {
  return {
    name: "fern-package",
    config() {
      const caches = [CACHE_FOLDER, MEMO_FILE].map((path) => join(root, path));
      const isCache = (path: string): boolean => caches.includes(normalize(path));
      return { server: { watch: { ignored: [isCache] } } };
    },
    configEnvironment(name) {
      if (name !== "client") return { resolve: { noExternal: ["fern-gallery"] } };
      // A build starts a dev server too, for a moment, which has no use for these.
      if (!isDev) return null;
      const include = BROWSER_IMPORTS.map((id) => `fern-gallery > ${id}`);
      return { optimizeDeps: { include, rolldownOptions: { plugins: [withoutBuffer] } } };
    },
    // Set any earlier, these would replace the folders that the dev server allows by default.
    configResolved({ server }) {
      const ours = [join(PACKAGE_ROOT, "src"), ...FONT_PACKAGES.map(dependencyFolder)];
      server.fs.allow.push(
        ...[hasHost ? join(root, folders.content) : root, ...ours].map((path) =>
          path.replaceAll("\\", "/"),
        ),
      );
    },
  };
}

export function packagePlugins({ project, astroRoot, isDev }: GalleryRun): VitePlugin {
  return [settingsPlugin(project, isDev), sharesNoFolderWith(astroRoot) && fullScriptPaths];
}
