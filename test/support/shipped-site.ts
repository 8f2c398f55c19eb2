// Builds the shipped gallery once for the whole run, under a base path, and serves it.
import { cpSync, appendFileSync, mkdirSync, mkdtempSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { CACHE_FOLDER } from "../../src/site/build/workspace.ts";
import { launchBrowser } from "./launch-browser.ts";
import { build, CHECKOUT, createProject, removeFolder, startServer } from "./project.ts";

export default async function setup({ provide, vitest }) {
  const folder = (process.env.FERN_TEST_FOLDER = mkdtempSync(join(tmpdir(), "fern-tests-")));
  const willRun = (pattern) => vitest.state.getPaths().some((path) => pattern.test(path));
  // The browser from npm unpacks itself at its first launch, which two workers must not do at once.
  if (willRun(/test\/(browser|release|site)\//)) await (await launchBrowser()).close();
  if (!willRun(/test\/(browser|engines)\//)) return () => removeFolder(folder);

  const root = createProject();
  cpSync(join(CHECKOUT, "content"), join(root, "content"), { recursive: true });
  appendFileSync(join(root, "content/site.yaml"), "repository: someone/ferns\n");
  // The checkout's own cache spares a second run from drawing every plate again.
  const [cache, link] = [join(CHECKOUT, CACHE_FOLDER), join(root, CACHE_FOLDER)];
  for (const path of [cache, dirname(link)]) mkdirSync(path, { recursive: true });
  symlinkSync(cache, link, "junction");
  await build(root, "--site", "https://example.org", "--base", "/repo/");
  const { url, stop } = await startServer(root, "preview");
  provide("site", { root, url });
  return async () => {
    await stop();
    removeFolder(folder);
  };
}
