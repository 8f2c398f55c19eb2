// The excerpts of our own source code that `<Source region="…" />` shows to readers.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../package.ts";
import { filesBelow } from "./files.ts";

/** A stretch of source, between `// #region name` and `// #endregion`. */
export interface Region {
  file: string;
  code: string;
}

const SOURCE_FOLDER = "src/ifs";
/** Captures a region's name and its code. */
const REGION = /^\/\/ #region (\S+)\r?\n([^]*?)\s*\/\/ #endregion/gm;

export function readRegions(): Record<string, Region> {
  const folder = join(PACKAGE_ROOT, SOURCE_FOLDER);
  const regions: Record<string, Region> = {};
  for (const path of filesBelow(folder)) {
    const source = readFileSync(join(folder, path), "utf8");
    for (const [, name, code] of source.matchAll(REGION)) {
      regions[name] = { file: `${SOURCE_FOLDER}/${path}`, code };
    }
  }
  return regions;
}
