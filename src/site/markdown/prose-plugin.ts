import { readFileSync } from "node:fs";
import { basename, join, relative, sep } from "node:path";
import { ENTRY_EXTENSION } from "../../gallery/files.ts";
import { importedFile } from "../../gallery/links/imports.ts";
import { readImported } from "../../gallery/links/linked-prose.ts";
import { staged } from "../build/stage.ts";
import type { VitePlugin } from "../integration/vite-types.ts";
import { PROSE_EXTENSION, type StagedProse } from "../plan/plan.ts";
import { compileProse } from "./compile-prose.ts";

/** The module from which compiled prose takes its components, such as `<Figure>`. */
const COMPONENTS_MODULE = "virtual:fern-prose-components";

/** Prose that only a component imports has not been staged, and its addresses stay as typed. */
function readUnstaged(root: string, path: string): StagedProse {
  const file = relative(root, path).replaceAll(sep, "/");
  const { prose, frontMatter } = readImported(root, file);
  return { file, tree: prose.tree, frontMatter, names: {} };
}

/** "./a.svg?raw" gives "?raw". */
function queryOf(id: string): string {
  return /\?.*/.exec(id)?.[0] ?? "";
}

/** Compiles staged prose. Its files are not called .md or .mdx, so Astro leaves them alone. */
export function prosePlugin(
  root: string,
  stage: string,
  base: string,
  sourceFolder: string,
): VitePlugin {
  /** The prose that has been loaded, by its module's id. */
  const loaded = new Map<string, Pick<StagedProse, "file" | "names">>();

  return {
    name: "fern-prose",
    enforce: "pre",
    async resolveId(id, importer = "") {
      if (id === COMPONENTS_MODULE) {
        return this.resolve(join(sourceFolder, "components/entry/prose-components.ts"));
      }
      // What prose imports lies beside the original, not the staged copy.
      const from = loaded.get(importer);
      const file = from && importedFile(id, from.file, root);
      const query = queryOf(id);
      if (file && !query && from.names[file]) {
        return this.resolve(staged.prose(stage, from.names[file]));
      }
      if (!file && !ENTRY_EXTENSION.test(id)) return null;
      const target = file ? join(root, file) + query : id;
      const found = await this.resolve(target, importer);
      // Markdown that was not staged takes our extension too, so that `load` gets it and not Astro.
      if (found && ENTRY_EXTENSION.test(found.id)) return found.id + PROSE_EXTENSION;
      return found;
    },
    load(id) {
      if (!id.endsWith(PROSE_EXTENSION)) return null;
      const original = id.slice(0, -PROSE_EXTENSION.length);
      const prose: StagedProse = ENTRY_EXTENSION.test(original)
        ? readUnstaged(root, original)
        : JSON.parse(readFileSync(staged.prose(stage, basename(id)), "utf8"));
      loaded.set(id, { file: prose.file, names: prose.names });
      return { code: compileProse(prose, base, COMPONENTS_MODULE), moduleType: "js" };
    },
  };
}
