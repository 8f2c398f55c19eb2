// Where an `import` in prose leads.
import { findPackageJSON, isBuiltin } from "node:module";
import { join, posix } from "node:path";
import { quoted } from "../../formats/words.ts";
import type { Fault } from "../fault.ts";
import { isFile } from "./lookup.ts";

/** What Vite tries after a path. */
const ENDINGS = [
  "",
  ".mjs",
  ".js",
  ".mts",
  ".ts",
  ".jsx",
  ".tsx",
  ".json",
  "/index.js",
  "/index.ts",
];

/** The file in the project that an import in `importer` names, if there is one. */
export function importedFile(target: string, importer: string, root: string): string | undefined {
  const path = posix.join(posix.dirname(importer), target.split("?")[0]);
  const candidates = [...ENDINGS.map((ending) => path + ending), path.replace(/\.js$/, ".ts")];
  return candidates.find((file) => isFile(root, file));
}

function isInstalled(name: string, from: string): boolean {
  try {
    return findPackageJSON(name, from) !== undefined;
  } catch {
    return false;
  }
}

/** For an import that names no file. Null if it names a package or one of Astro's modules. */
export function missingImportFault(target: string, root: string): Fault | null {
  if (isBuiltin(target) || /^(astro:|virtual:|\/)/.test(target)) return null;
  const importers = [join(root, "package.json"), import.meta.filename];
  const isPackage = /^[@\w]/.test(target) && importers.some((from) => isInstalled(target, from));
  if (isPackage) return null;
  return {
    message: `There is no file or package ${quoted(target)} to import.`,
    fix: "Correct its path, or install it. If this is a sentence, start it with a capital letter.",
  };
}
