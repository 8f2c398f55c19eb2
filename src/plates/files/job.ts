import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { manifest, PACKAGE_ROOT } from "../../package.ts";
import type { Drawing } from "../drawing.ts";

/** The files to make of a drawing. Sizes are those of the longer side, in pixels. */
export type Product =
  | { kind: "web"; sides: number[]; withDownload: boolean }
  | { kind: "preview"; title: string; subtitle: string };

/** The files to make of an author's picture: one clean copy, or a WebP of each width. */
export type PictureProduct = { kind: "copy"; width?: number } | { kind: "sizes"; widths: number[] };

interface Keyed {
  /** A hash of what the files are made from, and of the code that makes them. */
  key: string;
  /** The file to name if the job fails. */
  owner: string;
}

export type DrawingJob = Keyed & { drawing: Drawing; product: Product };
export type PictureJob = Keyed & { source: string; product: PictureProduct };
export type Job = DrawingJob | PictureJob;

export const webName = (key: string, side: number): string => `${key}-${side}.webp`;
export const downloadName = (key: string): string => `${key}.png`;
export const previewName = (key: string): string => `${key}.jpg`;
export const copyName = (key: string): string => `${key}.copy`;

function hashCode(folders: readonly string[]): string {
  const hash = createHash("sha256");
  for (const folder of folders.map((path) => join(PACKAGE_ROOT, path))) {
    const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name));
    for (const path of paths.sort()) hash.update(readFileSync(path));
  }
  const libraries = ["canvas", "sharp", "@fontsource/source-serif-4"];
  return hash.update(libraries.map((name) => manifest.dependencies[name]).join()).digest("hex");
}

const RENDERER = hashCode(["src/ifs", "src/plates"]);
const CONVERTER = hashCode(["src/pictures"]);

function keyFor(inputs: unknown[]): string {
  // What a row's part is called does not change the picture.
  const json = JSON.stringify(inputs, (name, value) => (name === "part" ? undefined : value));
  return createHash("sha256").update(json).digest("hex").slice(0, 16);
}

export function jobFor(owner: string, drawing: Drawing, product: Product): DrawingJob {
  return { key: keyFor([RENDERER, drawing, product]), owner, drawing, product };
}

/** `hash` is that of the bytes at `source`. */
export function pictureJob(
  owner: string,
  source: string,
  hash: string,
  product: PictureProduct,
): PictureJob {
  return { key: keyFor([CONVERTER, hash, product]), owner, source, product };
}
