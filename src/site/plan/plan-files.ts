// The files that are published beside the pages.
import { join } from "node:path";
import { writeNotebook, type ExcerptSource } from "../../formats/write/excerpts.ts";
import { writeFractint } from "../../formats/write/fractint.ts";
import { writeCsv } from "../../formats/write/rows.ts";
import type { Fern } from "../../gallery/entry/page.ts";
import { filesBelow } from "../../gallery/files.ts";
import type { GalleryIndex } from "../../gallery/gallery-index.ts";
import { DOWNLOAD_TYPES, routes, type DownloadType } from "../../gallery/routes.ts";
import type { Locale } from "../../language/locale.ts";
import { PACKAGE_ROOT } from "../../package.ts";
import { flatColourOf } from "../../plates/colour/ink.ts";
import type { Job } from "../../plates/files/job.ts";
import type { Addressing } from "../addresses.ts";

/** A file on the disk, or what to write. */
export type FileSource = { file: string } | { text: string };
/** One of the files that a job puts in the cache. */
export interface CachedFile {
  job: Job;
  name: string;
}
/** Text with addresses in it, which can be written only once the base and the prefix are known. */
interface AddressedFile {
  write: (addressing: Addressing) => string;
}
export type PlannedFile = FileSource | CachedFile | AddressedFile;
/** A path in the gallery, and what is published there. */
export type Placement = [path: string, file: PlannedFile];

/** What the programs that draw a fern need. */
export function excerptSourceOf({ title, rows, shot, ink }: Fern, locale: Locale): ExcerptSource {
  return { title, rows, shot, colour: flatColourOf(ink), locale };
}

const WRITERS: Record<DownloadType, (source: ExcerptSource) => string> = {
  ifs: ({ title, rows }) => writeFractint(title, rows),
  csv: ({ rows }) => writeCsv(rows),
  ipynb: writeNotebook,
};

/** A fern's table as files to download, such as /ferns/barnsley/barnsley.csv. */
export function downloadsOf(fern: Fern, locale: Locale): Placement[] {
  const source = excerptSourceOf(fern, locale);
  return DOWNLOAD_TYPES.map((type) => [
    routes.download(fern.id, type),
    { text: WRITERS[type](source) },
  ]);
}

/**
 * The package's public files, and then the project's, which replace them. A host publishes its own.
 * Astro is not left to copy these, because it stops at a symbolic link that is broken or loops.
 */
export function publicFilesOf({ root, folders, hasHost }: GalleryIndex): Placement[] {
  if (hasHost) return [];
  return [join(PACKAGE_ROOT, "public"), join(root, folders.public)].flatMap((folder) =>
    filesBelow(folder).map((path): Placement => [`/${path}`, { file: join(folder, path) }]),
  );
}

/** `files` has paths in the project, by the path at which each is published. */
export function projectFiles(root: string, files: Record<string, string>): Placement[] {
  return Object.entries(files).map(([path, file]) => [path, { file: join(root, file) }]);
}
