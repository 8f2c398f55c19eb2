import { CATALOG_MODULE, dataModule, LOADERS_MODULE } from "../virtual-modules.ts";
import type { GalleryRun } from "./gallery-run.ts";
import { plannedModuleId } from "./prose-plugin.ts";
import type { VitePlugin } from "./vite-types.ts";

/** By Vite's convention, the id of a module that is no file starts with a null character. */
export const CATALOG_IDS = [CATALOG_MODULE, LOADERS_MODULE].map((name) => `\0${name}`);

function loadersCode(names: readonly string[]): string {
  const loaders = names.map((name) => `"${name}": () => import("${plannedModuleId(name)}")`);
  // Only the dev server leaves modules out, and it serves any id under /@id/.
  const unlisted = `import(/* @vite-ignore */ "/@id/${plannedModuleId("")}" + name)`;
  return `const loaders = { ${loaders.join(",\n")} };
export const load = (name) => loaders[name]?.() ?? ${unlisted};`;
}

/** Gives the pages the two modules that virtual.d.ts declares. */
export function catalogPlugin(run: GalleryRun): VitePlugin {
  return {
    name: "fern-catalog",
    enforce: "pre",
    resolveId: {
      filter: { id: new RegExp(`^(${CATALOG_MODULE}|${LOADERS_MODULE})$`) },
      handler: (id) => `\0${id}`,
    },
    load: {
      filter: { id: new RegExp(`^(${CATALOG_IDS.join("|")})$`) },
      async handler(id) {
        const { catalog, modules } = await run.outline();
        if (id.endsWith(LOADERS_MODULE)) return loadersCode(modules);
        return dataModule({ catalog, addressing: run.addressing });
      },
    },
  };
}
