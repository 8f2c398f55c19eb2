import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { entriesBelow } from "../gallery/files.ts";
import { FOLDERS } from "../gallery/gallery.ts";
import { PACKAGE_ROOT } from "../package.ts";
import { STYLESHEET } from "../site/plan/plan.ts";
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

/** What npm 12 must be allowed before it installs from an address, by the kind of address. */
const PERMISSIONS = [
  ["allow-git=root", /^(git[+:@]|(github|gitlab|bitbucket|gist):|[\w-]+\/[\w.-]+(#|$))|\.git(#|$)/],
  ["allow-remote=root", /^https?:/],
] as const;

function textOf(path: string): string {
  return existsSync(path) ? readFileSync(path, "utf8") : "";
}

/** Appends the lines that a file lacks. A setting that has another value is the owner's choice. */
function addLines(root: string, file: string, lines: readonly string[]): void {
  const keyOf = (line: string): string => line.split("=")[0].trim();
  const text = textOf(join(root, file));
  const present = text.split("\n").map(keyOf);
  const missing = lines.filter((line) => !present.includes(keyOf(line)));
  if (missing.length === 0) return;
  writeFileSync(join(root, file), `${text.replace(/[^\n]$/, "$&\n")}${missing.join("\n")}\n`);
  console.log(file);
}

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
  addLines(root, ".gitignore", IGNORED);

  // Until the package is installed, its source is unknown, and the manual's is git.
  const [, source] =
    /"fern-gallery"\s*:\s*"([^"]*)"/.exec(textOf(join(root, "package.json"))) ?? [];
  const permission = PERMISSIONS.find(([, kind]) => kind.test(source ?? "git:"));
  if (permission) addLines(root, ".npmrc", [permission[0]]);

  if (entriesBelow(join(root, FOLDERS.fern)).length === 0) newEntry(root, "First frond", {});
  const where = root === cwd ? "" : ` in ${folder}`;
  if (!existsSync(join(root, "package.json"))) {
    console.error(`To publish, install fern-gallery${where} too: the workflow builds with it.`);
  }
  const runner = existsSync(join(root, "pnpm-lock.yaml")) ? "pnpm exec" : "npx";
  console.error(`Next${where}: ${runner} fern-gallery dev`);
}
