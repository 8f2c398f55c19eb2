// Decodes the pictures that prose uses, to measure them and to find the damaged ones. This is
// asynchronous, which is why `loadGallery` does not do it.
import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { join } from "node:path";
import pLimit from "p-limit";
import { MAX_ENTRY_BYTES } from "../../formats/limits.ts";
import { error } from "../../formats/problem.ts";
import type { Page } from "../../gallery/entry/page.ts";
import { inReadingOrder, problemsIn, type FileProblem } from "../../gallery/file-problem.ts";
import { openFile } from "../../gallery/files.ts";
import { pathWithin } from "../../gallery/folders.ts";
import type { GalleryIndex } from "../../gallery/gallery-index.ts";
import type { Gallery } from "../../gallery/gallery.ts";
import { attachmentName, attachmentSource } from "../../gallery/links/attachments.ts";
import type { PictureUse } from "../../gallery/links/linked-files.ts";
import { bytesOf, formatFault, formatOfBytes, UNCONVERTED_FORMATS } from "../../pictures/format.ts";
import {
  findPictureFault,
  pictureSize,
  webWidths,
  type PictureSize,
} from "../../pictures/inspect.ts";
import { PlateCache } from "../../plates/files/cache.ts";
import { pictureJob } from "../../plates/files/job.ts";
import { CACHE_FOLDER } from "../build/workspace.ts";

/** sharp has threads of its own, so more at once would only take memory. */
const CONCURRENCY = 4;

export interface Inspection {
  /** The SHA-256 of the picture's bytes. */
  hash: string;
  size: PictureSize | null;
  /** The widths to offer it in. None for a format that keeps its one size. */
  widths: number[];
  fault: [message: string, fix: string] | null;
}

/** By the picture's file. Those in public/ have only a size. */
export type Inspections = ReadonlyMap<string, Inspection>;

async function inspect({ root, folders }: GalleryIndex, file: string): Promise<Inspection> {
  const source = attachmentSource(root, file);
  if (pathWithin(folders.public, file)) {
    return { hash: "", size: await pictureSize(source), widths: [], fault: null };
  }
  const bytes = bytesOf(source);
  const hash = createHash("sha256").update(bytes).digest("hex");
  const unreadable = formatFault(source);
  if (unreadable) return { hash, size: null, widths: [], fault: unreadable };
  const size = await pictureSize(bytes);
  const widths =
    size && !UNCONVERTED_FORMATS.includes(formatOfBytes(bytes)!) ? webWidths(size) : [];
  // One that has been converted before is known to be sound.
  const { key } = pictureJob(file, source, hash, { kind: "sizes", widths });
  const isCached = new PlateCache(join(root, CACHE_FOLDER)).find(key);
  return { hash, size, widths, fault: isCached ? null : await findPictureFault(bytes) };
}

/** By file and time of change, so that `dev` does not read every picture again at each save. */
const inspectionCache = new Map<string, Promise<Inspection>>();

function inspectCached(index: GalleryIndex, file: string): Promise<Inspection> {
  const source = attachmentSource(index.root, file);
  // A picture that is embedded in prose is its own source, and has no file.
  const stats = source === file ? undefined : statSync(source);
  const key = `${source} ${stats?.ctimeMs} ${stats?.size}`;
  if (!inspectionCache.has(key)) inspectionCache.set(key, inspect(index, file));
  return inspectionCache.get(key)!;
}

export async function inspectPictures(
  index: GalleryIndex,
  uses: readonly PictureUse[],
): Promise<{ inspections: Inspections; problems: FileProblem[] }> {
  const files = [...new Set(uses.map(({ file }) => file))];
  const results = await pLimit(CONCURRENCY).map(files, (file) => inspectCached(index, file));
  const inspections = new Map(files.map((file, i) => [file, results[i]]));
  const problems = uses.flatMap(({ file, from }) => {
    const { fault } = inspections.get(file)!;
    if (!fault) return [];
    const [message, fix] = fault;
    const { source } = openFile(index.root, from.file, MAX_ENTRY_BYTES);
    return problemsIn(source, [error(from.line, `${attachmentName(file)} ${message}`, fix)]);
  });
  return { inspections, problems };
}

export interface InspectedGallery extends Gallery {
  inspections: Inspections;
}

/** The gallery with its pictures' errors too, and without the pages that have them. */
export async function withPicturesInspected(gallery: Gallery): Promise<InspectedGallery> {
  const { inspections, problems } = await inspectPictures(gallery.index, gallery.pictures);
  const faultyFiles = new Set(problems.map(({ file }) => file));
  const isSound = ({ content }: Page): boolean =>
    !content.bodies.some(({ file }) => faultyFiles.has(file));
  return {
    ...gallery,
    inspections,
    ferns: gallery.ferns.filter(isSound),
    articles: gallery.articles.filter(isSound),
    pages: gallery.pages.filter(isSound),
    problems: inReadingOrder([...gallery.problems, ...problems]),
  };
}
