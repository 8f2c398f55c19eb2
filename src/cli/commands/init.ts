import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { entriesBelow } from "../../gallery/files.ts";
import { entryFolder } from "../../gallery/folders.ts";
import { PACKAGE_ROOT } from "../../package.ts";
import { newEntry } from "./new.ts";

const WORKFLOW = ".github/workflows/pages.yml";
const IGNORED = ["node_modules/", "dist/", ".fern-gallery/"];

const SETTINGS = `title: My fern gallery
description: Ferns and their relatives, each grown from a few rows of numbers.
# lang: de
# author: Your name
# repository: owner/name
`;

const STYLES = `/* Loaded after the gallery's own styles. For example:

:root {
  --accent: light-dark(#7a2e12, #f0a878);
}
*/
`;

/** "git+ssh://…", "github:owner/name", "owner/name#v2" or "https://…/name.git" */
const GIT_SOURCE = /^(git[+:@]|(github|gitlab|bitbucket|gist):|[\w-]+\/[\w.-]+(#|$))|\.git(#|$)/;

function readOrEmpty(path: string): string {
  return existsSync(path) ? readFileSync(path, "utf8") : "";
}

function addFile(root: string, file: string, text: string): void {
  const path = join(root, file);
  if (existsSync(path)) {
    console.error(`Kept ${file}, which was there already.`);
    return;
  }
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  console.log(file);
}

/** Appends the lines that a file lacks. A setting that has another value is the owner's choice. */
function addLines(root: string, file: string, lines: readonly string[]): void {
  const keyOf = (line: string): string => line.split("=")[0].trim();
  const text = readOrEmpty(join(root, file));
  const presentKeys = text.split("\n").map(keyOf);
  const missing = lines.filter((line) => !presentKeys.includes(keyOf(line)));
  if (missing.length === 0) return;
  const lineBreak = text === "" || text.endsWith("\n") ? "" : "\n";
  writeFileSync(join(root, file), `${text}${lineBreak}${missing.join("\n")}\n`);
  console.log(file);
}

/** The line that npm 12 needs in .npmrc to install fern-gallery from outside the registry. */
function npmPermission(root: string): string | null {
  const manifest = readOrEmpty(join(root, "package.json"));
  const source = /"fern-gallery"\s*:\s*"([^"]*)"/.exec(manifest)?.[1];
  // Until the package is installed its source is unknown, and the manual installs it from git.
  if (source === undefined || GIT_SOURCE.test(source)) return "allow-git=root";
  return /^https?:/.test(source) ? "allow-remote=root" : null;
}

/** Adds what a gallery needs to a folder, and leaves alone whatever is there already. */
export function init(cwd: string, folder = "."): void {
  const root = resolve(cwd, folder);
  addFile(root, "content/site.yaml", SETTINGS);
  addFile(root, "content/custom.css", STYLES);
  addFile(root, WORKFLOW, readFileSync(join(PACKAGE_ROOT, WORKFLOW), "utf8"));
  addLines(root, ".gitignore", IGNORED);
  const permission = npmPermission(root);
  if (permission) addLines(root, ".npmrc", [permission]);
  if (entriesBelow(join(root, entryFolder("fern"))).length === 0) newEntry(root, "First frond", {});

  const where = root === cwd ? "" : ` in ${folder}`;
  if (!existsSync(join(root, "package.json"))) {
    console.error(`To publish, install fern-gallery${where} too: the workflow builds with it.`);
  }
  const runner = existsSync(join(root, "pnpm-lock.yaml")) ? "pnpm exec" : "npx";
  console.error(`Next${where}: ${runner} fern-gallery dev`);
}
