import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { entriesBelow } from "../gallery/files.ts";
import { FOLDERS } from "../gallery/gallery.ts";
import { PACKAGE_ROOT } from "../package.ts";
import { STYLESHEET } from "../site/plan.ts";
import { newEntry } from "./new.ts";

const WORKFLOW = ".github/workflows/pages.yml";
const IGNORED = ["node_modules/", "dist/", ".fern-gallery/"];

const SETTINGS = `title: My fern gallery
description: Ferns and their relatives, each grown from a few rows of numbers.
# author: Your name
# repository: owner/name
`;

const STYLES = `/* Loaded after the gallery's own styles. For example:

:root {
  --accent: light-dark(#7a2e12, #f0a878);
}
*/
`;

/** Adds what a gallery needs to a folder, and leaves alone whatever is there already. */
export function init(cwd: string, folder = "."): void {
  const root = resolve(cwd, folder);
  const files = {
    "content/site.yaml": SETTINGS,
    [STYLESHEET]: STYLES,
    [WORKFLOW]: readFileSync(join(PACKAGE_ROOT, WORKFLOW), "utf8"),
  };
  for (const [file, text] of Object.entries(files)) {
    const path = join(root, file);
    if (existsSync(path)) {
      console.error(`Kept ${file}, which was there already.`);
      continue;
    }
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    console.log(file);
  }

  const gitignore = join(root, ".gitignore");
  const present = existsSync(gitignore) ? readFileSync(gitignore, "utf8") : "";
  const missing = IGNORED.filter((pattern) => !present.split(/\r?\n/).includes(pattern));
  if (missing.length > 0) {
    writeFileSync(gitignore, `${present.replace(/[^\n]$/, "$&\n")}${missing.join("\n")}\n`);
    console.log(".gitignore");
  }

  if (entriesBelow(join(root, FOLDERS.fern)).length === 0) newEntry(root, "First frond", {});
  const where = root === cwd ? "" : ` in ${folder}`;
  if (!existsSync(join(root, "package.json")))
    console.error(`To publish, install fern-gallery${where} too: the workflow runs npm ci.`);
  console.error(`Next${where}: npx fern-gallery dev`);
}
