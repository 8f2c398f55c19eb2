import { readFileSync } from "node:fs";
import { basename, join, relative, sep } from "node:path";
import { ENTRY_EXTENSION } from "../../gallery/files.ts";
import { importedFile } from "../../gallery/links/imports.ts";
import { readImported } from "../../gallery/links/linked-prose.ts";
import { staged } from "../build/stage.ts";
import type { VitePlugin } from "../integration/catalog-plugin.ts";
import { PROSE_EXTENSION, type StagedProse } from "../plan/plan.ts";
import { compileProse } from "./compile-prose.ts";

const PROVIDER = "virtual:fern-prose-components";

/** Compiles staged prose. Its files are not called .md or .mdx, so Astro leaves them alone. */
export function prosePlugin(
  root: string,
  stage: string,
  base: string,
  sourceFolder: string,
): VitePlugin {
  const loaded = new Map<string, Pick<StagedProse, "file" | "names">>();

  /** Prose that only a component imports has not been staged, and its addresses stay as typed. */
  const unstaged = (path: string): StagedProse => {
    const file = relative(root, path).replaceAll(sep, "/");
    const { prose, frontMatter } = readImported(root, file);
    return { file, tree: prose.tree, frontMatter, names: {} };
  };

  return {
    name: "fern-prose",
    enforce: "pre",
    async resolveId(id, importer = "") {
      if (id === PROVIDER) {
        return this.resolve(join(sourceFolder, "components/entry/prose-components.ts"));
      }
      // What prose imports lies beside the original, not the staged copy.
      const from = loaded.get(importer);
      const file = from && importedFile(id, from.file, root);
      const [query = ""] = /\?.*/.exec(id) ?? [];
      if (file && !query && from.names[file]) {
        return this.resolve(staged.prose(stage, from.names[file]));
      }
      if (!file && !ENTRY_EXTENSION.test(id)) return null;
      const found = await this.resolve(file ? join(root, file) + query : id, importer);
      return found && ENTRY_EXTENSION.test(found.id) ? found.id + PROSE_EXTENSION : found;
    },
    load(id) {
      if (!id.endsWith(PROSE_EXTENSION)) return null;
      const original = id.slice(0, -PROSE_EXTENSION.length);
      const prose: StagedProse = ENTRY_EXTENSION.test(original)
        ? unstaged(original)
        : JSON.parse(readFileSync(staged.prose(stage, basename(id)), "utf8"));
      loaded.set(id, { file: prose.file, names: prose.names });
      return { code: compileProse(prose, base, PROVIDER), moduleType: "js" };
    },
  };
}
