import { readFileSync } from "node:fs";
import { extname, join } from "node:path";

/** The code runs as TypeScript in a checkout, and as JavaScript from `lib/` once installed. */
const EXTENSION = extname(import.meta.filename);
const CODE_ROOT = join(import.meta.dirname, "..");

/** The folder that holds fern-gallery's own package.json. */
export const PACKAGE_ROOT = EXTENSION === ".ts" ? CODE_ROOT : join(CODE_ROOT, "..");

export const manifest: { version: string; dependencies: Record<string, string> } = JSON.parse(
  readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"),
);

/** The runnable file of a module, such as "scripts/prerender". */
export function runnable(module: string): string {
  return join(CODE_ROOT, module + EXTENSION);
}
