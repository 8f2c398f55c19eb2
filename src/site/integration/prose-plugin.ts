// Loads prose and listings from the prerenderer, and resolves what prose imports. No module's id
// ends in .md or .mdx, so the host's Markdown and ours never meet.
import { join, relative, sep } from "node:path";
import { quoted } from "../../formats/words.ts";
import { ENTRY_EXTENSION } from "../../gallery/files.ts";
import { importedFile } from "../../gallery/links/imports.ts";
import { PACKAGE_ROOT } from "../../package.ts";
import { CommandError } from "../command-error.ts";
import type { ProseOrigin } from "../plan/plan-modules.ts";
import type { GeneratedModule } from "../prerender/prerenderer.ts";
import { COMPONENTS_MODULE } from "../virtual-modules.ts";
import type { GalleryRun } from "./gallery-run.ts";
import type { VitePlugin } from "./vite-types.ts";

const PLANNED_PREFIX = "virtual:fern-module/";
/** Added to the path of a Markdown file that is in no plan. */
const UNPLANNED_SUFFIX = ".fern-prose";
const COMPONENTS_FILE = join(PACKAGE_ROOT, "src/components/entry/prose-components.ts");

export const plannedModuleId = (name: string): string => PLANNED_PREFIX + name;

/** "./a.svg?raw" gives "?raw". */
function queryOf(id: string): string {
  return /\?.*/.exec(id)?.[0] ?? "";
}

function generate(run: GalleryRun, id: string): Promise<GeneratedModule | null> {
  const { prerenderer, addressing, project } = run;
  if (!id.endsWith(UNPLANNED_SUFFIX)) {
    return prerenderer.call("plannedModule", id.slice(id.indexOf("/") + 1), addressing);
  }
  const file = relative(project.root, id.slice(0, -UNPLANNED_SUFFIX.length));
  return prerenderer.call("unplannedProse", file.replaceAll(sep, "/"), addressing);
}

export function prosePlugin(run: GalleryRun): VitePlugin {
  const { root, hasHost } = run.project;
  /** The prose that has been loaded, by its module's id. */
  const origins = new Map<string, ProseOrigin>();

  return {
    name: "fern-prose",
    enforce: "pre",
    async resolveId(id, importer = "") {
      if (id.startsWith(PLANNED_PREFIX)) return `\0${id}`;
      if (id === COMPONENTS_MODULE) return this.resolve(COMPONENTS_FILE);
      const origin = origins.get(importer);
      // In a host, Markdown that a component imports is the host's to compile.
      const isOurs = origin || (!hasHost && ENTRY_EXTENSION.test(id));
      if (!isOurs) return null;

      const file = origin && importedFile(id, origin.file, root);
      const query = queryOf(id);
      if (file && !query && origin.names[file]) return `\0${plannedModuleId(origin.names[file])}`;
      const target = file ? join(root, file) + query : id;
      const resolveFrom = (from: string): ReturnType<typeof this.resolve> =>
        this.resolve(target, from).catch(() => null);
      // Prose may import the project's packages, or else ours.
      const nearest = origin ? join(run.astroRoot, "index.html") : importer;
      const found = (await resolveFrom(nearest)) ?? (await resolveFrom(COMPONENTS_FILE));
      if (!found && origin) {
        const fix = "Correct its path, or install it.";
        throw new CommandError(
          `${origin.file}: error: ${quoted(id)} cannot be imported.\n    ${fix}`,
        );
      }
      return found && ENTRY_EXTENSION.test(found.id) ? found.id + UNPLANNED_SUFFIX : found;
    },
    load: {
      filter: { id: new RegExp(`^\0${PLANNED_PREFIX}|\\${UNPLANNED_SUFFIX}$`) },
      async handler(id) {
        const generated = await generate(run, id);
        if (!generated) return null;
        if (generated.origin) origins.set(id, generated.origin);
        return { code: generated.code, moduleType: "js" };
      },
    },
  };
}
