import { fork } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { join } from "node:path";
import { counted } from "../../formats/words.ts";
import { filesBelow } from "../../gallery/files.ts";
import { runnable } from "../../package.ts";
import type { Catalog } from "../catalog.ts";
import { CommandError } from "../command-error.ts";
import { inlineConfig, type Address } from "../integration/astro-config.ts";
import { lowerThemeColours } from "./browsers.ts";
import { replaceSite } from "./replace-site.ts";
import { readCatalog } from "./stage.ts";
import { createStage, remove } from "./workspace.ts";

const PAGES_LIMIT_BYTES = 1e9;

/** A process of its own, so that its memory is free again before Astro starts. */
async function runPrerender(root: string, stage: string): Promise<void> {
  const child = fork(runnable("scripts/prerender"), [stage], { cwd: root, execArgv: [] });
  const [code, signal] = await once(child, "exit");
  if (code !== 0) throw new CommandError(signal ? `Prerendering was stopped by ${signal}.` : "");
}

/** MDX is code, so it can fail in ways that no check foresees. Say which entry did. */
function blame(cause: Error, { ferns, articles }: Catalog): CommandError {
  const trail = `${cause.message} ${cause.stack} ${JSON.stringify(cause)}`;
  const page = [...ferns, ...articles].find(({ prose }) => trail.includes(prose.split("-")[0]));
  const advice = page ? "\n    Look at the imports and {expressions} in its prose." : "";
  return new CommandError(
    `${page ? `${page.file}: ` : ""}error: ${cause.message.split("\n    at ")[0]}${advice}`,
  );
}

export function sizeWarning(bytes: number): string | null {
  if (bytes < 0.8 * PAGES_LIMIT_BYTES) return null;
  return `warning: dist/ is ${Math.round(bytes / 1e6)} MB, and GitHub Pages takes at most 1 GB. Remove entries, figures or files in public/.`;
}

export async function build(root: string, address: Address): Promise<void> {
  const stage = await createStage(root);
  try {
    await runPrerender(root, stage);
    const catalog = readCatalog(stage);
    const astro = await import("astro");
    await astro
      .build({ ...inlineConfig(root, stage, address), logLevel: "silent" })
      .catch((cause: Error) => {
        throw blame(cause, catalog);
      });
    const site = join(stage, "dist");
    if (catalog.hasStylesheet) lowerThemeColours(join(site, "custom.css"));
    const bytes = filesBelow(site).reduce(
      (total, path) => total + statSync(join(site, path)).size,
      0,
    );
    await replaceSite(root, site);

    const contents = `${counted(catalog.ferns.length, "fern")} and ${counted(catalog.articles.length, "article")}`;
    console.log(`Built ${contents} into dist/ (${(bytes / 1e6).toFixed(1)} MB).`);
    const warning = sizeWarning(bytes);
    if (warning) console.error(warning);
    if (!address.site) {
      console.error(
        "Feeds and link previews point at localhost. To publish, build with --site URL.",
      );
    }
  } finally {
    await remove(stage);
  }
}
