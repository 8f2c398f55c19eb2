// The `build` command: runs Astro with our integration, and moves the result to dist/.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { AstroIntegration } from "astro";
import { counted } from "../../formats/words.ts";
import { filesBelow, shownPath } from "../../gallery/files.ts";
import { normaliseBase } from "../../gallery/routes.ts";
import { sum } from "../../ifs/numbers.ts";
import { LOCAL_ORIGIN } from "../addresses.ts";
import { CommandError } from "../command-error.ts";
import { astroProject } from "./astro-project.ts";
import { replaceSite } from "./replace-site.ts";
import { isRunning, remove, WORKSPACE } from "./workspace.ts";

/** Where the site will be served. */
interface SiteAddress {
  site?: string;
  base?: string;
}

const GITHUB_PAGES_MAX_BYTES = 1e9;
/** The share of that limit at which a build starts to warn. */
const WARNING_SHARE = 0.8;

/** The same as Astro's settings. */
export function astroAddress(address: SiteAddress): Required<SiteAddress> {
  const site = new URL(address.site || LOCAL_ORIGIN);
  return { site: site.origin, base: normaliseBase(address.base || site.pathname) };
}

/** Removes what killed builds left, one of which may have had this process's id. */
async function removeUnfinishedSites(workspace: string): Promise<void> {
  for (const name of readdirSync(workspace)) {
    // Earlier releases called theirs stages.
    const pid = Number(/^(?:site|stage)-(\d+)$/.exec(name)?.[1]);
    if (!pid) continue;
    if (pid === process.pid || !isRunning(pid)) await remove(join(workspace, name));
  }
}

interface AstroFailure extends Error {
  /** The bundler gathers its failures in one. */
  errors?: AstroFailure[];
  loc?: { file?: string; line?: number };
}

/** MDX is code, so it can fail in ways that no check foresees. This says how, without a stack. */
function explainAstroError(root: string, cause: AstroFailure): CommandError {
  const [first = cause] = cause.errors ?? [];
  if (first instanceof CommandError) return first;
  const [message] = first.message.split("\n    at ");
  if (message.includes(": error: ")) return new CommandError(message);
  const place = first.loc?.file ? `${shownPath(root, first.loc.file)}:${first.loc.line}: ` : "";
  return new CommandError(`${place}error: ${message}`);
}

export function sizeWarning(bytes: number): string | null {
  if (bytes < WARNING_SHARE * GITHUB_PAGES_MAX_BYTES) return null;
  return `warning: dist/ is ${Math.round(bytes / 1e6)} MB, and GitHub Pages takes at most 1 GB. Remove entries, figures or files in public/.`;
}

function bytesBelow(folder: string): number {
  return sum(filesBelow(folder).map((path) => statSync(join(folder, path)).size));
}

function reportBuilt(pages: readonly string[], bytes: number, address: SiteAddress): void {
  const countOf = (kind: string): string =>
    counted(pages.filter((page) => new RegExp(`^${kind}s/.`).test(page)).length, kind);
  const ferns = countOf("fern");
  const articles = countOf("article");
  console.log(`Built ${ferns} and ${articles} into dist/ (${(bytes / 1e6).toFixed(1)} MB).`);
  const warning = sizeWarning(bytes);
  if (warning) console.error(warning);
  if (!address.site) {
    console.error("Feeds and link previews point at localhost. To publish, build with --site URL.");
  }
}

export async function build(root: string, address: SiteAddress): Promise<void> {
  const config = await astroProject(root);
  await removeUnfinishedSites(join(root, WORKSPACE));
  // A folder for this process alone, so that builds can overlap.
  const outDir = join(root, WORKSPACE, `site-${process.pid}`);
  const pages: string[] = [];
  const listPages: AstroIntegration = {
    name: "list-pages",
    hooks: {
      "astro:build:done": (done) => void pages.push(...done.pages.map((page) => page.pathname)),
    },
  };
  try {
    const astro = await import("astro");
    const integrations = [config.integrations, listPages].flat();
    await astro
      .build({ ...config, ...astroAddress(address), outDir, integrations, logLevel: "silent" })
      .catch((cause: Error) => {
        throw explainAstroError(root, cause);
      });
    const bytes = bytesBelow(outDir);
    await replaceSite(root, outDir);
    reportBuilt(pages, bytes, address);
  } finally {
    await remove(outDir);
  }
}
