import { readCatalog, staged } from "../build/stage.ts";
import type { VitePlugin } from "./vite-types.ts";

const NAME = "virtual:fern-catalog";
/** By Vite's convention, the id of a module that is no file starts with a null character. */
export const CATALOG_MODULE = `\0${NAME}`;

/** Gives the pages the staged catalog and prose, as the module that virtual.d.ts declares. */
export function catalogPlugin(stage: string): VitePlugin {
  return {
    name: "fern-catalog",
    enforce: "pre",
    resolveId: (id) => (id === NAME ? CATALOG_MODULE : null),
    load(id) {
      if (id !== CATALOG_MODULE) return null;
      const catalog = readCatalog(stage);
      const pages = [...catalog.ferns, ...catalog.articles];
      const loaders = pages.map(
        ({ prose }) => `"${prose}": () => import(${JSON.stringify(staged.prose(stage, prose))})`,
      );
      // In Base64, an author's words cannot be mistaken for code that Vite should rewrite.
      const encoded = Buffer.from(JSON.stringify(catalog)).toString("base64");
      return `export const catalog = JSON.parse(Buffer.from("${encoded}", "base64").toString());
export const prose = { ${loaders.join(",\n")} };`;
    },
  };
}
