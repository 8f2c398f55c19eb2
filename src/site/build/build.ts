// The `build` command: prerender into a stage, run Astro on it, and move the result to dist/.
import { fork } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { join } from "node:path";
import { counted } from "../../formats/words.ts";
import { filesBelow } from "../../gallery/files.ts";
import { sum } from "../../ifs/numbers.ts";
import { runnable } from "../../package.ts";
import type { Catalog } from "../catalog.ts";
import { CommandError } from "../command-error.ts";
import { inlineConfig, type SiteAddress } from "../integration/astro-config.ts";
import { transpileLightDark } from "./browsers.ts";
import { createStage } from "./create-stage.ts";
import { replaceSite } from "./replace-site.ts";
import { readCatalog } from "./stage.ts";
import { remove } from "./workspace.ts";

const GITHUB_PAGES_MAX_BYTES = 1e9;
/** The share of that limit at which a build starts to warn. */
const WARNING_SHARE = 0.8;

/** A process of its own, so that its memory is free again before Astro starts. */
async function runPrerender(root: string, stage: string): Promise<void> {
  const child = fork(runnable("scripts/prerender"), [stage], { cwd: root, execArgv: [] });
  const [code, signal] = await once(child, "exit");
  if (code !== 0) throw new CommandError(signal ? `Prerendering was stopped by ${signal}.` : "");
}

/** MDX is code, so it can fail in ways that no check foresees. This says which entry did. */
function explainAstroError(cause: Error, { ferns, articles }: Catalog): CommandError {
  const details = `${cause.message} ${cause.stack} ${JSON.stringify(cause)}`;
  const page = [...ferns, ...articles].find(({ prose }) => {
    // All the files of one page's prose share a hash: "3f9c…-0.prose", "3f9c…-1.prose".
    const [hash] = prose.split("-");
    return details.includes(hash);
  });
  const [message] = cause.message.split("\n    at ");
  if (!page) return new CommandError(`error: ${message}`);
  return new CommandError(
    `${page.file}: error: ${message}\n    Look at the imports and {expressions} in its prose.`,
  );
}

export function sizeWarning(bytes: number): string | null {
  if (bytes < WARNING_SHARE * GITHUB_PAGES_MAX_BYTES) return null;
  return `warning: dist/ is ${Math.round(bytes / 1e6)} MB, and GitHub Pages takes at most 1 GB. Remove entries, figures or files in public/.`;
}

function bytesBelow(folder: string): number {
  return sum(filesBelow(folder).map((path) => statSync(join(folder, path)).size));
}

function reportBuilt(catalog: Catalog, bytes: number, address: SiteAddress): void {
  const ferns = counted(catalog.ferns.length, "fern");
  const articles = counted(catalog.articles.length, "article");
  console.log(`Built ${ferns} and ${articles} into dist/ (${(bytes / 1e6).toFixed(1)} MB).`);
  const warning = sizeWarning(bytes);
  if (warning) console.error(warning);
  if (!address.site) {
    console.error("Feeds and link previews point at localhost. To publish, build with --site URL.");
  }
}

export async function build(root: string, address: SiteAddress): Promise<void> {
  const stage = await createStage(root);
  try {
    await runPrerender(root, stage);
    const catalog = readCatalog(stage);
    const astro = await import("astro");
    const config = inlineConfig(root, stage, address);
    await astro.build({ ...config, logLevel: "silent" }).catch((cause: Error) => {
      throw explainAstroError(cause, catalog);
    });

    const site = join(stage, "dist");
    if (catalog.hasStylesheet) transpileLightDark(join(site, "custom.css"));
    const bytes = bytesBelow(site);
    await replaceSite(root, site);
    reportBuilt(catalog, bytes, address);
  } finally {
    await remove(stage);
  }
}
