// A job says what files to make of a drawing or of an author's picture, and its key names them.
import { createHash } from "node:crypto";
import { hashSource } from "../../package.ts";
import type { Drawing } from "../drawing.ts";

/** The files to make of a drawing. Sizes are those of the longer side, in pixels. */
type DrawingProduct =
  | { kind: "web"; sides: number[]; withDownload: boolean }
  | { kind: "preview"; title: string; subtitle: string };

/** The files to make of an author's picture: one clean copy, or a WebP of each width. */
type PictureProduct = { kind: "copy"; width?: number } | { kind: "sizes"; widths: number[] };

interface JobIdentity {
  /** A hash of what the files are made from, and of the code that makes them. */
  key: string;
  /** The file to name if the job fails. */
  owner: string;
  /** The one file of a drawing that is wanted, if the rest are not. */
  only?: string;
}

export type DrawingJob = JobIdentity & { drawing: Drawing; product: DrawingProduct };
export type PictureJob = JobIdentity & { source: string; product: PictureProduct };
export type Job = DrawingJob | PictureJob;

export const webName = (key: string, side: number): string => `${key}-${side}.webp`;
export const downloadName = (key: string): string => `${key}.png`;
export const previewName = (key: string): string => `${key}.jpg`;
export const copyName = (key: string): string => `${key}.copy`;

/** The packages whose versions can change the files. */
const LIBRARIES = ["canvas", "sharp", "fontkit", "katex", "@fontsource/source-serif-4"];
const RENDERER_HASH = hashSource(["src/ifs", "src/plates"], LIBRARIES);
const CONVERTER_HASH = hashSource(["src/pictures"], LIBRARIES);

function keyFor(inputs: unknown[]): string {
  // What a row's part is called does not change the plate.
  const json = JSON.stringify(inputs, (name, value) => (name === "part" ? undefined : value));
  return createHash("sha256").update(json).digest("hex").slice(0, 16);
}

export function drawingJob(owner: string, drawing: Drawing, product: DrawingProduct): DrawingJob {
  return { key: keyFor([RENDERER_HASH, drawing, product]), owner, drawing, product };
}

/** `hash` is that of the bytes at `source`. */
export function pictureJob(
  owner: string,
  source: string,
  hash: string,
  product: PictureProduct,
): PictureJob {
  return { key: keyFor([CONVERTER_HASH, hash, product]), owner, source, product };
}
