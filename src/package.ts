import { createHash } from "node:crypto";
import { readdirSync, readFileSync, realpathSync } from "node:fs";
import { findPackageJSON } from "node:module";
import { dirname, extname, join } from "node:path";

/** The code runs as TypeScript in a checkout, and as JavaScript from `lib/` once installed. */
const EXTENSION = extname(import.meta.filename);
const CODE_ROOT = join(import.meta.dirname, "..");

/** The folder that holds fern-gallery's own package.json. */
export const PACKAGE_ROOT = EXTENSION === ".ts" ? CODE_ROOT : join(CODE_ROOT, "..");

export const manifest: { version: string; dependencies: Record<string, string> } = JSON.parse(
  readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"),
);

/** Where a dependency really lies, however the package manager has linked it. */
export function dependencyFolder(name: string): string {
  return realpathSync(dirname(findPackageJSON(name, import.meta.url)!));
}

/** A hash of the source code in some of the package's folders, and of some libraries' versions. */
export function hashSource(folders: readonly string[], libraries: readonly string[]): string {
  const hash = createHash("sha256");
  for (const folder of folders.map((path) => join(PACKAGE_ROOT, path))) {
    const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name));
    for (const path of paths.sort()) hash.update(readFileSync(path));
  }
  const versions = libraries.map((name) => manifest.dependencies[name]);
  return hash.update(versions.join()).digest("hex");
}

/** The runnable file of a module, such as "scripts/prerender". */
export function runnable(module: string): string {
  return join(CODE_ROOT, module + EXTENSION);
}
