// The integration's options, and what they mean in a particular Astro site.
import { relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { AstroConfig, AstroIntegration } from "astro";
import { quoted } from "../../formats/words.ts";
import { normaliseBase } from "../../gallery/routes.ts";
import type { Addressing } from "../addresses.ts";
import { CommandError } from "../command-error.ts";
import type { Project } from "../prerender/prerenderer.ts";

export interface FernGalleryOptions {
  /** The path under which the gallery appears, such as "/atlas". By default, "/". */
  prefix?: string;
  /** The folder that holds ferns/, articles/ and site.yaml. By default, "content". */
  content?: string;
  /** The folder that `content` starts from, and that holds the cache. By default, Astro's root. */
  root?: string;
  /** Makes the gallery the whole site, with its own 404 page, sitemap, favicon and Vite settings. */
  standalone?: boolean;
}

export const INTEGRATION_NAME = "fern-gallery";

const OPTION_TYPES = { prefix: "string", content: "string", root: "string", standalone: "boolean" };
/** "/atlas", "en/ferns/" or "", but no step that is "." or "..". */
const PREFIX = /^(?!.*(^|\/)\.+(\/|$))[\p{L}\p{N}\p{M}_.~/-]*$/u;

function optionError(message: string, fix: string): CommandError {
  return new CommandError(`fernGallery(): error: ${message}\n    ${fix}`);
}

export function checkOptions(
  options: FernGalleryOptions,
  integrations: readonly AstroIntegration[] = [],
): void {
  if (integrations.filter(({ name }) => name === INTEGRATION_NAME).length > 1) {
    throw optionError("A site can have only one gallery.", "Remove the other from integrations.");
  }
  const types: Record<string, string | undefined> = OPTION_TYPES;
  for (const [name, value] of Object.entries(options)) {
    if (!types[name]) {
      const fix = `The options are ${Object.keys(types).join(", ")}.`;
      throw optionError(`There is no option ${quoted(name)}.`, fix);
    }
    if (value !== undefined && typeof value !== types[name]) {
      throw optionError(`${name} is not a ${types[name]}.`, "Correct it, or leave it out.");
    }
  }
  const { prefix = "/", standalone } = options;
  if (!PREFIX.test(prefix)) {
    throw optionError(
      `The prefix ${quoted(prefix)} is not a plain path.`,
      'Use one such as "/atlas".',
    );
  }
  if (standalone && normaliseBase(prefix) !== "/") {
    throw optionError("A standalone gallery has no prefix.", "Set Astro's base instead.");
  }
}

export function projectOf(options: FernGalleryOptions, config: AstroConfig): Project {
  const root = resolve(fileURLToPath(config.root), options.root ?? ".");
  const fromRoot = (folder: string): string =>
    relative(root, resolve(root, folder)).replaceAll(sep, "/");
  const folders = {
    content: fromRoot(options.content ?? "content"),
    public: fromRoot(fileURLToPath(config.publicDir)),
  };
  if (folders.content === "") {
    throw optionError(
      "content is the project's own folder.",
      'Name one inside it, such as "content".',
    );
  }
  return { root, folders, hasHost: !options.standalone };
}

function pageEndingOf(
  { build, trailingSlash }: AstroConfig,
  isDev: boolean,
): Addressing["pageEnding"] {
  // The dev server then finds a page only by its slash, whatever its file will be called.
  if (isDev && trailingSlash === "always") return "/";
  // Under "preserve" too, Astro writes a route that an integration adds as name.html.
  if (build.format !== "directory") return ".html";
  return trailingSlash === "never" ? "" : "/";
}

export function addressingOf(
  { prefix = "/" }: FernGalleryOptions,
  config: AstroConfig,
  isDev: boolean,
): Addressing {
  return {
    base: normaliseBase(config.base),
    prefix: normaliseBase(prefix),
    pageEnding: pageEndingOf(config, isDev),
  };
}
