// Reads the content, and draws the plates that the cache lacks. The Astro integration starts this
// and directs it. Run by hand, it fills the cache of the current folder.
import { DEFAULT_FOLDERS } from "../src/gallery/folders.ts";
import { reportingErrors } from "../src/site/command-error.ts";
import { Prerenderer } from "../src/site/prerender/prerenderer.ts";
import { answerCalls } from "../src/site/prerender/remote.ts";

const prerenderer = new Prerenderer();
if (process.send) {
  answerCalls(prerenderer);
} else {
  await reportingErrors(async () => {
    await prerenderer.open({ root: process.cwd(), folders: DEFAULT_FOLDERS, hasHost: false });
    await prerenderer.startBuild();
    await prerenderer.finishDrawing();
  });
}
